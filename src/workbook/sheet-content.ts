import type { Cell } from '../import/cells.ts';
import type { PlacedSheet } from '../report/placed.ts';

/** One of the planner's sheets. */
export interface InputSheet {
  name: string;
  result?: undefined;
  /** From A1, with no holes. Rows may be ragged. */
  rows: readonly Cell[][];
  /** The indices of the rows that are drawn as headers. */
  headerRows: readonly number[];
  /** In pixels, from column A; a hole is the default width. */
  columnWidths: readonly (number | undefined)[];
}

/** One of Headroom's sheets. */
export interface ResultSheet {
  name: string;
  /** The `PlacedSheet.name` it was made for. */
  result: string;
  placed: PlacedSheet;
  banner: string;
}

/** A sheet as plain data. It is replaced, never changed, so a new object means new content. */
export type SheetContent = InputSheet | ResultSheet;

/** A whole workbook as plain data. */
export interface WorkbookContent {
  sheets: readonly SheetContent[];
  /** The name of the sheet on show. */
  active?: string;
  settings?: string;
}

export function inputSheet(name: string, rows: readonly Cell[][] = []): InputSheet {
  return { name, rows, headerRows: [], columnWidths: [] };
}

export function emptyResult(result: string): PlacedSheet {
  return { name: result, blocks: [], charts: [], columnWidths: [], frozenRows: 0 };
}
