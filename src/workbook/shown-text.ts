import { format } from 'numfmt';
import type { Cell } from '../import/cells.ts';
import { storedFormat, storedValue } from './stored-cells.ts';

export const DEFAULT_COLUMN_PIXELS = 96;
const FITTED_ROWS = 40;
const CHARACTER_PIXELS = 7.4;
const WIDEST_FITTED_PIXELS = 240;

/** A cell as a spreadsheet shows it. */
export function shownText(cell: Cell, numberFormat = storedFormat(cell)): string {
  const value = storedValue(cell) ?? '';
  return typeof value === 'string' ? value : format(numberFormat, value);
}

/** Wide enough for the first rows of a table. A text with nothing to its right can run on, so it does not count. */
export function fittedWidth(rows: readonly Cell[][], column: number): number {
  const lengths = rows.slice(0, FITTED_ROWS).map((row) => {
    const cell = row[column] ?? null;
    const canRunOn =
      typeof cell === 'string' && (row[column + 1] ?? null) === null && (row[column - 1] ?? null) === null;
    return canRunOn ? 0 : shownText(cell).length;
  });
  const pixels = Math.ceil(Math.max(0, ...lengths) * CHARACTER_PIXELS) + 14;
  return Math.min(WIDEST_FITTED_PIXELS, Math.max(DEFAULT_COLUMN_PIXELS, pixels));
}
