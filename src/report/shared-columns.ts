// Columns that several results have.
import type { Check } from '../forecast/checks.ts';
import type { GrowthFigure } from '../forecast/result.ts';
import { formatDate, type Time } from '../series/time.ts';
import { checkRecord, checkTitles } from './checks.ts';
import type { Columns, NumberColumn } from './column-list.ts';
import { growthSource, percentPerYear } from './growth.ts';
import { NAME_HEADERS } from './read-back.ts';

export const RANK = {
  header: NAME_HEADERS.rank,
  format: 'integer',
  cell: (_row: unknown, _whole: unknown, index: number) => index + 1,
} as const;

export const ELEMENT = {
  header: NAME_HEADERS.element,
  value: ({ element }: { element: string }) => element,
};

export const CHECK_COLUMNS = {
  checks: {
    header: 'Checks',
    cell: ({ checks }) => checkTitles(checks),
    csv: ({ checks }) => checks.map(({ id }) => id).join(';'),
    json: ({ checks }) => checkRecord(checks).checks,
  },
  checkTexts: { json: ({ checks }) => checkRecord(checks).checkTexts },
} satisfies Columns<{ checks: readonly Check[] }>;

export const GROWTH_COLUMNS = {
  growthPercentPerYear: {
    header: 'Growth a year',
    format: 'percent',
    cell: ({ growth }) => growth && percentPerYear(growth),
    csv: ({ growth }) => growth && percentPerYear(growth),
  },
  growthSource: {
    header: 'Growth from',
    cell: ({ growth }) => growth && growthSource(growth),
    csv: ({ growth }) => growth?.source,
  },
} satisfies Columns<{ growth?: GrowthFigure }>;

export function dateText(time: Time | undefined): string | null {
  return time === undefined ? null : formatDate(time);
}

/** A date on the sheet, and its text in the files. */
export function dateColumn<Row>(
  header: string,
  timeOf: (row: Row) => Time | undefined,
): NumberColumn<Row, string | null> {
  return { header, format: 'date', cell: timeOf, value: (row: Row) => dateText(timeOf(row)) };
}

/** A column of unlike KPIs has no one number format, so its values are rounded instead. */
export function rounded(value: number | undefined): number | undefined {
  if (value === undefined || !Number.isFinite(value)) return undefined;
  return Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4));
}
