import type { Cell, CellBlock } from '../import/cells.ts';
import type { DecimalMark } from '../import/values/typed-number.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Area } from './area.ts';
import type { ValidatedCells } from './cell-features.ts';
import type { SheetInfo } from './sheet-names.ts';

export interface TransferOptions {
  signal?: AbortSignal;
  /** The share done, 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface ReadSheetOptions extends TransferOptions {
  /** Reads these cells alone. They keep their rows and columns. */
  area?: Area;
}

export interface SheetArea {
  sheet: string;
  area: Area;
}

/** An Excel Table of the planner's: its header and body, without any row of totals. */
export interface SourceTable extends SheetArea {
  name: string;
}

/** Cells for one of the planner's sheets. Strings stay text; null clears a cell. */
export interface InputCells {
  row: number;
  column: number;
  rows: Cell[][];
  /** How many of the first rows are headers. */
  headerRows?: number;
  /** In pixels, from `column`. */
  columnWidths?: number[];
  /** Anywhere on the sheet. Each replaces the rule that its cells had. */
  validated?: ValidatedCells[];
}

/** All that the pane needs of a spreadsheet. Every write can be repeated safely after a failure. */
export interface Workbook {
  listSheets(): Promise<SheetInfo[]>;
  /** The used cells, in blocks small enough for any host. */
  readSheet(name: string, options?: ReadSheetOptions): AsyncIterable<CellBlock>;
  listTables(): Promise<SourceTable[]>;
  selection(): Promise<SheetArea>;
  /** The one that the user types. Undefined if the host cannot tell. */
  decimalMark(): Promise<DecimalMark | undefined>;
  /** Selects `area`, which brings it into view. */
  showSheet(name: string, area?: Area): Promise<void>;

  /**
   * Refills Headroom's sheet in place, or makes it; under another name if the planner has taken this one. Until
   * the write is whole, the banner says that the sheet is incomplete. Gives the sheet's name in the workbook.
   */
  writeResult(sheet: PlacedSheet, options?: TransferOptions): Promise<string>;
  /** Empties one of Headroom's sheets in place, if it exists. An Excel Table keeps its headers. */
  clearResult(result: string): Promise<void>;
  /** Puts a warning in place of the stamp of one of Headroom's sheets, if it exists, until its next write. */
  setBanner(result: string, text: string): Promise<void>;

  /** Writes to one of the planner's sheets, and makes it if need be. Only when the planner has asked. */
  writeInput(name: string, cells: InputCells, options?: TransferOptions): Promise<void>;
  clearInput(name: string): Promise<void>;

  /** The text last given to `saveSettings`, here or by a co-author. It travels with the workbook. */
  loadSettings(): Promise<string | undefined>;
  saveSettings(text: string): Promise<void>;

  /** Tells of edits to the planner's sheets, by name. Gives a function that stops it. */
  onInputChanged(listener: InputListener): () => void;
  /** Tells of each selection on one of Headroom's sheets. */
  onRowSelected(listener: RowListener): () => void;
  /** Tells when a co-author has saved the settings. */
  onSettingsChanged(listener: () => void): () => void;
}

/** `isRecalculation`: the sheet's formulas were worked out again, which may have changed nothing. */
export type InputListener = (sheet: string, isRecalculation?: boolean) => void;

/** `row` is the first that is selected. */
export type RowListener = (sheet: Required<SheetInfo>, row: number) => void;
