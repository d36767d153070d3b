import type { Time } from '../series/time.ts';

/** A cell with a date or time format. The host has already applied the workbook's date system. */
export interface TimeCell {
  kind: 'time';
  time: Time;
}

/** A cell that holds only a clock time or a duration, as a fraction of a day. */
export interface ClockCell {
  kind: 'clock';
  days: number;
}

/** A cell with a percent format: 45% has the fraction 0.45. */
export interface PercentCell {
  kind: 'percent';
  fraction: number;
}

/** An Excel error, such as `#DIV/0!`. */
export interface ErrorCell {
  kind: 'error';
  code: string;
}

/** What a host knows of a cell. An empty cell is null. */
export type Cell = string | number | boolean | null | TimeCell | ClockCell | PercentCell | ErrorCell;

/** Consecutive rows of a sheet, each starting at column A. Rows may be ragged. */
export interface CellBlock {
  /** Zero-based. */
  firstRow: number;
  rows: Cell[][];
}

/** The letters of a zero-based column: 0 is A, 26 is AA. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column)}${row + 1}`;
}
