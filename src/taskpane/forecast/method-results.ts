import { DIAGNOSTICS_SHEET } from '../../report/diagnostics.ts';
import { methodReport, type MethodRun } from '../../report/forecast/method-sheet.ts';
import type { MethodSummary } from '../../report/forecast/method-summary-schema.ts';
import { summariseMethod } from '../../report/forecast/method-summary.ts';
import { OUTLIERS_SHEET } from '../../report/forecast/outliers-sheet.ts';
import { TOTALS_SHEET } from '../../report/forecast/totals-sheet.ts';
import { START_SHEET } from '../../report/start/name.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { START_SECTION } from '../session/start-page.ts';
import { forgetSheetEdits } from './sheet-edits.ts';
import { resetTotalsOf } from './totals-results.ts';

const UNFINISHED = 'Incomplete: a run did not finish, so this sheet may not match the others. Run again.';

/** Start draws on the methods' sheets, so it is marked until it has been written again. Gives the methods left. */
async function takeOffStart(
  { workbook, choices }: Session,
  names: readonly string[],
): Promise<MethodSummary[]> {
  const methods = choices.get(START_SECTION).methods.filter(({ name }) => !names.includes(name));
  await workbook.setBanner(START_SHEET, UNFINISHED);
  await choices.update(START_SECTION, { methods });
  return methods;
}

export async function publishMethod(session: Session, job: PaneJob, run: MethodRun): Promise<void> {
  const sheets = await job.place(methodReport(run));
  // First: if the write fails, no later Start may draw on a half-written sheet.
  const others = await takeOffStart(session, [run.name]);
  await job.publish(sheets);
  await forgetSheetEdits(session, run.name);
  await session.choices.update(START_SECTION, { methods: [...others, summariseMethod(run, sheets[0])] });
}

export async function resetMethod(session: Session, name: string): Promise<void> {
  const others = await takeOffStart(session, [name]);
  await resetTotalsOf(session, [name]);
  // An older workbook does not say whose its totals are, so they go with the last method.
  await session.results.reset(others.length > 0 ? [name] : [name, TOTALS_SHEET]);
}

export async function resetAllMethods(session: Session, methodNames: readonly string[]): Promise<void> {
  await takeOffStart(session, methodNames);
  await session.results.reset([...methodNames, TOTALS_SHEET, OUTLIERS_SHEET, DIAGNOSTICS_SHEET]);
}
