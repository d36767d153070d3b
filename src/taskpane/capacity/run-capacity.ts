import type { ElementDetail } from '../../capacity/element-ranking.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { HeadroomError } from '../../common/errors.ts';
import { leadingDetails, rankCapacity, type RankingRequest } from '../../jobs/capacity-job.ts';
import { collectKpis, kpiBatches } from '../../jobs/kpi-job.ts';
import { loadRanking, type RankingInput } from '../../jobs/study-jobs.ts';
import { warningOf, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import { CAPACITY_SHEET, capacityReport } from '../../report/capacity/capacity-sheet.ts';
import { kpiReport } from '../../report/capacity/kpi-sheet.ts';
import type { Report } from '../../report/report.ts';
import { standingOf } from '../../report/start/overview.ts';
import { DAY } from '../../series/time.ts';
import type { Question, Study } from '../../study/study.ts';
import { studyInput } from '../network/load-network.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { showOnStart } from '../session/start-page.ts';

/** A larger KPIs sheet would hold up the ranking, so it is written only when asked for. */
const MOST_UNASKED_KPI_CELLS = 100_000;

export interface RankedNetwork {
  network: PreparedNetwork;
  ranking: Ranking;
  /** Of the most urgent elements. */
  details: ElementDetail[];
}

export async function makeKpiReport(
  { model, elements, notes }: PreparedNetwork,
  job: PaneJob,
): Promise<Report> {
  const order = {
    model,
    kpis: model.kpis.map(({ id }) => id),
    period: { period: job.study.kpiPeriod },
  };
  const values = await collectKpis(kpiBatches(elements, order, job));
  if (values.series.length > 0) return kpiReport(values, model.kpis, notes);
  throw new HeadroomError(
    'input',
    ['No KPI could be computed. Choose a pack, or add a formula.', ...notes.slice(0, 3)].join(' '),
  );
}

/** `study` may be a saved plan's. */
export async function loadRankingInput(
  session: Session,
  job: PaneJob,
  question?: Question,
  study?: Study,
): Promise<RankingInput> {
  const input = await loadRanking(await studyInput(session, job, study), question);
  const { notes, doubts } = input.network;
  // A doubt has a notice of its own, which offers the answers.
  job.warn(notes.filter((note) => !doubts.some((doubt) => warningOf(doubt) === note)));
  return input;
}

/** The warnings that came of the ranking itself. */
export function laterWarnings({ network }: Pick<RankingInput, 'network'>, { notes }: Ranking): string[] {
  return notes.filter((note) => !network.notes.includes(note));
}

/** Ranks with the pane's choices, and writes nothing. */
export async function rankingOf(
  session: Session,
  job: PaneJob,
  own: Pick<RankingRequest, 'elements' | 'onResources'>,
): Promise<Omit<RankedNetwork, 'details'>> {
  const { network, request } = await loadRankingInput(session, job);
  return { network, ranking: await rankCapacity(network, { ...request, ...own }, job) };
}

/** Ranks the network and writes its sheets. `onResources` gets the results as they come, and `onRanked` all of them. */
export async function rankNetwork(
  session: Session,
  job: PaneJob,
  onResources: (resources: Resource[]) => void,
  onRanked: (ranked: RankedNetwork) => void,
): Promise<Ranking> {
  const { network, ranking } = await rankingOf(session, job, { onResources });
  const details = await leadingDetails(ranking, job);
  onRanked({ network, ranking, details });
  job.warn(laterWarnings({ network }, ranking));
  await job.publish(capacityReport(ranking, details));
  await showOnStart(session, CAPACITY_SHEET, { standing: standingOf(ranking) });

  const { dataset } = await job.data();
  const days = (network.model.dataEnd - dataset.grid.start) / DAY;
  const isComputed = network.model.kpis.some(({ id }) => !dataset.kpis.includes(id));
  const isSmall =
    job.study.kpiPeriod !== 'hour' &&
    network.elements.length * days * network.model.kpis.length <= MOST_UNASKED_KPI_CELLS;
  if (isComputed && isSmall) await job.publish(await makeKpiReport(network, job));
  return ranking;
}
