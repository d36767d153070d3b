import type { Cell } from '../cells.ts';
import type { ColumnRole } from '../options.ts';

export interface Row {
  /** Zero-based, within its sheet or file. */
  index: number;
  cells: Cell[];
}

/**
 * `time`: a date or a part of one. `granularity`: the length of the row's period. `label`: describes the
 * element; which labels name it is settled once all rows are in. `unit`, `bin` and `kpi-group`: those of the
 * row's KPI. `flag`: whether the row's values can be trusted.
 */
export type ColumnUse =
  'time' | 'granularity' | 'label' | 'kpi-name' | 'unit' | 'bin' | 'kpi-group' | 'flag' | 'value' | 'ignore';

export interface Column {
  index: number;
  header: string;
  use: ColumnUse;
  /** The planner's correction, if there is one. */
  stated?: ColumnRole;
  example: string;
  /** An empty cell repeats the one above, as in a pivot table or under merged cells. */
  fillsDown: boolean;
}

/** A column of values whose header tells their time, KPI or element. */
export interface PivotColumn {
  index: number;
  time?: Cell;
  kpi?: string;
  element?: string;
}

export interface Header {
  /** The main header first. Empty if the table has none. */
  rows: Row[];
  /** One for each column; empty where the header is. */
  names: string[];
  /** Empty unless the table is pivoted. */
  pivot: PivotColumn[];
}

/** Headings on rows of their own, as in a pivot table's compact form. */
export interface Outline {
  /** The column that holds the headings and the items under them. */
  column: number;
  /** How many levels of headings there are. They become the columns from `end` on. */
  depth: number;
  end: number;
  /** The texts that are known to be no headings. */
  items: ReadonlySet<string>;
  /** The items are times. */
  hasTimes: boolean;
}

export interface Layout {
  headerRows: Row[];
  /** Without the pivot's columns. */
  columns: Column[];
  pivot: PivotColumn[];
  width: number;
  outline?: Outline;
}

/** Whether `test` holds for more than half of the items. */
export function mostly<Item>(items: readonly Item[], test: (item: Item) => unknown): boolean {
  return items.filter(test).length * 2 > items.length;
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((width, row) => Math.max(width, row.cells.length), 0);
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}
