import type { Ranking } from '../capacity/ranking.ts';
import type { JobContext } from '../jobs/job.ts';
import type { RankingInput } from '../jobs/study-jobs.ts';
import { forecastTraffic } from '../jobs/traffic-job.ts';
import type { Report } from '../report/report.ts';
import type { Overview } from '../report/start/overview-schema.ts';
import { standingOf, trafficOf } from '../report/start/overview.ts';
import { startSheet } from '../report/start/start-sheet.ts';

/** Puts Start in front of a report, with the ranking and the network's traffic added to `overview`. */
export async function withManagerPage(
  report: Report,
  overview: Overview,
  ranking: Ranking,
  input: RankingInput,
  context: JobContext,
): Promise<Report> {
  const total = await forecastTraffic(input, ranking, input.request, context);
  const page = { ...overview, standing: standingOf(ranking), traffic: total && trafficOf(total) };
  return [startSheet(report, [], { overview: page }), ...report];
}
