// An added export gets a sheet of its own, which is read after the others. The history's cells are never written,
// and the sheet counts only once it is whole.

import { HeadroomError } from '../../common/errors.ts';
import { listed } from '../../common/text.ts';
import type { Addition } from '../../import/addition.ts';
import type { Picked } from '../../import/files/blob.ts';
import { packInputs } from '../../jobs/read-job.ts';
import type { PackedCopy } from '../../jobs/tasks/import.ts';
import { rowSentence } from '../../report/addition.ts';
import { formatDate } from '../../series/time.ts';
import { findSheet, freeSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, DATA_SHEET } from '../../workbook/stored-study.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { filledSheets, writeCopy } from './data-actions.ts';
import { attachedFiles, dataSheetsOf, dataSources, readOptionsOf, sheetSource } from './load-data.ts';

/** Files, or the name of a sheet into which the planner has pasted the export. */
export type NewExport = Picked[] | string;

/** An export that waits for the planner's word. */
export interface Proposal {
  source: NewExport;
  name: string;
  addition: Addition;
  /** What is to be written; absent if the export is read where it is. */
  copies?: PackedCopy[];
}

async function copiesOf(
  session: Session,
  files: Picked[],
  { pool, signal }: PaneJob,
): Promise<{ sheets: PackedCopy[]; warnings: string[] }> {
  const options = readOptionsOf(session);
  const { sheets, warnings } = await pool.run('sheetCopies', { files, options }, { signal });
  if (sheets) return { sheets, warnings };
  throw new HeadroomError(
    'input',
    'The export is too large for a sheet, or has rows with more fields than its header. Nothing was changed. Use Import file, and pick it together with the earlier exports.',
  );
}

/** Changes nothing. */
export async function proposeAddition(session: Session, source: NewExport, job: PaneJob): Promise<Proposal> {
  const isSheet = typeof source === 'string';
  const copied = isSheet || attachedFiles.has(session) ? undefined : await copiesOf(session, source, job);
  const history = await packInputs(await dataSources(session, job), job.signal);
  const added = copied?.sheets ?? (await packInputs(isSheet ? [sheetSource(session, source, job)] : source));
  const options = readOptionsOf(session);
  job.onProgress?.({ stage: 'Comparing with the history', share: 0 });
  const addition = await job.pool.run('previewAddition', { history, added, options }, { signal: job.signal });
  return {
    source,
    name: isSheet
      ? `the sheet ${source}`
      : listed(
          source.map(({ name }) => name),
          3,
        ),
    addition: { ...addition, warnings: [...(copied?.warnings ?? []), ...addition.warnings] },
    copies: copied?.sheets,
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
  { copies = [], addition }: Proposal,
  job: PaneJob,
): Promise<string[]> {
  const { workbook } = session;
  const names: string[] = [];
  try {
    for (const copy of copies) {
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
  const { source, name, addition, copies } = proposal;
  const attached = attachedFiles.get(session);
  const written = await writeCopies(session, proposal, job);
  await session.results.listSheets();
  if (attached && typeof source !== 'string') attachedFiles.set(session, [...attached, ...source]);
  else {
    const added = typeof source === 'string' ? [source] : written;
    const sheets = [...dataSheetsOf(session).filter((name) => !added.includes(name)), ...added];
    await session.choices.update(DATA_SECTION, { sheets });
  }
  await session.data.refresh();
  return `Added ${name}${copies ? `, as the sheet ${listed(written)}` : ''}. ${rowSentence(addition)}`;
}
