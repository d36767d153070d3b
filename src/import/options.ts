import type { KeyCorrection } from '../network/join.ts';
import type { Cell } from './cells.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
};

/** The steps at which OSS tools report. */
export const EXPORT_STEPS = ['5 minutes', '15 minutes', '30 minutes', 'hour', 'day', 'week', 'month'];

/** `kpi-name` is a column whose cells name the KPI of their row. */
export const COLUMN_ROLES = ['time', 'element', 'attribute', 'kpi', 'kpi-name', 'ignore'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The planner's corrections. All that is left out is guessed. */
export interface ReadOptions {
  dateOrder?: DateOrder;
  /** The decimal mark of numbers that could be read either way, such as 1,234. */
  decimal?: 'point' | 'comma';
  /** The code page of text files that carry no byte-order mark, such as `windows-1251`. */
  encoding?: string;
  /** The year in which dates without one begin. */
  year?: number;
  /** Such as `15 minutes` or `day`. */
  step?: string;
  /** One-based. */
  headerRow?: number;
  /** By header, so that a correction holds wherever the column stands in the next paste. */
  columns?: readonly { header: string; role: ColumnRole }[];
  /** Of an .xlsx file, read only these sheets. */
  sheets?: readonly string[];
  /** The keys of tables of attributes, where those that were found are wrong. */
  joins?: readonly KeyCorrection[];
  /** Combines elements into their parent, such as `RNC name` or `Site:max`. Applied before `aggregate`. */
  groupBy?: string;
  /** Such as `day:max`. */
  aggregate?: string;
  /** Tells a Settings sheet that has lost its mark, by its first rows. */
  holdsSettings?(rows: readonly (readonly Cell[])[]): boolean;
}
