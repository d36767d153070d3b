import type { JobContext } from '../jobs/job.ts';
import type { RankingInput } from '../jobs/study-jobs.ts';
import type { Review } from '../plans/review/review.ts';
import type { SavedPlan } from '../plans/saved/saved-plan.ts';
import { CHANGE_COLUMNS } from '../report/review/columns.ts';
import { reviewNotes, scoreRecord } from '../report/review/records.ts';
import { reviewReport } from '../report/review/review-sheet.ts';
import { changesOf, savedSpendingOf } from '../report/start/overview.ts';
import { formatDate } from '../series/time.ts';
import { withManagerPage } from './manager-page.ts';
import type { Output } from './output.ts';
import { textFormats } from './text-formats.ts';

export function reviewOutput(
  review: Review,
  saved: SavedPlan,
  input: RankingInput,
  context: JobContext,
): Output {
  const { rows, ranking, scores } = review;
  const [savedTo, dataTo] = [saved.dataEnd, ranking.model.dataEnd].map((end) => formatDate(end - 1));
  return {
    ...textFormats('changes', CHANGE_COLUMNS, rows, undefined, () => ({
      savedTo,
      dataTo,
      scores: scores.map(scoreRecord),
      skipped: ranking.skipped,
      notes: reviewNotes(review),
    })),
    xlsx: async (place) => {
      const overview = { spending: savedSpendingOf(saved), changes: changesOf(review) };
      return (await withManagerPage(reviewReport(review), overview, ranking, input, context)).map(place);
    },
  };
}
