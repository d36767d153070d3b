import type { Exhaustion } from '../../capacity/exhaustion.ts';
import { daysMoved, type Review, type ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { STATUS_TONES, statusWords } from '../capacity/wording.ts';
import { checkTitles } from '../checks.ts';
import type { Paragraphs, Report, Table } from '../report.ts';
import { rankingSubtitle } from '../scenario.ts';
import { mainTable, skippedTables, tableOf, type ColumnSpec } from '../table.ts';
import { adjustmentsOf, biasOf } from './records.ts';
import { CHANGE_TONES, changeWords, REVIEW_GUIDE, reviewSentence, scoreLines } from './wording.ts';

export const REVIEW_SHEET = 'Review';

const VERDICTS = { helped: ['Helped', 'good'], hurt: ['Hurt', 'bad'] } as const;

/** A column of unlike KPIs has no one number format, so its values are rounded instead. */
function rounded(value: number | undefined): number | undefined {
  return value === undefined
    ? undefined
    : Math.abs(value) >= 1000
      ? Math.round(value)
      : Number(value.toPrecision(4));
}

function percent(share: number | undefined): number | undefined {
  return share !== undefined && Number.isFinite(share) ? 100 * share : undefined;
}

function statusColumn(
  header: string,
  pick: (row: ReviewRow) => Exhaustion | undefined,
): ColumnSpec<ReviewRow> {
  return [
    header,
    'text',
    (row) => pick(row) && statusWords(pick(row)!.status),
    (row) => pick(row) && STATUS_TONES[pick(row)!.status],
  ];
}

function changeTable({ rows }: Review): Table {
  const verdict = (row: ReviewRow): (typeof VERDICTS)[keyof typeof VERDICTS] | undefined =>
    adjustmentsOf(row) && VERDICTS[adjustmentsOf(row)!];
  const table = tableOf('The largest change first', rows, [
    ['Element', 'text', ({ element }) => element],
    ['Resource', 'text', ({ label }) => label],
    ['Change', 'text', ({ change }) => changeWords(change), ({ change }) => CHANGE_TONES[change]],
    statusColumn('Was', ({ was }) => was),
    statusColumn('Status', ({ now }) => now),
    ['Was likely', 'date', ({ was }) => was?.likely],
    ['Likely', 'date', ({ now }) => now?.likely],
    ['Days moved', 'integer', daysMoved],
    ['Forecast', 'general', ({ outcome }) => rounded(outcome?.forecast)],
    ['Actual', 'general', ({ outcome }) => rounded(outcome?.actual)],
    ['Bias', 'percent', (row) => percent(biasOf(row))],
    ['Within 80%', 'percent', ({ outcome }) => percent(outcome?.judged?.within80)],
    ['Adjustments', 'text', (row) => verdict(row)?.[0], (row) => verdict(row)?.[1]],
    ['Planned', 'text', ({ upgrades }) => upgrades.join('; ')],
    ['Checks', 'text', ({ checks }) => checkTitles(checks)],
  ]);
  return mainTable('Changes', table);
}

function scoreTable(scores: readonly Score[]): Table {
  const table = tableOf('By KPI', scores, [
    ['Resource', 'text', ({ label }) => label],
    ['Elements', 'integer', ({ resources }) => resources],
    ['Bias', 'percent', ({ bias }) => percent(bias)],
    ['Error', 'percent', ({ error }) => percent(error)],
    ['Within 80%', 'percent', ({ within80 }) => percent(within80)],
    ['Within 95%', 'percent', ({ within95 }) => percent(within95)],
    ['Adjustments helped', 'integer', ({ adjusted }) => adjusted?.helped],
    ['Adjustments hurt', 'integer', ({ adjusted }) => adjusted?.hurt],
    ['Error with them', 'percent', ({ adjusted }) => percent(adjusted?.error)],
    ['Error without', 'percent', ({ adjusted }) => percent(adjusted?.unadjustedError)],
  ]);
  return mainTable('Scores', table);
}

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
        changeTable(review),
        ...skippedTables(review.ranking.skipped),
        ...noteItems,
      ],
    },
    {
      name: `${REVIEW_SHEET} Forecast`,
      partOf: REVIEW_SHEET,
      title: 'Review: how the saved forecast has done',
      subtitle,
      items: [{ kind: 'text', lines: [SCORE_GUIDE] }, scoreTable(review.scores)],
    },
  ];
}
