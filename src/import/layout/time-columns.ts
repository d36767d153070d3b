import type { Cell } from '../cells.ts';
import type { ReadOptions, ColumnRole } from '../options.ts';
import { parseAnyDate, parseCompactDate, parseDate, parseWeek } from '../values/dates.ts';
import { isMissing, readNumber } from '../values/numbers.ts';
import { cleanText, type MaybeCell } from '../values/text.ts';
import { mostly, type Row } from './layout.ts';
import { namesMeasure, objectLevel, timePartOf } from './vocabulary.ts';

export function statedRole(options: ReadOptions, header: string): ColumnRole | undefined {
  const wanted = header.toLowerCase();
  return options.columns?.findLast((column) => cleanText(column.header).toLowerCase() === wanted)?.role;
}

/** The cells of a column that are not empty or marked as missing. */
export function presentCells(rows: readonly Row[], column: number): Cell[] {
  return rows.map((row) => row.cells[column]).filter((cell) => !isMissing(cell));
}

export function isYear(cell: MaybeCell): boolean {
  const { value } = readNumber(cell);
  return Number.isInteger(value) && value >= 1980 && value <= 2100;
}

/** Whether a cell that is known to stand for a time gives a date or a year, and not just an hour. */
export function isDateOrYear(cell: MaybeCell): boolean {
  return parseAnyDate(cell) !== undefined || isYear(cell);
}

/** How to tell a date under this header: a number counts as one only if the header says so. */
export function dateTestFor(header: string, options: ReadOptions): (cell: MaybeCell) => boolean {
  const stated = statedRole(options, header);
  const part = timePartOf(header);
  if (stated && stated !== 'time') return () => false;
  if (part === 'year') return (cell) => isYear(cell) || parseDate(cell) !== undefined;
  if (part === 'week') return (cell) => parseWeek(cell) !== undefined;
  if (stated || part === 'date') return isDateOrYear;
  if (part && part !== 'weekday') return (cell) => parseAnyDate(cell) !== undefined;
  // A cell may well be called MAR01, and a port 1/2.
  if (objectLevel(header) > 0 && !/time/i.test(header)) return () => false;
  if (namesMeasure(header)) return (cell) => parseDate(cell) !== undefined;
  return (cell) => (parseDate(cell) ?? parseCompactDate(cell)) !== undefined;
}

export function holdsDates(header: string, cells: readonly Cell[], options: ReadOptions): boolean {
  return mostly(cells, dateTestFor(header, options));
}
