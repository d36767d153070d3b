import type { KpiMeaning } from './meaning.ts';
import type { Grid } from './time.ts';

/** One KPI of one element. */
export interface Series {
  element: string;
  kpi: string;
  grid: Grid;
  /** NaN is missing. The array owns its buffer, since posting a view to a worker copies all that is behind it. */
  values: Float64Array;
  /** `%` marks a percentage, held as 0 to 100. */
  unit?: string;
  /** Absent where nothing is known of the KPI. */
  meaning?: KpiMeaning;
}

export interface NetworkElement {
  name: string;
  /** Descriptive columns by header: parents (site, RNC), ids, coordinates. */
  attributes: Record<string, string>;
  /** The headers of those that only describe it, and make no level or group: measures, dates, constants. */
  details?: readonly string[];
}

/** Series on one grid: each has `length` values. An element that lacks a KPI has no series for it. */
export interface Dataset {
  grid: Grid;
  length: number;
  /** Sorted by name. */
  elements: NetworkElement[];
  /** The header of the column that names the elements, or several joined by ` / `. Absent if none does. */
  elementHeader?: string;
  /** Its rows are computer units, which go under the elements of the other tables. */
  isOfUnits?: boolean;
  /** In the order of the input's columns. */
  kpis: string[];
  /** By element, then in the order of `kpis`. */
  series: Series[];
}

/** A series that a job left out, and why. */
export interface Skipped {
  element: string;
  kpi: string;
  reason: string;
  /** Set where the fault is Headroom's and not the data's: the error's stack. */
  bug?: string;
}
