import type { Cell } from '../import/cells.ts';
import type { PlacedSheet } from '../report/placed.ts';
import { widthOf } from './area.ts';
import type { ValidatedCells } from './cell-features.ts';
import type { InputCells } from './workbook.ts';

/** Cells of one row that are drawn as a header. */
export interface HeaderLine {
  row: number;
  column: number;
  width: number;
}

/** Ties a sheet to one of `WorkbookContent.original`, which holds all of it that is not a value. */
export interface SheetOrigin {
  /** Its name there. */
  name: string;
  /** None of its cells stands any more, not even one that has the same value. */
  isCleared?: boolean;
}

/** One of the planner's sheets. */
export interface InputSheet {
  name: string;
  result?: undefined;
  /** From A1, with no holes. Rows may be ragged. */
  rows: readonly Cell[][];
  headers: readonly HeaderLine[];
  /** In pixels, from column A; a hole is the default width. */
  columnWidths: readonly (number | undefined)[];
  validated?: readonly ValidatedCells[];
  origin?: SheetOrigin;
  /** The workbook that it came from, if it brought nothing but its values. */
  valuesFrom?: string;
}

/** One of Headroom's sheets. */
export interface ResultSheet {
  name: string;
  /** The `PlacedSheet.name` it was made for. */
  result: string;
  placed: PlacedSheet;
  banner: string;
  origin?: SheetOrigin;
}

/** A sheet as plain data. It is replaced, never changed, so a new object means new content. */
export type SheetContent = InputSheet | ResultSheet;

/** A whole workbook as plain data. */
export interface WorkbookContent {
  sheets: readonly SheetContent[];
  /** The name of the sheet on show. */
  active?: string;
  settings?: string;
  /** The .xlsx file that was opened. */
  original?: Uint8Array;
}

export function inputSheet(name: string, rows: readonly Cell[][] = []): InputSheet {
  return { name, rows, headers: [], columnWidths: [] };
}

export function clearedOrigin({ origin }: SheetContent): Pick<SheetContent, 'origin'> {
  return origin ? { origin: { name: origin.name, isCleared: true } } : {};
}

/** The same sheet of the file, with no cells. */
export function emptied(sheet: InputSheet): InputSheet {
  return { ...inputSheet(sheet.name), ...clearedOrigin(sheet) };
}

export function emptyResult(result: string): PlacedSheet {
  return { name: result, blocks: [], charts: [], columnWidths: [], frozenRows: 0 };
}

/** The sheet as it is after a write. Rows that are not written stay the same objects. */
export function withCells(sheet: InputSheet, cells: InputCells): InputSheet {
  const rows = sheet.rows.slice();
  while (rows.length < cells.row + cells.rows.length) rows.push([]);
  cells.rows.forEach((written, i) => {
    rows[cells.row + i] = overwrite(rows[cells.row + i], cells.column, written);
  });
  while (rows.at(-1)?.length === 0) rows.pop();

  const columnWidths = sheet.columnWidths.slice();
  cells.columnWidths?.forEach((width, i) => (columnWidths[cells.column + i] = width));
  const fresh = cells.validated ?? [];
  const kept = sheet.validated?.filter(({ column }) => !fresh.some((each) => each.column === column)) ?? [];
  const headers = [...sheet.headers, ...headerLinesOf(cells)];
  return { ...sheet, rows, columnWidths, headers, validated: [...kept, ...fresh] };
}

function overwrite(old: readonly Cell[], column: number, written: readonly Cell[]): Cell[] {
  const row = old.slice();
  while (row.length < column) row.push(null);
  written.forEach((cell, i) => {
    const empty = cell === '' || (typeof cell === 'number' && !Number.isFinite(cell));
    row[column + i] = empty ? null : cell;
  });
  while (row.at(-1) === null) row.pop();
  return row;
}

/** Each is as wide as the widest, so that a title which runs on stays on the header's colour. */
export function headerLinesOf({ row, column, rows, headerRows = 0 }: InputCells): HeaderLine[] {
  const width = widthOf(rows.slice(0, headerRows));
  return width === 0 ? [] : Array.from({ length: headerRows }, (_, i) => ({ row: row + i, column, width }));
}

export function isHeader({ headers }: InputSheet, row: number, column: number): boolean {
  return headers.some(
    (line) => line.row === row && column >= line.column && column < line.column + line.width,
  );
}
