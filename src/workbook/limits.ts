import { HeadroomError } from '../common/errors.ts';
import { counted, formatNumber } from '../common/text.ts';
import { MAX_COLUMNS, MAX_ROWS, type PlacedSheet } from '../report/placed.ts';
import { widthOf } from './area.ts';
import { extentOf, type Extent } from './placed-cells.ts';
import type { InputCells } from './workbook.ts';

const LONGEST_TEXT = 32_767;

/** A text that is too long for a cell would fail the whole write. */
export function fitText(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

export function checkResultFits(sheet: PlacedSheet): void {
  checkFits(sheet.name, extentOf(sheet));
}

export function checkInputFits(name: string, { row, column, rows }: InputCells): void {
  checkFits(name, { rows: row + rows.length, columns: column + widthOf(rows) });
}

function checkFits(name: string, { rows, columns }: Extent): void {
  if (rows <= MAX_ROWS && columns <= MAX_COLUMNS) return;
  const [needed, most] =
    rows > MAX_ROWS ? [counted(rows, 'row'), MAX_ROWS] : [counted(columns, 'column'), MAX_COLUMNS];
  throw new HeadroomError(
    'input',
    `The sheet "${name}" would need ${needed}, and a sheet holds ${formatNumber(most)}. ` +
      'Nothing was written. Use fewer elements or KPIs at a time.',
  );
}
