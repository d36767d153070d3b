import type { Direction, KpiKind } from '../series/meaning.ts';

/**
 * How a KPI's values become one value for a longer period. `busy-hour` is the worst hourly mean; `busy-hour-sum` is
 * the largest hourly total, and exists only for whole days; `ratio` applies the formula to the period's totals.
 */
export const KPI_AGGREGATIONS = ['busy-hour', 'busy-hour-sum', 'ratio', 'sum', 'mean', 'max', 'min'] as const;
export const PLANES = ['control', 'user'] as const;

export type KpiAggregation = (typeof KPI_AGGREGATIONS)[number];
export type Plane = (typeof PLANES)[number];

export interface KpiDefinition {
  id: string;
  formula: string;
  name?: string;
  unit?: string;
  /** Default: what its name and unit suggest. */
  kind?: KpiKind;
  /** Default: `busy-hour`. */
  aggregation?: KpiAggregation;
  /** Takes the value at the busy hour of this other KPI, so that values that are added or compared go together. */
  busyHourOf?: string;
  limit?: number;
  /** The planning threshold, in percent of the limit. Default: 70 of a capacity that the planner gives, else 100. */
  threshold?: number;
  /** Default: `above`. */
  direction?: Direction;
  /** Marks a reactive counter, which tells that this other KPI is overloaded already. It is never forecast. */
  warnsAbout?: string;
  /** Marks a unit's load, to be compared with the fill factor. */
  plane?: Plane;
}

/** What a pack knows of a counter. A formula may also name any column that is not listed. */
export interface CounterDefinition {
  id: string;
  name?: string;
  /** Other headers under which it is found. `prb* util*` finds a header with words that start so. */
  aliases?: string[];
  /** With `%` or `Mbit/s`, a column in fractions or in another bit rate is converted. */
  unit?: string;
}

export interface Pack {
  name: string;
  counters: readonly CounterDefinition[];
  kpis: readonly KpiDefinition[];
}

/** The planner's word on which column holds a counter. */
export interface ColumnMapping {
  counter: string;
  column: string;
}

/** "Fill factor", or the id of a KPI that has no name. */
export function labelOf({ id, name }: KpiDefinition): string {
  return name ?? id;
}
