// Each saved plan is a sheet of its own, which no run resets: a failed write cannot harm the others, and the list
// needs no index that could be lost.

import { HeadroomError } from '../../common/errors.ts';
import { SAVED_PLAN, savedPlanSheet } from '../../report/review/saved-plan-sheet.ts';
import { formatDate } from '../../series/time.ts';
import { planFileOf, type PlanFile } from '../../study/saved/plan-study.ts';
import type { SheetInfo } from '../../workbook/sheet-names.ts';
import type { MadePlan } from '../plan/run-plan.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';

type SavedPlanSheet = Required<SheetInfo>;

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** The newest first. */
export function savedPlansAmong(sheets: readonly SheetInfo[]): SavedPlanSheet[] {
  return sheets
    .filter((sheet): sheet is SavedPlanSheet => sheet.result?.startsWith(SAVED_PLAN) ?? false)
    .sort((a, b) => NATURAL_ORDER.compare(b.result, a.result));
}

/** The newest of those that have some days since to be judged by. */
export function planToReview(plans: readonly SavedPlanSheet[], lastDay: string): SavedPlanSheet | undefined {
  return plans.find(({ result }) => result.slice(SAVED_PLAN.length) < lastDay);
}

/** Gives the sheet's name. `claim` holds the name that a failed try has taken, so that the next one fills that sheet. */
export async function savePlan(
  { workbook, results }: Session,
  { plan, study, pack }: MadePlan,
  job: PaneJob,
  claim: { result?: string },
): Promise<string> {
  const saved = planFileOf(plan, study, pack);
  const parts = await job.pool.run('packPlan', saved, { signal: job.signal });
  const taken = new Set((await workbook.listSheets()).map(({ result }) => result));
  const first = SAVED_PLAN + formatDate(saved.dataEnd - 1);
  for (let count = 1; claim.result === undefined; count++) {
    const result = count === 1 ? first : `${first} (${count})`;
    if (!taken.has(result)) claim.result = result;
  }
  const [sheet] = await job.place([savedPlanSheet(claim.result, saved, parts)]);
  const onProgress = (share: number): void => job.onProgress?.({ stage: 'Saving the plan', share });
  try {
    return await workbook.writeResult(sheet, { signal: job.signal, onProgress });
  } finally {
    await results.listSheets().catch(() => undefined);
  }
}

export async function loadPlan(
  { workbook, results }: Session,
  result: string,
  job: PaneJob,
): Promise<PlanFile> {
  const sheet = (await results.listSheets()).find((each) => each.result === result);
  if (!sheet)
    throw new HeadroomError('input', `The sheet ${result} has been deleted. Choose another saved plan.`);
  const parts: string[] = [];
  for await (const { rows } of workbook.readSheet(sheet.name, { signal: job.signal }))
    for (const cell of rows.flat()) if (typeof cell === 'string') parts.push(cell);
  return job.pool.run('unpackPlan', { parts, source: `The sheet ${sheet.name}` }, { signal: job.signal });
}
