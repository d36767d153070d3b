import type { ElementDetail } from '../../capacity/element-ranking.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { HeadroomError } from '../../common/errors.ts';
import { listed } from '../../common/text.ts';
import { scenariosOf } from '../../forecast/assumptions.ts';
import type { ReadResult } from '../../import/summary.ts';
import { leadingDetails, rankCapacity } from '../../jobs/capacity-job.ts';
import { collectKpis, kpiBatches } from '../../jobs/kpi-job.ts';
import { readJob } from '../../jobs/read-job.ts';
import { readsUnits } from '../../kpi/packs/index.ts';
import { prepareNetwork, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import { capacityReport } from '../../report/capacity/capacity-sheet.ts';
import { kpiReport } from '../../report/capacity/kpi-sheet.ts';
import type { Report } from '../../report/report.ts';
import type { Dataset } from '../../series/dataset.ts';
import { DAY } from '../../series/time.ts';
import { readKpiSetup } from '../../settings/kpi-tables.ts';
import { DATA_SECTION, dataSheetsOf, sheetSource } from '../data/load-data.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { CAPACITY_SECTION, packOf } from './choices.ts';

/** A larger KPIs sheet would hold up the ranking, so it is written only when asked for. */
const MOST_UNASKED_KPI_CELLS = 100_000;

export interface RankedNetwork {
  network: PreparedNetwork;
  ranking: Ranking;
  /** Of the most urgent elements. */
  details: ElementDetail[];
}

/** The planner's per-unit sheet, unless there is none or it is read with the data already. */
async function readUnitSheet(
  session: Session,
  job: PaneJob,
  data: ReadResult,
): Promise<ReadResult | undefined> {
  const name = session.choices.get(CAPACITY_SECTION).unitSheet;
  if (!name || dataSheetsOf(session).includes(name)) return undefined;
  await job.usesSheet(name);
  if (!(await session.workbook.listSheets()).some((sheet) => sheet.name === name)) return undefined;
  return readJob([sheetSource(session, name, job)], { dateOrder: data.summary.tables[0]?.dateOrder }, job);
}

/** Units of elements that the data lacks are left from another export, or from the sample. */
function withKnownElements(network: PreparedNetwork, { elements }: Dataset): PreparedNetwork {
  const known = new Set(elements.map(({ name }) => name));
  const unknown = network.elements.map(({ name }) => name).filter((name) => !known.has(name));
  if (unknown.length === 0) return network;
  const note = `The unit loads of ${listed(unknown)} are left out, since the data has no such element.`;
  return {
    ...network,
    elements: network.elements.filter(({ name }) => known.has(name)),
    notes: [...network.notes, note],
  };
}

export async function loadNetwork(session: Session, job: PaneJob): Promise<PreparedNetwork> {
  const data = await job.data();
  const choices = session.choices.get(CAPACITY_SECTION);
  const pack = packOf(data.dataset, choices);
  const setup = { ...readKpiSetup(pack, job.rows), periodSeconds: choices.periodSeconds };
  const { aggregate } = session.choices.get(DATA_SECTION).options;
  const notes =
    aggregate && setup.pack.kpis.length > 0
      ? [
          `The Data tab aggregates the counters (${aggregate}) before the formulas see them. Turn that off: each KPI has its own rule.`,
        ]
      : [];
  const units = !readsUnits(setup.pack)
    ? undefined
    : await readUnitSheet(session, job, data).catch((error: unknown) => {
        if (!(error instanceof HeadroomError && error.kind === 'input')) throw error;
        notes.push(`The ${choices.unitSheet} sheet is left out. ${error.message}`);
      });
  const network = units
    ? withKnownElements(prepareNetwork([data.dataset, units.dataset], setup), data.dataset)
    : prepareNetwork([data.dataset], setup);
  const warnings = units
    ? units.summary.notes.filter(({ level }) => level === 'warning').map(({ text }) => text)
    : [];
  return { ...network, notes: [...notes, ...warnings, ...network.notes] };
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

/** Ranks the network and writes its sheets. `onResources` gets the results as they come. */
export async function rankNetwork(
  session: Session,
  job: PaneJob,
  onResources: (resources: Resource[]) => void,
): Promise<RankedNetwork> {
  const network = await loadNetwork(session, job);
  const choices = session.choices.get(CAPACITY_SECTION);
  const { horizon, leadDays, method } = choices;
  const assumptions = job.assumptions();
  const scenario = scenariosOf(assumptions).find((name) => name === choices.scenario);
  const rule = { days: choices.daysOver, of: choices.daysOf };
  const ranking = await rankCapacity(
    network,
    { horizon, leadDays, method, assumptions, scenario, rule, onResources },
    job,
  );
  const details = await leadingDetails(network, ranking, job);
  const report = capacityReport(ranking, details);

  const { dataset } = await job.data();
  const days = (network.model.dataEnd - dataset.grid.start) / DAY;
  const isComputed = network.model.kpis.some(({ id }) => !dataset.kpis.includes(id));
  const isSmall =
    choices.kpiPeriod !== 'hour' &&
    network.elements.length * days * network.model.kpis.length <= MOST_UNASKED_KPI_CELLS;
  await job.publish(
    isComputed && isSmall ? [...report, ...(await makeKpiReport(network, session, job))] : report,
  );
  return { network, ranking, details };
}
