import type { Review, ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { CHANGE_COLUMNS, SCORE_COLUMNS } from './columns.ts';

/** For the library, which gives each check whole. */
export function changeRecord(row: ReviewRow): Omit<ReturnType<typeof CHANGE_COLUMNS.record>, 'checkTexts'> {
  const { checkTexts, ...record } = CHANGE_COLUMNS.record(row);
  return record;
}

export function scoreRecord(score: Score): ReturnType<typeof SCORE_COLUMNS.record> {
  return SCORE_COLUMNS.record(score);
}

export function reviewNotes({ notes, ranking }: Review): string[] {
  return [...notes, ...ranking.notes];
}
