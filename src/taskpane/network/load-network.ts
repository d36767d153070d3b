import { HeadroomError } from '../../common/errors.ts';
import { listed } from '../../common/text.ts';
import type { ReadResult } from '../../import/summary.ts';
import { readJob } from '../../jobs/read-job.ts';
import { readsUnits } from '../../kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { RowReader } from '../../settings/input-table.ts';
import { readKpiSetup } from '../../settings/kpi-tables.ts';
import { CAPACITY_SECTION, packOf, type CapacityChoices } from '../capacity/choices.ts';
import { DATA_SECTION, dataSheetsOf, sheetSource } from '../data/load-data.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

/** What a network is prepared from. */
export interface NetworkSource {
  /** The data, and then any table of units. */
  datasets: Dataset[];
  setup: KpiSetup;
  notes: string[];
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

export function kpiSetupOf(dataset: Dataset, choices: CapacityChoices, rows: RowReader): KpiSetup {
  return { ...readKpiSetup(packOf(dataset, choices), rows), periodSeconds: choices.periodSeconds };
}

/** `saved` takes the place of the workbook's pack and tables. */
export async function loadSource(session: Session, job: PaneJob, saved?: KpiSetup): Promise<NetworkSource> {
  const data = await job.data();
  const choices = session.choices.get(CAPACITY_SECTION);
  const setup = saved ?? kpiSetupOf(data.dataset, choices, job.rows);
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
  if (!units) return { datasets: [data.dataset], setup, notes };
  const warnings = units.summary.notes.filter(({ level }) => level === 'warning').map(({ text }) => text);
  return { datasets: [data.dataset, units.dataset], setup, notes: [...notes, ...warnings] };
}

export function networkOf({ datasets, setup, notes }: NetworkSource): PreparedNetwork {
  const prepared = prepareNetwork(datasets, setup);
  const network = datasets.length > 1 ? withKnownElements(prepared, datasets[0]) : prepared;
  return { ...network, notes: [...notes, ...network.notes] };
}

export async function loadNetwork(session: Session, job: PaneJob): Promise<PreparedNetwork> {
  return networkOf(await loadSource(session, job));
}
