import type { Picked } from '../../import/files/blob.ts';
import type { SheetSource } from '../../import/source.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { Area } from '../../workbook/area.ts';
import { DATA_SECTION } from '../../workbook/stored-study.ts';
import type { SessionParts } from '../session/session-parts.ts';

/** Files too large for a sheet. They stand in for the data sheets until the pane closes. */
export const attachedFiles = new WeakMap<SessionParts, Picked[]>();

export function dataSheetsOf(session: SessionParts): string[] {
  return session.choices.get(DATA_SECTION).sheets;
}

export function sheetSource(
  { workbook }: SessionParts,
  name: string,
  { signal, onProgress }: JobContext,
  area?: Area,
): SheetSource {
  const stage = `Fetching ${name}`;
  return {
    kind: 'sheet',
    name,
    open: () =>
      workbook.readSheet(name, { signal, area, onProgress: (share) => onProgress?.({ stage, share }) }),
  };
}
