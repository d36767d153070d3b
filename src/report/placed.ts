import type { ColumnFormat, Tone, Validation, Value } from './column.ts';

/** The row of every result sheet that holds its stamp, or a warning in its place. Zero-based, like all here. */
export const BANNER_ROW = 2;
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
export const ROW_PIXELS = 20;

export type BlockStyle = 'title' | 'subtitle' | 'heading' | 'header' | 'body' | 'paragraph';

/** A conditional format: cells that hold this text, or a number or `Time` within these bounds, take the tone. */
export type ToneRule = { tone: Tone } & ({ text: string } | { min: number; max: number });

export interface PlacedColumn {
  values: ArrayLike<Value>;
  /** `date` and `datetime` values are a `Time`, which the host turns into a serial. */
  format: ColumnFormat;
  /** Excel's number format code. */
  numberFormat: string;
  tones?: ArrayLike<Tone | undefined>;
  /** Where present, they give the same colours as `tones`, and go on doing so when a cell changes. */
  toneRules?: ToneRule[];
  /** As Excel stores them, with the leading `=`. */
  formulas?: ArrayLike<string | undefined>;
  links?: ArrayLike<string | undefined>;
  input?: Validation;
  wraps?: boolean;
  /** Keeps a header over its numbers. */
  alignRight?: boolean;
  /** Parts text from the numbers just before it, or a header from its filter button. In characters. */
  indent?: number;
}

/** A rectangle of cells in one style. */
export interface Block {
  row: number;
  column: number;
  style: BlockStyle;
  /** Equally long. */
  columns: PlacedColumn[];
}

/** Part of one column of a result sheet. */
export interface ColumnRange {
  /** The `PlacedSheet.name`. The host finds that sheet under whatever name it has in the workbook. */
  sheet: string;
  row: number;
  column: number;
  length: number;
}

/** Decides a series' colour and line. Several `series` on one chart take the palette's colours in turn. */
export type SeriesRole =
  | 'history'
  | 'fitted'
  | 'forecast'
  | 'unadjusted'
  | 'bound80'
  | 'bound95'
  | 'actual'
  | 'threshold'
  | 'limit'
  | 'points'
  | 'series';

export interface PlacedSeries {
  name: string;
  role: SeriesRole;
  values: ColumnRange;
  /** `#rrggbb`. */
  colour: string;
  /** `none` draws markers only. */
  line: 'solid' | 'dashed' | 'dotted' | 'none';
  /** In points. */
  weight: number;
}

export interface PlacedChart {
  /** `line` has times or numbers along x; `scatter` has numbers, in any order; `column` has labels. */
  type: 'line' | 'scatter' | 'column';
  title: string;
  /** The cell under the top left corner. */
  row: number;
  column: number;
  /** In pixels. */
  width: number;
  height: number;
  x: ColumnRange;
  /** For `date` and `datetime`, `min` and `max` are a `Time`. */
  xAxis: { title: string; format: ColumnFormat; numberFormat: string; min?: number; max?: number };
  yAxis: { title: string; numberFormat: string };
  series: PlacedSeries[];
}

/** A sheet's Excel Table, which starts in column A. */
export interface PlacedTable {
  name: string;
  headerRow: number;
  /** Each differs from the others. */
  headers: string[];
  /** At least 1: an Excel Table with no results has one empty row. */
  rowCount: number;
}

/** What is printed, from A1, one page wide. */
export interface PrintSetup {
  rows: number;
  columns: number;
  isLandscape: boolean;
  /** Shrinks it to one page in height too. */
  isOnePage?: boolean;
  /** The rows that start a page, so that no chart is split. */
  breaks: number[];
  /** Repeated on each later page. */
  titleRow?: number;
  /** For the foot of each page. */
  remark?: string;
}

/** A sheet with every position and style decided, so that a host has only to draw it. */
export interface PlacedSheet {
  name: string;
  blocks: Block[];
  charts: PlacedChart[];
  /** In pixels, from column A. */
  columnWidths: number[];
  frozenRows: number;
  table?: PlacedTable;
  print?: PrintSetup;
  partOf?: string;
  /** A new sheet goes in front of the others, not after them. */
  isFirst?: boolean;
  /** What the sheet was made from, and when. */
  stamp?: string;
}
