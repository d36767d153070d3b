// An added export gets a sheet of its own, which is read after the others. The history's cells are never written,
// and the sheet counts only once it is whole.

import { HeadroomError } from '../../common/errors.ts';
import { listed } from '../../common/text.ts';
import type { Addition } from '../../import/addition.ts';
import { packInputs } from '../../jobs/read-job.ts';
import { rowSentence } from '../../report/addition.ts';
import { formatDate } from '../../series/time.ts';
import { findSheet, freeSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, DATA_SHEET } from '../../workbook/stored-study.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { filledSheets, writeCopy } from './data-actions.ts';
import { attachedFiles, dataSheetsOf, sheetSource } from './data-sheets.ts';
import { namesOf, placeOfTables, writeTables, type Import } from './import-files.ts';
import { dataSources, readOptionsOf } from './load-data.ts';

/** Files, or the name of a sheet into which the planner has pasted the export. */
export type NewExport = Import | string;

/** An export that waits for the planner's word. */
export interface Proposal {
  source: NewExport;
  name: string;
  addition: Addition;
  /** What is to be written; absent if the export is read where it is. */
  copied?: Import;
}

/** Changes nothing. */
export async function proposeAddition(session: Session, source: NewExport, job: PaneJob): Promise<Proposal> {
  const isSheet = typeof source === 'string';
  const copied = isSheet || attachedFiles.has(session) ? undefined : source;
  if (copied && !copied.sheets)
    throw new HeadroomError(
      'input',
      'The export is too large for a sheet, or has rows with more fields than its header. Nothing was changed. Use Import file, and pick it together with the earlier exports.',
    );
  const tables = copied?.tables.map((table) => ({ ...table, role: 'unasked' as const })) ?? [];
  const kept = (await dataSources(session, job)).filter(({ name }) => !findSheet(tables, name));
  const history = [...tables, ...(await packInputs(kept, job.signal))];
  const added =
    copied?.sheets ?? (await packInputs(isSheet ? [sheetSource(session, source, job)] : source.files));
  const options = readOptionsOf(session);
  job.onProgress?.({ stage: 'Comparing with the history', share: 0 });
  const addition = await job.pool.run('previewAddition', { history, added, options }, { signal: job.signal });
  return {
    source,
    name: isSheet ? `the sheet ${source}` : namesOf(source.files),
    addition: { ...addition, warnings: [...(copied?.warnings ?? []), ...addition.warnings] },
    copied,
  };
}

/** An empty sheet of that name, as a failed try or Wipe data leaves, is used again. */
async function sheetFor(session: Session, wanted: string): Promise<string> {
  const sheets = await session.workbook.listSheets();
  const isTaken = (await filledSheets(session, [wanted])).length > 0 || findSheet(sheets, wanted)?.result;
  return isTaken ? freeSheetName(wanted, sheets) : wanted;
}

/** Gives the sheets' names. If one fails, all are emptied, so that no part of an export is left to be read. */
async function writeCopies(
  session: Session,
  { copied, addition }: Proposal,
  job: PaneJob,
): Promise<string[]> {
  const { workbook } = session;
  const names: string[] = [];
  try {
    for (const copy of copied?.sheets ?? []) {
      const name = await sheetFor(session, `${DATA_SHEET} to ${formatDate(addition.to)}`);
      await writeCopy(session, name, copy, job);
      names.push(name);
    }
    return names;
  } catch (error) {
    for (const name of names) await workbook.clearInput(name).catch(() => undefined);
    throw error;
  }
}

export async function addData(session: Session, proposal: Proposal, job: PaneJob): Promise<string> {
  const { source, name, addition, copied } = proposal;
  const tables = copied?.tables ?? [];
  const attached = attachedFiles.get(session);
  await writeTables(session, tables, job);
  const written = await writeCopies(session, proposal, job);
  await session.results.listSheets();
  if (attached && typeof source !== 'string') attachedFiles.set(session, [...attached, ...source.files]);
  else {
    const added = typeof source === 'string' ? [source] : written;
    const sheets = [...dataSheetsOf(session).filter((name) => !added.includes(name)), ...added];
    await session.choices.update(DATA_SECTION, { sheets });
  }
  await session.data.refresh();
  const place = copied ? `, as the ${written.length === 1 ? 'sheet' : 'sheets'} ${listed(written)}` : '';
  return `Added ${name}${place}. ${rowSentence(addition)}${tables.length > 0 ? ` ${placeOfTables(tables)}` : ''}`;
}
