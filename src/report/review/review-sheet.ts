import type { Review } from '../../plans/review/review.ts';
import type { Paragraphs, Report } from '../report.ts';
import { rankingSubtitle } from '../scenario.ts';
import { mainTable, skippedTables, tableOf } from '../table.ts';
import { CHANGE_COLUMNS, SCORE_COLUMNS } from './columns.ts';
import { REVIEW_GUIDE, reviewSentence, scoreLines } from './wording.ts';

export const REVIEW_SHEET = 'Review';

const SCORE_GUIDE =
  'Bias is the forecast less what happened, and Error the size of the daily misses, both as a share of what happened. Intervals that are right hold about 80% and 95% of the values; a month of a few elements can be far from that by chance.';

export function reviewReport(review: Review): Report {
  const subtitle = rankingSubtitle(reviewSentence(review), review.ranking);
  const { notes } = review.ranking;
  const noteItems: Paragraphs[] = notes.length > 0 ? [{ kind: 'text', title: 'Notes', lines: notes }] : [];
  return [
    {
      name: REVIEW_SHEET,
      title: 'Review: what has changed since the plan',
      subtitle,
      items: [
        { kind: 'text', lines: [...review.notes, ...scoreLines(review), REVIEW_GUIDE] },
        mainTable('Changes', tableOf('The largest change first', review.rows, CHANGE_COLUMNS.sheet())),
        ...skippedTables(review.ranking.skipped),
        ...noteItems,
      ],
    },
    {
      name: `${REVIEW_SHEET} Forecast`,
      partOf: REVIEW_SHEET,
      title: 'Review: how the saved forecast has done',
      subtitle,
      items: [
        { kind: 'text', lines: [SCORE_GUIDE] },
        mainTable('Scores', tableOf('By KPI', review.scores, SCORE_COLUMNS.sheet())),
      ],
    },
  ];
}
