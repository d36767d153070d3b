import { throwIfCancelled } from '../../common/errors.ts';
import { isWarning } from '../../common/text.ts';
import type { ReadResult } from '../../import/summary.ts';
import type { JobContext } from '../../jobs/job.ts';
import { nextTask } from '../../jobs/next-task.ts';
import { originOf } from '../../report/origin.ts';
import type { PlacedSheet } from '../../report/placed.ts';
import type { Sheet } from '../../report/report.ts';
import { notingChoices } from '../../study/choice-fingerprint.ts';
import { sheetPart } from '../../study/parts.ts';
import { mergeStudy, type Study } from '../../study/study.ts';
import type { RowReader } from '../../study/tables/input-table.ts';
import { requireRows } from '../../workbook/settings-sheet.ts';
import { STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { Input } from './result-sheets.ts';
import type { SessionParts } from './session-parts.ts';

/** What a button's work gets. It notes each input that it hands out, so that what it publishes can go stale. */
export interface PaneJob extends JobContext {
  data(): Promise<ReadResult>;
  /** The choices as they were when the job began. A table throws, naming the cell, if a row cannot be read. */
  study: Study;
  /** Takes the warnings among these notes, to stay beside all that is published from now on. */
  warn(notes: readonly string[]): void;
  /** Declares another of the planner's sheets that the job reads for itself. */
  usesSheet(name: string): Promise<void>;
  /** Lays sheets out, with the stamp and the parent levels of the data. */
  place(report: readonly (Sheet | PlacedSheet)[]): Promise<PlacedSheet[]>;
  /** Lays out every sheet before it writes any. `unaffectedBy` are the titles of tables that they do not show. */
  publish(report: readonly (Sheet | PlacedSheet)[], unaffectedBy?: readonly string[]): Promise<void>;
}

/** `prepare` is run once the data is in, before the job gets it. */
export function createPaneJob(
  { store, data, results, memory, choices }: SessionParts,
  context: JobContext,
  prepare?: (read: ReadResult) => Promise<void>,
): PaneJob {
  const inputs = new Map<string, Promise<Input>>();
  let current: ReturnType<typeof data.current> | undefined;

  function uses(kind: Input['kind'], name: string): Promise<Input> {
    const input = results
      .fingerprintOf({ kind, name })
      .then((fingerprint = '') => ({ kind, name, fingerprint }));
    inputs.set(`${kind} ${name}`, input);
    return input;
  }

  const warnings = new Set<string>();
  const warn: PaneJob['warn'] = (notes) => notes.filter(isWarning).forEach((note) => warnings.add(note));
  const rowsOf: RowReader = (table) => {
    void uses('table', table.title);
    return requireRows(store.getState().settingsSheet, table, (note) => warn([note]));
  };
  const chosen = choices.get(STUDY_SECTION);
  const noted = notingChoices(chosen, (name, fingerprint) =>
    inputs.set(`choice ${name}`, Promise.resolve({ kind: 'choice', name, fingerprint })),
  );

  const place: PaneJob['place'] = async (report) => {
    const origin = current && originOf((await current).read);
    const { placeSheet } = await import('../../report/layout.ts');
    const sheets: PlacedSheet[] = [];
    for (const sheet of report) {
      await nextTask();
      sheets.push('items' in sheet ? placeSheet(sheet, origin) : sheet);
    }
    return sheets;
  };

  return {
    ...context,
    memory,
    place,
    study: mergeStudy(noted, sheetPart(rowsOf, chosen)),
    warn,
    async data() {
      const { read, fingerprint } = await (current ??= data.current(context).then(async (ready) => {
        await prepare?.(ready.read);
        return ready;
      }));
      inputs.set('data', Promise.resolve({ kind: 'data', name: '', fingerprint }));
      return read;
    },
    async usesSheet(name) {
      await uses('sheet', name);
    },
    async publish(report, unaffectedBy = []) {
      const sheets = await place(report);
      throwIfCancelled(context.signal);
      const used = await Promise.all(inputs.values());
      await results.write(
        sheets,
        used.filter(({ name }) => !unaffectedBy.includes(name)),
        context,
        [...warnings],
      );
    },
  };
}
