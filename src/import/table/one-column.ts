import { HeadroomError } from '../../common/errors.ts';
import { cellAddress, type Cell } from '../cells.ts';
import { detectDelimiter, splitLine, type Delimiter } from '../delimited.ts';
import { mostly, type Row } from '../layout/layout.ts';
import { cellText, isBlank } from '../values/text.ts';

/** Whole lines of a text export, each pasted into one cell. */
export interface OneColumn {
  column: number;
  delimiter: Delimiter;
}

/** Excel cuts a pasted semicolon export at its commas, if at all, so what follows the first cell is joined again. */
function lineOf(cells: readonly Cell[], column: number): string {
  const pieces = cells.slice(column, cells.findLastIndex((cell) => !isBlank(cell)) + 1);
  return pieces.map((piece) => (typeof piece === 'string' ? piece : cellText(piece))).join(',');
}

export function findOneColumn(sample: readonly Row[]): OneColumn | undefined {
  const rows = sample.slice(0, 100);
  const column = rows.at(-1)!.cells.findIndex((cell) => !isBlank(cell));
  const firsts = rows.map(({ cells }) => cells[column]);
  if (!mostly(firsts, (cell) => typeof cell === 'string' && /[\t;|,]/.test(cell))) return undefined;
  const delimiter = detectDelimiter(rows.map(({ cells }) => lineOf(cells, column)));
  const isAlone = ({ cells }: Row): boolean => cells.slice(column + 1).every(isBlank);
  const isSplitWhole = (row: Row): boolean => String(row.cells[column]).split(delimiter).length > 2;
  const fits =
    mostly(rows, isAlone) || (delimiter !== ',' && rows.some(isAlone) && mostly(rows, isSplitWhole));
  return fits ? { column, delimiter } : undefined;
}

export function splitOneColumn(
  name: string,
  { index, cells }: Row,
  { column, delimiter }: OneColumn,
): Cell[] {
  const cut = cells.findIndex((cell, i) => i > column && typeof cell === 'number');
  if (cut >= 0) {
    throw new HeadroomError(
      'input',
      `${name}: Excel cut this export at its decimal commas, and ${cellAddress(index, cut)} may have lost ` +
        'leading zeros. Import the file itself instead of pasting it.',
    );
  }
  return splitLine(lineOf(cells, column), delimiter);
}
