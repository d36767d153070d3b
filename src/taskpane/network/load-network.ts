// The pane's side of a study's data: the sheets that it has read, in place of files.
import { HeadroomError } from '../../common/errors.ts';
import { warning } from '../../common/text.ts';
import { datasetsOf } from '../../import/summary.ts';
import { asUnits, counterColumns } from '../../jobs/counter-tables.ts';
import { readJob } from '../../jobs/read-job.ts';
import { withoutLoneUnits, type StudyInput } from '../../jobs/study-jobs.ts';
import { readsUnits } from '../../kpi/packs/index.ts';
import { prepareNetwork, type KpiSetup, type PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Dataset } from '../../series/dataset.ts';
import { chosenPack, kpiSetupOf, packOf } from '../../study/pack.ts';
import { readingOf } from '../../study/requests.ts';
import { mergeStudy } from '../../study/study.ts';
import { dataSheetsOf, sheetSource } from '../data/data-sheets.ts';
import { dataSources } from '../data/load-data.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

/** What a network is prepared from. */
export interface NetworkSource {
  /** The data, and then any table of units. */
  datasets: Dataset[];
  setup: KpiSetup;
  notes: readonly string[];
}

/** The planner's per-unit sheet, unless there is none or it is read with the data already. */
async function readUnits(session: Session, job: PaneJob, notes: string[]): Promise<Dataset[]> {
  const name = job.study.unitSheet;
  if (!name || dataSheetsOf(session).includes(name)) return [];
  await job.usesSheet(name);
  if (!(await session.workbook.listSheets()).some((sheet) => sheet.name === name)) return [];
  const data = await job.data();
  try {
    const read = await readJob(
      [sheetSource(session, name, job)],
      { dateOrder: data.summary.tables[0]?.dateOrder },
      job,
    );
    notes.push(...read.summary.notes.flatMap(({ level, text }) => (level === 'warning' ? text : [])));
    return asUnits(read);
  } catch (error) {
    if (!(error instanceof HeadroomError && error.kind === 'input')) throw error;
    notes.push(warning(`The ${name} sheet is left out. ${error.message}`));
    return [];
  }
}

/** `study` may be a saved plan's. The data is read as the workbook's own study says. */
export async function studyInput(session: Session, job: PaneJob, study = job.study): Promise<StudyInput> {
  const shown = datasetsOf(await job.data());
  const notes: string[] = [];
  const pack = chosenPack(study) ? {} : { pack: packOf(study, counterColumns(shown)).name };
  return {
    study: mergeStudy(study, pack),
    notes,
    skipsLoneUnits: true,
    async read(reading, withUnits) {
      const isAsShown = reading.aggregate === job.study.aggregate;
      const counters = isAsShown
        ? shown
        : datasetsOf(await readJob(await dataSources(session, job), reading, job));
      return [...counters, ...(withUnits ? await readUnits(session, job, notes) : [])];
    },
  };
}

/** The data as the Data tab shows it, for a forecast. */
export async function loadSource(session: Session, job: PaneJob): Promise<NetworkSource> {
  const { study, read, notes = [] } = await studyInput(session, job);
  const setup = kpiSetupOf(study, chosenPack(study)!);
  return { datasets: await read(readingOf(study), readsUnits(setup.pack)), setup, notes };
}

export function networkOf({ datasets, setup, notes }: NetworkSource): PreparedNetwork {
  const network = withoutLoneUnits(prepareNetwork(datasets, setup), datasets);
  return { ...network, notes: [...notes, ...network.notes] };
}
