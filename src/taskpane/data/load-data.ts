import * as z from 'zod/mini';
import { HeadroomError } from '../../common/errors.ts';
import type { Picked } from '../../import/files/blob.ts';
import { readOptionsSchema } from '../../import/options.ts';
import type { SheetSource } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';
import type { JobContext } from '../../jobs/job.ts';
import { readJob } from '../../jobs/read-job.ts';
import { MEANINGS_TABLE } from '../../settings/meanings-table.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { requireRows } from '../../workbook/settings-sheet.ts';
import { findSheet } from '../../workbook/sheet-names.ts';
import type { Session } from '../session/session.ts';

export const DATA_SHEET = 'Data';

const schema = z.object({ sheets: z.array(z.string()), options: readOptionsSchema });

/** Which sheets hold the data, and the planner's corrections to how they are read. */
export const DATA_SECTION: Section<z.infer<typeof schema>> = {
  key: 'data',
  schema,
  defaults: { sheets: [DATA_SHEET], options: {} },
};

/** Files too large for a sheet. They stand in for the data sheets until the pane closes. */
export const attachedFiles = new WeakMap<Session, Picked[]>();

export function dataSheetsOf(session: Session): string[] {
  return session.choices.get(DATA_SECTION).sheets;
}

export function sheetSource(
  { workbook }: Session,
  name: string,
  { signal, onProgress }: JobContext,
): SheetSource {
  const stage = `Fetching ${name}`;
  return {
    kind: 'sheet',
    name,
    open: () => workbook.readSheet(name, { signal, onProgress: (share) => onProgress?.({ stage, share }) }),
  };
}

/** In the order in which they were chosen, since of two values for one time the later is kept. */
export async function dataSources(session: Session, context: JobContext): Promise<(SheetSource | Picked)[]> {
  const attached = attachedFiles.get(session);
  if (attached) return attached;
  const sheets = await session.workbook.listSheets();
  return dataSheetsOf(session)
    .flatMap((name) => findSheet(sheets, name) ?? [])
    .map(({ name }) => sheetSource(session, name, context));
}

/** Throws an error with the code `empty` while there is nothing to read. */
export async function loadData(session: Session, context: JobContext): Promise<ReadResult> {
  const sources = await dataSources(session, context);
  const empty = (): HeadroomError =>
    new HeadroomError(
      'input',
      `The ${dataSheetsOf(session).join(', ') || DATA_SHEET} sheet is empty. Paste an export into it, import a file, or load the sample.`,
      'empty',
    );
  if (sources.length === 0) throw empty();
  try {
    const meanings = requireRows(session.store.getState().settingsSheet, MEANINGS_TABLE);
    return await readJob(sources, { ...session.choices.get(DATA_SECTION).options, meanings }, context);
  } catch (error) {
    throw error instanceof HeadroomError && error.code === 'empty' ? empty() : error;
  }
}
