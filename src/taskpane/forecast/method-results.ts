import * as z from 'zod/mini';
import { DIAGNOSTICS_SHEET } from '../../report/diagnostics.ts';
import { methodSheet, type MethodRun } from '../../report/forecast/method-sheet.ts';
import {
  methodSummarySchema,
  summariseMethod,
  type MethodSummary,
} from '../../report/forecast/method-summary.ts';
import { OUTLIERS_SHEET } from '../../report/forecast/outliers-sheet.ts';
import { START_SHEET, startSheet } from '../../report/forecast/start-sheet.ts';
import { placeSheet } from '../../report/layout.ts';
import type { PlacedSheet } from '../../report/placed.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { nextTask } from '../../jobs/next-task.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

const UNFINISHED = 'Incomplete: a run did not finish, so this sheet may not match the others. Run again.';

const SUMMARIES_SECTION: Section<{ methods: MethodSummary[] }> = {
  key: 'start',
  schema: z.object({ methods: z.array(methodSummarySchema) }),
  defaults: { methods: [] },
};

function summariesWithout({ choices }: Session, names: readonly string[]): MethodSummary[] {
  return choices.get(SUMMARIES_SECTION).methods.filter(({ name }) => !names.includes(name));
}

export function placedStart(session: Session): PlacedSheet {
  const stale = session.results.records.filter((record) => record.stale).map(({ result }) => result);
  return placeSheet(startSheet(summariesWithout(session, []), stale));
}

/** Writes a method's sheet. Start draws on it, so Start is marked until the caller has written it again. */
export async function publishMethod(session: Session, job: PaneJob, run: MethodRun): Promise<void> {
  const content = methodSheet(run);
  await nextTask();
  const sheet = placeSheet(content);
  await session.workbook.setBanner(START_SHEET, UNFINISHED);
  // Forgotten first: if the write fails, no later Start may draw on a half-written sheet.
  const others = summariesWithout(session, [run.name]);
  await session.choices.update(SUMMARIES_SECTION, { methods: others });
  await job.publish([sheet]);
  await session.choices.update(SUMMARIES_SECTION, { methods: [...others, summariseMethod(run, sheet)] });
}

/** Empties one method's sheet and takes the method off Start. */
export async function resetMethod(session: Session, name: string): Promise<void> {
  const remaining = summariesWithout(session, [name]);
  await session.choices.update(SUMMARIES_SECTION, { methods: remaining });
  if (remaining.length > 0)
    await session.results.write([placedStart(session)], session.results.inputsOf(START_SHEET), {});
  await session.results.reset(remaining.length > 0 ? [name] : [START_SHEET, name]);
}

export async function resetAllMethods(session: Session, methodNames: readonly string[]): Promise<void> {
  const ours = [START_SHEET, ...methodNames, OUTLIERS_SHEET, DIAGNOSTICS_SHEET];
  const made = (await session.results.listSheets()).map(({ result }) => result);
  await session.choices.update(SUMMARIES_SECTION, { methods: [] });
  await session.results.reset(
    ours.filter(
      (name) => made.includes(name) || session.results.records.some(({ result }) => result === name),
    ),
  );
}
