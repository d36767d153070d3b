import { evenSample } from '../common/even-sample.ts';
import { formatNumber } from '../common/text.ts';
import { formatTime, hasClockTime, MINUTE, timesOf, type Grid } from '../series/time.ts';
import type { Column, ColumnFormat, Value } from './column.ts';

const FIXED_FORMATS: Record<Exclude<ColumnFormat, 'number'>, string> = {
  text: '@',
  general: 'General',
  integer: '#,##0',
  percent: '0.0"%"',
  share: '0.0#%',
  date: 'yyyy-mm-dd',
  datetime: 'yyyy-mm-dd hh:mm',
};
const SAMPLE_SIZE = 500;

export function isTimeFormat(format: ColumnFormat): boolean {
  return format === 'date' || format === 'datetime';
}

export function timeFormatOf(grid: Grid): ColumnFormat {
  return hasClockTime(grid) ? 'datetime' : 'date';
}

export function timeColumn(grid: Grid, length: number, from = 0): Column {
  return { header: 'Time', format: timeFormatOf(grid), values: timesOf(grid, length, from) };
}

/** Spread over the column, so that judging a million rows costs no more than judging a few hundred. */
export function sampleValues(values: ArrayLike<Value>): Value[] {
  return evenSample(values, SAMPLE_SIZE);
}

/** The size of the values in a column, leaving out the smallest fifth; 0 if all are zero or empty. */
function typicalSize(values: ArrayLike<Value>): number {
  const sizesOf = (some: Value[]): number[] =>
    some.flatMap((value) => (typeof value === 'number' && value ? [Math.abs(value)] : []));
  let sizes = sizesOf(sampleValues(values));
  if (sizes.length === 0) sizes = sizesOf([Array.prototype.find.call(values, Boolean)]);
  return sizes.sort((a, b) => a - b)[Math.floor(sizes.length / 5)] ?? 0;
}

/** Excel's number format code for a column. */
export function numberFormatOf({ format, values }: Column): string {
  const hasSeconds = (value: Value): boolean => typeof value === 'number' && value % MINUTE !== 0;
  // Successive values, since an even sample may meet only whole minutes.
  if (format === 'datetime' && [values[0], values[1]].some(hasSeconds)) return `${FIXED_FORMATS.datetime}:ss`;
  if (format !== 'number') return FIXED_FORMATS[format];
  const size = typicalSize(values);
  if (size === 0) return '#,##0';
  if (size < 1e-4 || size >= 1e15) return '0.000E+00';
  const decimals = Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(size))));
  return decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(size >= 1 ? Math.min(decimals, 2) : decimals - 1)}`;
}

/** A value as the pane shows it. */
export function formatValue(value: Value, format: ColumnFormat): string {
  if (typeof value === 'string') return value;
  if (value === null || !Number.isFinite(value)) return '';
  if (isTimeFormat(format)) return formatTime(value, format === 'datetime');
  if (format === 'percent') return `${value.toFixed(1)}%`;
  if (format === 'share') return `${(100 * value).toFixed(1)}%`;
  return formatNumber(format === 'integer' ? Math.round(value) : value);
}
