import type { Formula } from './formula.ts';
import type { PlacedChart } from './placed.ts';

/** NaN and null are empty cells. A string is always text, whatever it starts with. */
export type Value = string | number | null;

/**
 * `percent` holds 45 for 45%, and `share` holds 0.45, as a cell does in which someone has typed 45%. `date` and
 * `datetime` hold a `Time`. `number` takes its decimals from the size of the column's values; `general` is for a
 * column of unlike numbers and text.
 */
export type ColumnFormat =
  'text' | 'general' | 'integer' | 'number' | 'percent' | 'share' | 'date' | 'datetime';

/** A status colour, or a step of a heat map. A status also needs words: colour alone is not enough. */
export type Tone = 'good' | 'warning' | 'bad' | 'muted' | 'heat1' | 'heat2' | 'heat3' | 'heat4';

/**
 * What Excel lets someone type in a cell. `hint` shows when the cell is selected. Bounds are whole
 * numbers. Text with no `length` may be anything.
 */
export type Validation = { hint?: string } & (
  | { kind: 'list'; choices: readonly string[] }
  | { kind: 'number'; min?: number }
  | { kind: 'date' }
  | { kind: 'text'; length?: number }
);

export interface Column {
  header: string;
  format: ColumnFormat;
  /** A Float64Array keeps a long numeric column cheap. */
  values: ArrayLike<Value>;
  /** Tones that follow from the values, as those of a status do, become conditional formats. */
  tones?: ArrayLike<Tone | undefined>;
  /** Where a row has one, `values` holds its result, for hosts that do not calculate. */
  formulas?: ArrayLike<Formula | undefined>;
  /** The sheet that each row leads to: a `Sheet.name`, or the name of one of the planner's. */
  links?: ArrayLike<string | undefined>;
  /** Makes these cells for the reader to fill in. */
  input?: Validation;
}

export interface Table {
  kind: 'table';
  title: string;
  /**
   * Makes this the sheet's main table: an Excel Table, called `Capacity_Ranking` for "Ranking" on the sheet
   * "Capacity". A sheet has at most one, since a filter hides whole rows. Planners' formulas hold the name and the
   * headers, so neither changes, and a column stays even when it is empty.
   */
  name?: string;
  /** For data that is there to be computed with: only its first rows are printed, and nothing below them. */
  isBulk?: boolean;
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

/** Sentences, each wrapped to the page's width. */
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
  /** From the top, starting in column A. They print one page wide. Charts in a row share a line if there is room. */
  items: SheetItem[];
  /** Makes `items` one upright page, and the only one that is printed. These follow below it. */
  appendix?: SheetItem[];
  /** The numbers behind charts and formulas. They stand side by side to the right, and are not printed. */
  workings?: Table[];
  /** The sheet that this one goes with. It is emptied whenever that one is written or reset without it. */
  partOf?: string;
}

export type Report = Sheet[];
