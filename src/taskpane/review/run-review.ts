import { BASE_SCENARIO, isSameScenario } from '../../forecast/assumptions.ts';
import { reviewPlan } from '../../jobs/review-job.ts';
import type { Review } from '../../plans/review/review.ts';
import type { SavedPlan } from '../../plans/saved/saved-plan.ts';
import { PLAN_SHEET } from '../../report/plan/plan-sheet.ts';
import { REVIEW_SHEET, reviewReport } from '../../report/review/review-sheet.ts';
import { changesOf, savedSpendingOf } from '../../report/start/overview.ts';
import { loadRankingInput, type RankingInput } from '../capacity/run-capacity.ts';
import { loadSource, networkOf } from '../network/load-network.ts';
import { networkOverview } from '../network/network-traffic.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { resultsForStart, showOnStart } from '../session/start-page.ts';
import { loadPlan } from './saved-plans.ts';

async function savedInput(session: Session, job: PaneJob, saved: SavedPlan): Promise<RankingInput> {
  const source = await loadSource(session, job, saved.setup);
  const request = { assumptions: saved.assumptions, learn: saved.choices.learn };
  return { source, network: networkOf(source), request };
}

/** Reviews the saved plan on the sheet made for `result`, and writes the Review sheets. */
export async function runReview(
  session: Session,
  job: PaneJob,
  result: string,
  { withTodaysTables }: { withTodaysTables: boolean },
): Promise<Review> {
  const saved = await loadPlan(session, result, job);
  const { source, network, request } = await (withTodaysTables
    ? loadRankingInput(session, job)
    : savedInput(session, job, saved));
  // Today's tables may lack the saved scenario.
  const changes = withTodaysTables ? { ...request, scenario: request.scenario ?? BASE_SCENARIO } : request;
  const review = await reviewPlan(network, saved, changes, job);
  const overview = await networkOverview(source, review.ranking, request, job);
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
