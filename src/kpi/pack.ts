import type { Direction, KpiKind } from '../series/meaning.ts';
import type { Term } from './meaning/terms.ts';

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
  /** A column in another unit of the same sort is converted. */
  unit?: string;
  /** A lone column is not converted, since the planner's limits are in its unit. */
  keepsOwnUnit?: boolean;
  /** The values that it can really take. A column or a formula that gives others is not used. */
  range?: [lowest: number, highest: number];
  /** Finds it among free-text headers, in the place of its name and aliases. */
  guess?: Guess;
  /** For a vendor's counter that a parent must average: the number of samples under a sum of users. */
  overElements?: 'sum' | 'mean';
}

/** What the column of a counter is like. */
export interface Guess {
  kind: KpiKind;
  /** Default: `downlink`, for which a column of both directions will do. */
  link?: 'downlink' | 'uplink';
  /** The header has a term of each list. */
  needs?: Term[][];
  /** A header with one of these stands in for one that has the `needs`. */
  otherwise?: Term[];
  never?: Term[];
  prefers?: Term[];
  avoids?: Term[];
  /** The pack is of little use without it, so the planner is asked if nothing fits. */
  isAskedFor?: boolean;
}

/** How one of a pack's counters follows from a vendor's own. For the braces in `formula`, see `writeOut`. */
export interface VendorFormula {
  for: string;
  formula: string;
  bins?: number;
  classes?: number;
  /** Two sources agree on it, or it fits a real file. */
  checked?: boolean;
}

export interface Vendor {
  name: string;
  /** Those that have another name or a unit. */
  counters?: readonly CounterDefinition[];
  /** The best first. */
  formulas: readonly VendorFormula[];
}

/** What equipment of one type can carry at one capacity step. */
export interface CapacityStep {
  type: string;
  step: string;
  /** By KPI id. */
  limits: Readonly<Record<string, number>>;
  note?: string;
}

/** Equipment that is bought in steps, each of which sets several limits at once. */
export interface Equipment {
  /** Such as "RNC". The Settings sheet's tables are named after it. */
  name: string;
  /** The KPIs whose limits a step sets, with their headers in those tables. */
  limits: readonly { kpi: string; header: string; unit?: string }[];
  /** The KPI whose limit tells which of two steps is larger. Default: the first. */
  sizedBy?: string;
  steps: readonly CapacityStep[];
}

export interface Pack {
  name: string;
  /** For a person. Default: the name. */
  title?: string;
  equipment?: Equipment;
  /** The KPI that tells how full an element is as a whole. It is charted with its parts and against the units' loads. */
  fill?: string;
  counters: readonly CounterDefinition[];
  kpis: readonly KpiDefinition[];
  vendors?: readonly Vendor[];
  /** The formulas that were not checked against a vendor's manual. One that the planner edits is theirs. */
  unchecked?: readonly string[];
}

/** The planner's word on which column holds a counter. */
export interface ColumnMapping {
  counter: string;
  column: string;
}

/** "Fill factor", or the id of a KPI that has no name. */
export function labelOf({ id, name }: Pick<KpiDefinition, 'id' | 'name'>): string {
  return name ?? id;
}
