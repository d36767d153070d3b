import type { Ranking } from '../../capacity/ranking.ts';
import type { RankingInput } from '../../jobs/study-jobs.ts';
import { forecastTraffic } from '../../jobs/traffic-job.ts';
import type { Overview } from '../../report/start/overview-schema.ts';
import { standingOf, trafficOf } from '../../report/start/overview.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { PaneJob } from '../session/pane-job.ts';

/** Another limit, upgrade or budget leaves the traffic as it was. */
const latest = new WeakMap<Dataset, { key: string; traffic: Overview['traffic'] }>();

/** What the manager's page shows of a ranked network. */
export async function networkOverview(
  source: RankingInput,
  ranking: Ranking,
  job: PaneJob,
): Promise<Overview> {
  const { assumptions, learn } = source.request;
  const [dataset] = source.datasets;
  const { model, fit, period, scenario } = ranking;
  const key = JSON.stringify([model.kpis, model.periodSeconds, fit, period, scenario, assumptions, learn]);
  if (latest.get(dataset)?.key !== key) {
    const total = await forecastTraffic(source, ranking, { assumptions, learn }, job);
    latest.set(dataset, { key, traffic: total && trafficOf(total) });
  }
  return { standing: standingOf(ranking), traffic: latest.get(dataset)!.traffic };
}
