import type { Chart, ColumnFormat, SeriesRole, Tone, Value } from './report.ts';

/** The row of every result sheet that is kept free for a warning, such as "stale". Zero-based, like all here. */
export const BANNER_ROW = 2;
export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;
export const ROW_PIXELS = 20;

export type BlockStyle = 'title' | 'subtitle' | 'heading' | 'header' | 'body' | 'paragraph';

export interface PlacedColumn {
  values: ArrayLike<Value>;
  /** `date` and `datetime` values are a `Time`, which the host turns into a serial. */
  format: ColumnFormat;
  /** Excel's number format code. */
  numberFormat: string;
  tones?: ArrayLike<Tone | undefined>;
  /** Keeps a header over its numbers. */
  alignRight?: boolean;
  /** Parts text from the right-aligned numbers just before it. */
  indent?: boolean;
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
  type: Chart['type'];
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

/** A sheet with every position and style decided, so that a host has only to draw it. */
export interface PlacedSheet {
  name: string;
  blocks: Block[];
  charts: PlacedChart[];
  /** In pixels, from column A. */
  columnWidths: number[];
  frozenRows: number;
}
