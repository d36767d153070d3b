// From a study and its data to a network, a ranking or a plan: the one way that every host goes.
import type { KpiPeriod } from '../kpi/aggregation.ts';
import { kpiIdOf } from '../kpi/match-kpi.ts';
import type { Pack } from '../kpi/pack.ts';
import { readsUnits } from '../kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from '../kpi/prepare-network.ts';
import { parseAggregation } from '../series/aggregate-rules.ts';
import type { Dataset } from '../series/dataset.ts';
import { requireNames, studyWarnings } from '../study/audit.ts';
import { chosenPack, kpiSetupOf, packOf } from '../study/pack.ts';
import { fundingOf, rankingOf, readingOf, upgradesOf, type Reading } from '../study/requests.ts';
import type { Question, Study, StudyPart } from '../study/study.ts';

export interface StudyInput {
  study: Study;
  /** The part that the caller has just typed, as flags are. */
  typed?: StudyPart;
  /** Gives the counters, and then any table of units if `withUnits`. */
  read(reading: Reading, withUnits: boolean): Promise<Dataset[]>;
  /** What the host has to say of the study and of the reading. It may grow while they are read. */
  notes?: readonly string[];
}

export interface LoadedNetwork {
  datasets: Dataset[];
  setup: KpiSetup;
  network: PreparedNetwork;
  /** What the study asks the KPIs to be aggregated to. */
  period?: KpiPeriod;
}

export interface RankingInput extends LoadedNetwork {
  request: RankingRequest & ReturnType<typeof rankingOf>;
}

async function readCounters({ study, read }: StudyInput): Promise<{ datasets: Dataset[]; setup: KpiSetup; period?: KpiPeriod }> {
  const reading = readingOf(study);
  const measured = { ...reading, aggregate: undefined };
  const pack: Pack = chosenPack(study) ?? packOf(study, (await read(measured, true))[0].kpis);
  const setup = kpiSetupOf(study, pack);
  // Formulas must see the counters as measured, so it is their results that are aggregated.
  const period = setup.pack.kpis.length > 0 && reading.aggregate ? parseAggregation(reading.aggregate) : undefined;
  return { datasets: await read(period ? measured : reading, readsUnits(setup.pack)), setup, period };
}

/** Reads the data, and matches the study with it. The network's notes start with the warnings. */
export async function loadNetwork(input: StudyInput, question: Question): Promise<LoadedNetwork> {
  const { study, typed = {} } = input;
  const { datasets, period, ...read } = await readCounters(input);
  const isForecast = question === 'forecast';
  const hasAllColumns = isForecast && !study.kpis && read.setup.pack.kpis.length === 0;
  const setup = { ...read.setup, asked: study.kpis, forecastsAsked: isForecast, columns: hasAllColumns ? datasets[0].kpis : [] };
  const network = prepareNetwork(datasets, setup);
  requireNames(typed, question, { datasets, network });
  const warnings = studyWarnings(study, question, { datasets, network });
  const rule =
    period?.rule?.kind === 'busy-hour' ? { ...period.rule, kpi: requireKpi(network, period.rule.kpi) } : period?.rule;
  return {
    datasets,
    setup,
    network: { ...network, notes: [...warnings, ...(input.notes ?? []), ...network.notes] },
    period: period && { ...period, rule },
  };
}

export async function loadRanking(input: StudyInput, question: Question = 'capacity'): Promise<RankingInput> {
  const request = rankingOf(input.study);
  const loaded = await loadNetwork(input, question);
  return { ...loaded, request: { ...request, kpis: loaded.network.asked, period: loaded.period } };
}

export async function planStudy(
  input: StudyInput,
  context: JobContext,
  keepsForecasts = false,
): Promise<RankingInput & { plan: Plan }> {
  const { study } = input;
  const terms = { upgrades: upgradesOf(study), chance: study.chance, ...fundingOf(study), keepsForecasts };
  const loaded = await loadRanking(input, 'plan');
  return { ...loaded, plan: await planUpgrades(loaded.network, { ...loaded.request, ...terms }, context) };
}
