import * as z from 'zod/mini';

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

/** The planner's corrections. All that is left out is guessed. Workbooks store this as JSON. */
export const readOptionsSchema = z.object({
  dateOrder: z.optional(z.enum(DATE_ORDERS)),
  /** The decimal mark of numbers that could be read either way, such as 1,234. */
  decimal: z.optional(z.enum(['point', 'comma'])),
  /** The code page of text files that carry no byte-order mark, such as `windows-1251`. */
  encoding: z.optional(z.string()),
  /** The year in which dates without one begin. */
  year: z.optional(z.int().check(z.minimum(1970), z.maximum(2200))),
  /** Such as `15 minutes` or `day`. */
  step: z.optional(z.string()),
  /** One-based. */
  headerRow: z.optional(z.int().check(z.minimum(1))),
  /** By header, so that a correction holds wherever the column stands in the next paste. */
  columns: z.optional(z.array(z.object({ header: z.string(), role: z.enum(COLUMN_ROLES) }))),
  /** Of an .xlsx file, read only these sheets. */
  sheets: z.optional(z.array(z.string())),
  /** Combines elements into their parent, such as `RNC name` or `Site:max`. Applied before `aggregate`. */
  groupBy: z.optional(z.string()),
  /** Such as `day:max`. */
  aggregate: z.optional(z.string()),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;
