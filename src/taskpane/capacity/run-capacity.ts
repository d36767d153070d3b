import type { ElementDetail } from '../../capacity/element-ranking.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { HeadroomError } from '../../common/errors.ts';
import { isSameScenario, scenariosOf, type Assumptions } from '../../forecast/assumptions.ts';
import { leadingDetails, rankCapacity, type RankingRequest } from '../../jobs/capacity-job.ts';
import { collectKpis, kpiBatches } from '../../jobs/kpi-job.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { CAPACITY_SHEET, capacityReport } from '../../report/capacity/capacity-sheet.ts';
import { kpiReport } from '../../report/capacity/kpi-sheet.ts';
import type { Report } from '../../report/report.ts';
import { standingOf } from '../../report/start/overview.ts';
import { DAY } from '../../series/time.ts';
import { loadSource, networkOf, type NetworkSource } from '../network/load-network.ts';
import { pipelineChoices } from '../network/pipeline-choices.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { showOnStart } from '../session/start-page.ts';
import { CAPACITY_SECTION } from './choices.ts';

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
  session: Session,
  job: PaneJob,
): Promise<Report> {
  const order = {
    model,
    kpis: model.kpis.map(({ id }) => id),
    period: { period: session.choices.get(CAPACITY_SECTION).kpiPeriod },
  };
  const values = await collectKpis(kpiBatches(elements, order, job));
  if (values.series.length > 0) return kpiReport(values, model.kpis, notes);
  throw new HeadroomError(
    'input',
    ['No KPI could be computed. Choose a pack, or add a formula.', ...notes.slice(0, 3)].join(' '),
  );
}

export interface RankingInput {
  source: NetworkSource;
  network: PreparedNetwork;
  request: RankingRequest & { assumptions: Assumptions };
}

/** Turns the workbook and the pane's choices into what `rankCapacity` takes. */
export async function loadRankingInput(session: Session, job: PaneJob): Promise<RankingInput> {
  const source = await loadSource(session, job);
  const network = networkOf(source);
  const choices = session.choices.get(CAPACITY_SECTION);
  const { horizon, leadDays, method } = choices;
  const { assumptions, learn, warnings } = pipelineChoices(session, job);
  const scenario = scenariosOf(assumptions.adjustments).find((name) =>
    isSameScenario(name, choices.scenario),
  );
  const rule = { days: choices.daysOver, of: choices.daysOf };
  return {
    source,
    network: { ...network, notes: [...network.notes, ...warnings] },
    request: { horizon, leadDays, method, assumptions, learn, scenario, rule },
  };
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
  const report = capacityReport(ranking, details);

  const { dataset } = await job.data();
  const days = (network.model.dataEnd - dataset.grid.start) / DAY;
  const isComputed = network.model.kpis.some(({ id }) => !dataset.kpis.includes(id));
  const isSmall =
    session.choices.get(CAPACITY_SECTION).kpiPeriod !== 'hour' &&
    network.elements.length * days * network.model.kpis.length <= MOST_UNASKED_KPI_CELLS;
  await job.publish(
    isComputed && isSmall ? [...report, ...(await makeKpiReport(network, session, job))] : report,
  );
  await showOnStart(session, CAPACITY_SHEET, { standing: standingOf(ranking) });
  return ranking;
}
