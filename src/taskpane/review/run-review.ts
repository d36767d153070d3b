import { isSameScenario } from '../../forecast/assumptions.ts';
import { reviewPlan } from '../../jobs/review-job.ts';
import type { Review } from '../../plans/review/review.ts';
import { PLAN_SHEET } from '../../report/plan/plan-sheet.ts';
import { REVIEW_SHEET, reviewReport } from '../../report/review/review-sheet.ts';
import { changesOf, savedSpendingOf } from '../../report/start/overview.ts';
import { readingOf } from '../../study/requests.ts';
import { READING, SELECTION } from '../../study/settings/reading.ts';
import { mergeStudy, pick } from '../../study/study.ts';
import { laterWarnings, loadRankingInput } from '../capacity/run-capacity.ts';
import { networkOverview } from '../network/network-traffic.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { resultsForStart, showOnStart } from '../session/start-page.ts';
import { loadPlan } from './saved-plans.ts';

/** Reviews the saved plan on the sheet made for `result`, and writes the Review sheets. */
export async function runReview(
  session: Session,
  job: PaneJob,
  result: string,
  { withTodaysTables }: { withTodaysTables: boolean },
): Promise<Review> {
  const saved = await loadPlan(session, result, job);
  // The workbook's own data is read as the workbook says, whatever the plan was read from.
  const unread = Object.fromEntries(Object.keys(READING).map((name) => [name, undefined]));
  const study = withTodaysTables
    ? mergeStudy(pick(saved.study, SELECTION), job.study)
    : mergeStudy({ ...saved.study, ...unread }, readingOf(job.study));
  const input = await loadRankingInput(session, job, 'capacity', study);
  const review = await reviewPlan(input, saved, {}, job);
  const overview = await networkOverview(input, review.ranking, job);
  job.warn(laterWarnings(input, review.ranking));
  await job.publish(reviewReport(review));
  await session.results.findStale();
  const { scenario } = review.ranking.options;
  const hasPlan =
    resultsForStart(session).some(
      (each) => each.result === PLAN_SHEET && isSameScenario(each.scenario, scenario),
    ) && !session.store.getState().stale.includes(PLAN_SHEET);
  // An up-to-date plan of this scenario keeps the page; any other makes way for the saved plan's orders.
  const plan = hasPlan ? {} : { ...overview, spending: savedSpendingOf(saved) };
  await showOnStart(session, REVIEW_SHEET, { ...plan, changes: changesOf(review) }, scenario);
  return review;
}
