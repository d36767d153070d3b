import type { Ranking } from '../capacity/ranking.ts';
import { NETWORK, type Total } from '../forecast/totals.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { labelOf } from '../kpi/pack.ts';
import { prepareNetwork, type KpiSetup } from '../kpi/prepare-network.ts';
import type { Dataset } from '../series/dataset.ts';
import { ruleOverTime } from '../series/meaning.ts';
import { counterColumns } from './counter-tables.ts';
import { forecastNetwork } from './forecast-job.ts';
import type { JobContext } from './job.ts';
import { learnNetwork, type PipelineChoices } from './pipeline.ts';

/** The KPI that stands best for traffic: data before voice, then users, then the most urgent resource. */
function trafficKpi(kpis: readonly Kpi[], { resources }: Ranking): Kpi | undefined {
  const volumes = kpis
    .filter(({ meaning, isTrigger }) => meaning.kind === 'volume' && !isTrigger)
    .sort((a, b) => Number(a.meaning.isOfParent ?? false) - Number(b.meaning.isOfParent ?? false));
  return (
    volumes.find(({ unit }) => !/erl/i.test(unit ?? '')) ??
    volumes[0] ??
    kpis.find(({ meaning }) => meaning.kind === 'users') ??
    kpis.find(({ id }) => id === resources.find(({ method }) => method)?.kpi)
  );
}

/** The whole network's traffic, as the sum of its elements' forecasts. Its `kpi` is the KPI's label. */
export async function forecastTraffic(
  { datasets, setup }: { datasets: readonly Dataset[]; setup: KpiSetup },
  ranking: Ranking,
  { assumptions, learn }: PipelineChoices,
  context: JobContext,
): Promise<Total | undefined> {
  const hasVolume = ranking.model.kpis.some(
    ({ meaning }) => meaning.kind === 'volume' && !meaning.isOfParent,
  );
  const network = prepareNetwork(datasets, {
    ...setup,
    columns: hasVolume ? setup.columns : counterColumns(datasets),
  });
  const chosen = trafficKpi(network.model.kpis, ranking);
  if (!chosen) return undefined;
  // A ranking takes a plain column at its busy hour, but traffic is the whole day's.
  const kpi =
    chosen.meaning.kind === 'volume' && network.model.columns.includes(chosen.id)
      ? { ...chosen, aggregation: ruleOverTime(chosen.meaning) }
      : chosen;
  const model = { ...network.model, kpis: network.model.kpis.map((each) => (each === chosen ? kpi : each)) };
  const { fit, horizonStep, period, scenario } = ranking;
  const order = {
    model,
    kpis: [kpi.id],
    fit,
    horizonStep,
    period: period && { period: period.period },
    scenario,
    // As in the ranking, every forecast starts where the data ends, and an element out of service has none.
    isAgainstLimits: true,
  };
  // What is remembered for the tabs' own runs is not to be pushed out.
  const learnt = await learnNetwork(
    { ...network, model },
    order,
    { assumptions, learn },
    { ...context, memory: undefined },
  );
  const batches = forecastNetwork({ ...learnt, chosen: learnt.all.slice(0, 1) }, order, context, {
    stage: 'Forecasting the traffic',
    withTotals: true,
  });
  for await (const { totals } of batches) {
    const total = totals?.find(({ level }) => level === NETWORK.level);
    if (total) return { ...total, kpi: labelOf(kpi) };
  }
}
