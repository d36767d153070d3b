import { counted, listed } from '../../common/text.ts';
import type { Picked } from '../../import/files/blob.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { PackedCopies, PackedCopy } from '../../jobs/tasks/import.ts';
import { freeSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SHEET } from '../../workbook/stored-study.ts';
import type { Session } from '../session/session.ts';
import { shownData, type Message } from '../session/state.ts';
import { filledSheets, showData, showOtherSheet, writeCopy } from './data-actions.ts';
import { attachedFiles } from './data-sheets.ts';
import { readOptionsOf } from './load-data.ts';

/** Files that have been read, and not yet written. Each of `tables` has the name of its sheet. */
export interface Import extends PackedCopies {
  files: Picked[];
  /** The sheets of the planner's that `tables` would replace. */
  replaced: string[];
}

export function namesOf(files: readonly Picked[]): string {
  return listed(
    files.map(({ name }) => name),
    3,
  );
}

/** Changes nothing. */
export async function prepareImport(session: Session, files: Picked[], job: JobContext): Promise<Import> {
  const { isSampleSheet, reservedSheets, topOf } = await import('./other-tables.ts');
  const { elements = [], kpis = [] } = shownData(session.store.getState().data)?.dataset ?? {};
  const input = { files, options: readOptionsOf(session), known: { elements, kpis } };
  const copies = await job.pool.run('sheetCopies', input, { signal: job.signal });
  const taken = [
    ...[DATA_SHEET, ...reservedSheets(session)].map((name) => ({ name })),
    ...(await session.workbook.listSheets()).filter(({ result }) => result !== undefined),
  ];
  const tables = copies.tables.map((copy) => {
    const name = freeSheetName(copy.name, taken);
    taken.push({ name });
    return { ...copy, name };
  });
  const replaced: string[] = [];
  const names = tables.map(({ name }) => name);
  for (const sheet of await filledSheets(session, names))
    if (!isSampleSheet(await topOf(session, { sheet }))) replaced.push(sheet);
  return { ...copies, tables, files, replaced };
}

/** The sheets with something in them that the import would overwrite. */
export async function overwrittenBy(session: Session, { sheets, replaced }: Import): Promise<string[]> {
  return [...(sheets?.length === 1 ? await filledSheets(session, [DATA_SHEET]) : []), ...replaced];
}

export async function writeTables(session: Session, tables: PackedCopy[], job: JobContext): Promise<void> {
  for (const table of tables) await writeCopy(session, table.name, table, job);
}

export function placeOfTables(tables: readonly PackedCopy[]): string {
  const names = tables.map(({ name }) => name);
  return `The site database is on the ${names.length === 1 ? 'sheet' : 'sheets'} ${listed(names)}.`;
}

async function unjoinedWarnings(
  { data }: Session,
  tables: readonly PackedCopy[],
  job: JobContext,
): Promise<string[]> {
  if (tables.length === 0) return [];
  // The writes may have started another reading. If it fails, the Data tab says why.
  const summaries = (await data.current(job).catch(() => undefined))?.read.summary.attributeTables;
  return tables
    .filter(({ name }) => summaries?.every((one) => one.name !== name))
    .map(({ name }) => `${name} is not joined to the data: choose its key under "Site database".`);
}

/**
 * One export goes into the Data sheet. Several go into new sheets, named as their files or sheets are. A site database
 * alone leaves the data as it is.
 */
export async function importFiles(
  session: Session,
  { files, sheets, tables, warnings: skipped }: Import,
  job: JobContext,
): Promise<Message> {
  const source = namesOf(files);
  if (!sheets) {
    attachedFiles.set(session, files);
    await session.data.refresh();
    return { intent: 'info', text: `${source} does not fit into a sheet as it is, so it is read directly.` };
  }
  await writeTables(session, tables, job);
  const names: string[] = [];
  for (const copy of sheets) {
    const name =
      sheets.length === 1 ? DATA_SHEET : freeSheetName(copy.name, await session.workbook.listSheets());
    await writeCopy(session, name, copy, job);
    names.push(name);
  }
  if (names.length > 0) await showData(session, names);
  else await showOtherSheet(session, tables[0].name);
  const place =
    names.length === 1 ? `the ${names[0]} sheet` : `${counted(names.length, 'sheet')}: ${listed(names)}`;
  const warnings = [...(await unjoinedWarnings(session, tables, job)), ...skipped].slice(0, 5);
  const text = [
    names.length > 0 ? `Imported ${source} into ${place}.` : `Imported ${source}.`,
    ...(tables.length > 0 ? [placeOfTables(tables)] : []),
    ...warnings,
  ].join(' ');
  return { intent: warnings.length > 0 ? 'warning' : 'success', text };
}
