import type { ModelPart, ModelTable } from '../models/method.ts';
import type { Grid, Time } from '../series/time.ts';
import type { Check } from './checks.ts';

/** A forecast with its 80% and 95% bounds, one value a step. */
export interface Bands {
  point: Float64Array;
  lo80: Float64Array;
  hi80: Float64Array;
  lo95: Float64Array;
  hi95: Float64Array;
}

/** Errors over observed points. MAPE and WAPE are percentages; a figure that is undefined is NaN. */
export interface Accuracy {
  observations: number;
  sse: number;
  rmse: number;
  mae: number;
  mape: number;
  /** How many points MAPE covers: it leaves out actuals of zero. */
  mapeCount: number;
  wape: number;
  mase: number;
}

/** One step ahead, over the history. */
export interface FitStatistics extends Accuracy {
  r2: number;
  durbinWatson: number;
  logLikelihood: number;
  aic: number;
  aicc: number;
  bic: number;
}

export interface CleaningChange {
  index: number;
  reason: 'outlier' | 'gap' | 'event' | 'outage' | 'holiday';
}

export interface Cleaning {
  /** The series with every change made. */
  values: Float64Array;
  /** The filter's limits; NaN where it has none. */
  lower: Float64Array;
  upper: Float64Array;
  changes: CleaningChange[];
}

export interface LevelShift {
  time: Time;
  before: number;
  after: number;
  /** Whether the fit took it as lasting. */
  accepted: boolean;
}

/** The values that a KPI can take: -Infinity or Infinity where it has no bound. */
export interface ValueRange {
  min: number;
  max: number;
  /** Only the values suggest the bound, so it yields to the planner's adjustments. */
  isMaxGuessed?: boolean;
}

/** Set only where an element was silent for more than a short gap at that end of the data. */
export interface Reporting {
  /** The time of the first observation. */
  beganAt?: Time;
  /** The time of the last observation. */
  stoppedAfter?: Time;
}

/** How forecast errors hang together over time: variances, of which only the proportions matter. */
export interface ErrorProcess {
  /** Fades from one step to the next, keeping the share `persistence`. */
  noise: number;
  persistence: number;
  /** Fades in the same way, but over weeks. */
  swing: number;
  swingPersistence: number;
  /** Of the level at the start. */
  level: number;
  /** Of each step's lasting change of level. */
  walk: number;
  /** Of the slope per step. */
  slope: number;
}

/** The one growth figure of a forecast, before adjustments. */
export interface GrowthFigure {
  /** Over the coming year, free of seasons. 0.4 is 40%. */
  perYear: number;
  source: 'history' | 'parent' | 'planner';
  /** The key of the parent, or the group of the planner's target. Absent where the parent is the whole network. */
  parent?: string;
}

/** Everything known about one series' forecast, before adjustments. Plain data. */
export interface SeriesForecast {
  /** Only where totals are wanted. */
  share?: Share;
  element: string;
  kpi: string;
  /** What a computed KPI is called. */
  kpiName?: string;
  unit?: string;
  /** The id of the method that was fitted. It differs from the one asked for after a fallback. */
  method: string;
  label: string;
  /** Index 0 is the first point of `history`; the forecast starts at index `history.length`. */
  grid: Grid;
  seasons: number[];
  /** The raw values that were fitted, from the first observation on; NaN in gaps, which may be at the end. */
  history: Float64Array;
  reporting: Reporting;
  cleaning: Cleaning;
  fitted: Float64Array;
  forecast: Bands;
  growth: GrowthFigure;
  errorProcess: ErrorProcess;
  /** How much of the lasting error's variance the KPI's elements have in common, 0 to 1. */
  sharedShare: number;
  range: ValueRange;
  /** The raw values that `holdout` kept back; empty without it. */
  heldBack: Float64Array;
  parameters: Record<string, number | string>;
  fit: FitStatistics;
  /** On points that the fit did not see: `heldBack` if there are any, else a backtest. Absent if too short. */
  heldOut?: Accuracy;
  levelShifts: LevelShift[];
  parts: ModelPart[];
  tables: ModelTable[];
  notes: string[];
  checks: Check[];
}

/** What a series brings to its parents' totals, beside its forecast. */
export interface Share {
  /** One for all times, or one for each step of the history and then of the forecast. Absent if unknown. */
  weights?: number | Float64Array;
  /** Each value is that of the element's own busiest hour. */
  isAtOwnHour?: boolean;
  /** The last weeks hour by hour from a midnight, if each value is its period's highest hour. */
  hours?: { start: number; values: Float64Array };
}
