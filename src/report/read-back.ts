// Results live in sheets, so the pane reads them back from there: by title and header, never by address.
import type { Cell } from '../import/cells.ts';
import type { Value } from './column.ts';

/** The columns by which a result's table is found. */
export const NAME_HEADERS = { rank: 'Rank', element: 'Element' } as const;

/** A table's row by its headers, for a column list to `read`. A date is a `Time`. */
export type RowValues = Record<string, Value | undefined>;

export interface FoundTable {
  headerRow: number;
  column: number;
  headers: string[];
  rows: RowValues[];
}

function valueOf(cell: Cell = null): Value {
  if (typeof cell === 'boolean') return String(cell);
  if (cell === null || typeof cell !== 'object') return cell;
  if (cell.kind === 'error') return cell.code;
  return cell.kind === 'time' ? cell.time : cell.kind === 'clock' ? cell.days : cell.fraction;
}

export function rowValues(headers: readonly string[], cells: readonly Cell[] = [], column = 0): RowValues {
  return Object.fromEntries(headers.map((header, i) => [header, valueOf(cells[column + i])]));
}

/** It ends at the first empty header, and at the first row that is empty under those. */
function tableAt(cells: readonly Cell[][], headerRow: number, column: number): FoundTable {
  const headers: string[] = [];
  for (let header; (header = valueOf(cells[headerRow]?.[column + headers.length]));)
    headers.push(String(header));
  const rows: RowValues[] = [];
  for (let row = headerRow + 1; row < cells.length; row++) {
    const values = rowValues(headers, cells[row], column);
    if (Object.values(values).every((value) => value === null)) break;
    rows.push(values);
  }
  return { headerRow, column, headers, rows };
}

export function tableTitled(cells: readonly Cell[][], title: string): FoundTable | undefined {
  // A title may also be another table's header, as "Forecast" is, but nothing stands to the left of a title.
  const columnIn = (row: Cell[]): number => row.findIndex((cell, i) => cell === title && !row[i - 1]);
  const row = cells.findIndex((each) => columnIn(each) >= 0);
  return row < 0 ? undefined : tableAt(cells, row + 1, columnIn(cells[row]));
}

/** The first table that starts in column A and has a column of elements. */
export function elementTable(cells: readonly Cell[][]): FoundTable | undefined {
  const { rank, element } = NAME_HEADERS;
  const row = cells.findIndex((each) => each[0] === element || (each[0] === rank && each.includes(element)));
  return row < 0 ? undefined : tableAt(cells, row, 0);
}

export function subtitleOf(cells: readonly Cell[][]): string {
  return String(valueOf(cells[1]?.[0]) ?? '');
}

/** The text under a heading, with the lines that the layout wrapped joined again. */
export function textTitled(cells: readonly Cell[][], title: string): string {
  const lines = cells.map((row) => valueOf(row[0]));
  const first = lines.indexOf(title) + 1;
  const end = lines.findIndex((line, i) => i >= first && !line);
  return first > 0 ? lines.slice(first, end < 0 ? undefined : end).join(' ') : '';
}
