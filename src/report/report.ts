import type { Column } from './column.ts';
import type { PlacedChart, SeriesRole } from './placed.ts';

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
  type: PlacedChart['type'];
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
