import { verdictOf } from '../../plans/review/outcome.ts';
import { daysMoved, type ReviewRow } from '../../plans/review/review.ts';
import type { Score } from '../../plans/review/scores.ts';
import { statusColumn } from '../capacity/columns.ts';
import { columnList, type NumberColumn } from '../column-list.ts';
import { CHECK_COLUMNS, dateColumn, ELEMENT, rounded } from '../shared-columns.ts';
import { CHANGE_TONES, changeWords } from './wording.ts';

/** Past this, a mean shows only the rounding of its sum. */
const DIGITS = 10;
const VERDICT_WORDS = { helped: 'Helped', hurt: 'Hurt' } as const;
const VERDICT_TONES = { helped: 'good', hurt: 'bad' } as const;

function numberOf(value: number | undefined, digits = DIGITS): number | null {
  return value !== undefined && Number.isFinite(value) ? Number(value.toPrecision(digits)) : null;
}

function percentCell<Row>(
  header: string,
  shareOf: (row: Row) => number | undefined,
): Omit<NumberColumn<Row, never>, 'value'> {
  const cell = (row: Row): number | undefined =>
    Number.isFinite(shareOf(row)) ? 100 * shareOf(row)! : undefined;
  return { header, format: 'percent', cell };
}

/** In percent on the sheet, and 0 to 1 in the files. */
function shareColumn<Row>(
  header: string,
  shareOf: (row: Row) => number | undefined,
  digits = DIGITS,
): NumberColumn<Row, number | null> {
  return { ...percentCell(header, shareOf), value: (row: Row) => numberOf(shareOf(row), digits) };
}

/** Of the actual mean: 0.1 where the forecast was a tenth too high. */
function biasOf({ outcome }: ReviewRow): number | undefined {
  return outcome?.forecast === undefined
    ? undefined
    : (outcome.forecast - outcome.actual) / Math.abs(outcome.actual);
}

function verdictIn({ outcome }: ReviewRow): 'helped' | 'hurt' | undefined {
  return outcome?.judged && verdictOf(outcome.judged);
}

/** Unlike other results' JSON, this one's names are in snake case. What is not known is null. */
export const CHANGE_COLUMNS = columnList<ReviewRow>()(
  {
    element: ELEMENT,
    kpi: { header: 'Resource', value: ({ kpi }) => kpi, cell: ({ label }) => label },
    change: {
      header: 'Change',
      value: ({ change }) => change,
      cell: ({ change }) => changeWords(change),
      tone: ({ change }) => CHANGE_TONES[change],
    },
    was_status: statusColumn('Was', ({ was }: ReviewRow) => was),
    status: statusColumn('Status', ({ now }: ReviewRow) => now),
    was_likely: dateColumn('Was likely', ({ was }: ReviewRow) => was?.likely),
    likely: dateColumn('Likely', ({ now }: ReviewRow) => now?.likely),
    days_moved: { header: 'Days moved', format: 'integer', value: (row) => daysMoved(row) ?? null },
    forecast: {
      header: 'Forecast',
      format: 'general',
      value: ({ outcome }) => numberOf(outcome?.forecast, 5),
      cell: ({ outcome }) => rounded(outcome?.forecast),
    },
    actual: {
      header: 'Actual',
      format: 'general',
      value: ({ outcome }) => numberOf(outcome?.actual),
      cell: ({ outcome }) => rounded(outcome?.actual),
    },
    bias: shareColumn('Bias', biasOf, 3),
    coverage80: shareColumn('Within 80%', ({ outcome }: ReviewRow) => outcome?.judged?.within80, 3),
    coverage95: { value: ({ outcome }) => numberOf(outcome?.judged?.within95, 3) },
    adjustments: {
      header: 'Adjustments',
      value: (row) => verdictIn(row) ?? null,
      cell: (row) => verdictIn(row) && VERDICT_WORDS[verdictIn(row)!],
      tone: (row) => verdictIn(row) && VERDICT_TONES[verdictIn(row)!],
    },
    planned: { header: 'Planned', value: ({ upgrades }) => upgrades.join('; ') },
    ...CHECK_COLUMNS,
  },
  // prettier-ignore
  [
    'element', 'kpi', 'change', 'was_status', 'status', 'was_likely', 'likely', 'forecast', 'actual', 'days_moved',
    'bias', 'coverage80', 'coverage95', 'adjustments', 'planned', 'checks', 'checkTexts',
  ],
);

export const SCORE_COLUMNS = columnList<Score>()({
  kpi: { header: 'Resource', value: ({ kpi }) => kpi, cell: ({ label }) => label },
  resources: { header: 'Elements', format: 'integer', value: ({ resources }) => resources },
  bias: shareColumn('Bias', ({ bias }: Score) => bias),
  error: shareColumn('Error', ({ error }: Score) => error),
  coverage80: { ...percentCell('Within 80%', (row: Score) => row.within80), value: (row) => row.within80 },
  coverage95: { ...percentCell('Within 95%', (row: Score) => row.within95), value: (row) => row.within95 },
  adjustments: { json: ({ adjusted }) => adjusted ?? null },
  helped: { header: 'Adjustments helped', format: 'integer', cell: ({ adjusted }) => adjusted?.helped },
  hurt: { header: 'Adjustments hurt', format: 'integer', cell: ({ adjusted }) => adjusted?.hurt },
  errorWith: percentCell('Error with them', ({ adjusted }: Score) => adjusted?.error),
  errorWithout: percentCell('Error without', ({ adjusted }: Score) => adjusted?.unadjustedError),
});
