import { listed } from '../../common/text.ts';
import type { JobContext } from '../../jobs/job.ts';
import { unpackBlocks, type PackedCopy } from '../../jobs/tasks/import.ts';
import type { SampleName } from '../../sample/sample-workbook.ts';
import { findSheet, sameSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, DATA_SHEET, STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { Session } from '../session/session.ts';
import { attachedFiles, dataSheetsOf } from './data-sheets.ts';

const COLUMN_PIXELS = 130;
/** A longer header block would fill the window if it stayed in view. */
const MOST_HEADER_ROWS = 2;

/** Saves where the data is, and reads it again. */
export function changeData(session: Session, changes: Partial<typeof DATA_SECTION.defaults>): Promise<void> {
  if (changes.sheets) attachedFiles.delete(session);
  const before = dataSheetsOf(session);
  const { sheets } = changes;
  // A Table or a selection stays only when sheets are added after it.
  const keepsPart = !sheets || (sheets.length > before.length && sheets[0] === before[0]);
  void session.choices.update(DATA_SECTION, keepsPart ? changes : { part: undefined, ...changes });
  return session.data.refresh();
}

/** Those of the named sheets that hold anything. */
export async function filledSheets({ workbook }: Session, names: readonly string[]): Promise<string[]> {
  const filled: string[] = [];
  for (const { name, result } of await workbook.listSheets()) {
    if (result !== undefined || !names.some((one) => sameSheetName(one, name))) continue;
    for await (const { rows } of workbook.readSheet(name)) {
      if (!rows.some((cells) => cells.some((cell) => cell !== null && cell !== ''))) continue;
      filled.push(name);
      break;
    }
  }
  return filled;
}

export async function writeCopy(
  { workbook }: Session,
  name: string,
  copy: PackedCopy,
  job: JobContext,
): Promise<void> {
  if (findSheet(await workbook.listSheets(), name)) await workbook.clearInput(name);
  const onShare = (share: number): void => job.onProgress?.({ stage: `Writing ${name}`, share });
  try {
    for await (const { firstRow, rows } of unpackBlocks(copy, onShare)) {
      const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
      const headerRows = copy.headerRows <= MOST_HEADER_ROWS ? copy.headerRows : 0;
      const look = firstRow === 0 && {
        headerRows,
        columnWidths: new Array<number>(width).fill(COLUMN_PIXELS),
      };
      await workbook.writeInput(name, { row: firstRow, column: 0, rows, ...look }, { signal: job.signal });
    }
  } catch (error) {
    // Half an export would read as a whole one that ends early.
    await workbook.clearInput(name).catch(() => undefined);
    throw error;
  }
}

/** Shows the Data sheet, and makes it if the workbook has none. */
export async function openDataSheet(session: Session): Promise<void> {
  const present = findSheet(await session.workbook.listSheets(), DATA_SHEET);
  if (!present) await session.workbook.writeInput(DATA_SHEET, { row: 0, column: 0, rows: [[null]] });
  await showData(session, [present?.name ?? DATA_SHEET]);
}

/** Shows a sheet that may be a table of attributes, and reads the data with it. */
export async function showOtherSheet(session: Session, sheet: string): Promise<void> {
  await session.results.listSheets();
  await session.workbook.showSheet(sheet);
  await session.data.refresh();
}

export async function showData(session: Session, sheets: string[]): Promise<void> {
  await session.results.listSheets();
  await session.workbook.showSheet(sheets[0]);
  await changeData(session, { sheets });
}

/** The sheets that loading a sample overwrites. */
export async function sampleSheetNames(sample: SampleName): Promise<string[]> {
  const { sampleSheets } = await import('../../sample/sample-workbook.ts');
  return sampleSheets(sample).map(({ name }) => name);
}

export async function loadSampleData(
  session: Session,
  sample: SampleName,
  { signal }: JobContext,
): Promise<string> {
  const { loadSample } = await import('../../workbook/load-sample.ts');
  await loadSample(session.workbook, sample, { signal });
  // These fit only the planner's own exports. The other corrections do the sample no harm.
  const unfit = ['pack', 'aggregate', 'groupBy', 'year', 'step', 'headerRow', 'sheets', 'joins'];
  void session.choices.update(STUDY_SECTION, Object.fromEntries(unfit.map((name) => [name, undefined])));
  await session.tables.refresh();
  const { SAMPLE_DATA_SHEETS } = await import('../../sample/sample-workbook.ts');
  await showData(session, SAMPLE_DATA_SHEETS[sample]);
  return 'Loaded the sample. Its network and numbers are made up.';
}

export async function wipeData(session: Session): Promise<string> {
  if (attachedFiles.delete(session)) {
    await session.data.refresh();
    return 'The imported files are no longer read.';
  }
  const names = await filledSheets(session, dataSheetsOf(session));
  for (const name of names) await session.workbook.clearInput(name);
  await changeData(session, { sheets: [DATA_SHEET] });
  return names.length > 0 ? `Wiped ${listed(names)}.` : 'There was no data to wipe.';
}
