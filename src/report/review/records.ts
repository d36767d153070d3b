import type { Review, ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { CHANGE_COLUMNS, SCORE_COLUMNS } from './columns.ts';

type ChangeRecord = Omit<ReturnType<typeof CHANGE_COLUMNS.record>, 'checkTexts'>;

/** For the library, which gives each check whole. */
export function changeRecord(row: ReviewRow): ChangeRecord {
  const record: ChangeRecord & { checkTexts?: string[] } = CHANGE_COLUMNS.record(row);
  delete record.checkTexts;
  return record;
}

export function scoreRecord(score: Score): ReturnType<typeof SCORE_COLUMNS.record> {
  return SCORE_COLUMNS.record(score);
}

export function reviewNotes({ notes, ranking }: Review): string[] {
  return [...notes, ...ranking.notes];
}
