import type { PlacedChart } from './placed.ts';

/** NaN and null are empty cells. A string is always text, whatever it starts with. */
export type Value = string | number | null;

/**
 * `percent` holds 45 for 45%. `date` and `datetime` hold a `Time`. `number` takes its decimals from the size
 * of the column's values; `general` is for a column of unlike numbers and text.
 */
export type ColumnFormat = 'text' | 'general' | 'integer' | 'number' | 'percent' | 'date' | 'datetime';

/** A status colour, or a step of a heat map. A status also needs words: colour alone is not enough. */
export type Tone = 'good' | 'warning' | 'bad' | 'muted' | 'heat1' | 'heat2' | 'heat3' | 'heat4';

export interface Column {
  header: string;
  format: ColumnFormat;
  /** A Float64Array keeps a long numeric column cheap. */
  values: ArrayLike<Value>;
  tones?: ArrayLike<Tone | undefined>;
}

export interface Table {
  kind: 'table';
  title: string;
  /** Equally long. */
  columns: Column[];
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

export interface ChartSeries {
  column: Column;
  role: SeriesRole;
  /** Default: the column's header. */
  name?: string;
}

/**
 * A chart draws columns. Those that are in one of the sheet's tables are drawn from there; the layout writes
 * the others beside the tables.
 */
export interface Chart {
  kind: 'chart';
  /** `line` has times or numbers along x; `scatter` has numbers, in any order; `column` has labels. */
  type: 'line' | 'scatter' | 'column';
  title: string;
  x: Column;
  series: ChartSeries[];
  yTitle?: string;
  /** Draws rows `from` to just before `to`. Default: all. */
  rows?: { from: number; to: number };
}

/** Sentences, each wrapped to the lane's width. */
export interface Paragraphs {
  kind: 'text';
  title?: string;
  lines: string[];
}

/** A copy of a chart from another result sheet, which goes on drawing that sheet's cells. */
export interface BorrowedChart {
  kind: 'borrowed-chart';
  chart: PlacedChart;
}

export type SheetItem = Table | Chart | BorrowedChart | Paragraphs;

export interface Sheet {
  name: string;
  title: string;
  subtitle: string;
  /** Lanes stand side by side, and each stacks its items. A long table goes first or alone in its lane. */
  lanes: SheetItem[][];
}

export type Report = Sheet[];
