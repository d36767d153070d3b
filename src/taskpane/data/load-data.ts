import { HeadroomError } from '../../common/errors.ts';
import type { Picked } from '../../import/files/blob.ts';
import type { SheetSource } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { DataOptions } from '../../jobs/read-data.ts';
import { readJob, type SheetInput } from '../../jobs/read-job.ts';
import { READING } from '../../study/settings/reading.ts';
import { pick } from '../../study/study.ts';
import { MEANINGS_TABLE } from '../../study/tables/meanings-table.ts';
import { requireRows } from '../../workbook/settings-sheet.ts';
import { findSheet } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, DATA_SHEET, STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { SessionParts } from '../session/session-parts.ts';
import { attachedFiles, dataSheetsOf, sheetSource } from './data-sheets.ts';

async function tableSource(session: SessionParts, name: string, context: JobContext): Promise<SheetSource> {
  const table = (await session.workbook.listTables()).find((each) => each.name === name);
  if (!table)
    throw new HeadroomError(
      'input',
      `The workbook has no Table named ${name}. Choose another under "Sheets to read".`,
    );
  // Power Query may refill a Table with no event.
  session.data.doubt();
  return { ...sheetSource(session, table.sheet, context, table.area), name };
}

/** In the order in which they were chosen, since of two values for one time the later is kept. */
async function historySources(session: SessionParts, context: JobContext): Promise<(SheetSource | Picked)[]> {
  const attached = attachedFiles.get(session);
  if (attached) return attached;
  const { sheets: names, part } = session.choices.get(DATA_SECTION);
  const sheets = await session.workbook.listSheets();
  const { isLeftFromSample } = await import('./other-tables.ts');
  const sources: SheetSource[] = [];
  const left: string[] = [];
  for (const [i, name] of names.entries()) {
    const own = i === 0 ? part : undefined;
    const sheet = findSheet(sheets, name)?.name;
    if (typeof own === 'string') sources.push(await tableSource(session, own, context));
    else if (sheet && i > 0 && (await isLeftFromSample(session, sheet))) left.push(name);
    else if (sheet) sources.push(sheetSource(session, sheet, context, own));
  }
  if (left.length > 0)
    void session.choices.update(DATA_SECTION, { sheets: names.filter((name) => !left.includes(name)) });
  return sources;
}

/** The history, after the tables that may describe it. `isShown`: the pane keeps this reading in step with them. */
export async function dataSources(
  session: SessionParts,
  context: JobContext,
  isShown = false,
): Promise<(SheetInput | Picked)[]> {
  const history = await historySources(session, context);
  if (history.length === 0) return [];
  const { offeredTables } = await import('./other-tables.ts');
  return [...(await offeredTables(session, context, isShown)), ...history];
}

/** The planner's corrections, but for the meanings of columns. */
export function readOptionsOf({ choices }: SessionParts): DataOptions {
  return pick(choices.get(STUDY_SECTION), READING);
}

/** Throws an error with the code `empty` while there is nothing to read. */
export async function loadData(session: SessionParts, context: JobContext): Promise<ReadResult> {
  const sources = await dataSources(session, context, true);
  const empty = (): HeadroomError =>
    new HeadroomError(
      'input',
      `The ${dataSheetsOf(session).join(', ') || DATA_SHEET} sheet is empty. Paste an export into it, import a file, or load the sample.`,
      'empty',
    );
  if (sources.length === 0) throw empty();
  try {
    const meanings = requireRows(session.store.getState().settingsSheet, MEANINGS_TABLE);
    return await readJob(sources, { ...readOptionsOf(session), meanings }, context);
  } catch (error) {
    throw error instanceof HeadroomError && error.code === 'empty' ? empty() : error;
  }
}
