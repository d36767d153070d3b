import type { Step } from '../series/time.ts';
import type { Growth } from './growth/growth.ts';
import type { GrowthPrior } from './growth/priors.ts';

export type SettingValue = number | string | boolean;

/** A choice that a method leaves to the user. Hosts build their controls and checks from these. */
export type MethodSetting = { key: string; label: string; hint: string } & (
  | { kind: 'integer' | 'number'; min: number; max: number }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'switch' }
  | { kind: 'text' }
);

export interface FitOptions {
  /** Season lengths in steps, shortest first; empty for none. */
  seasons: readonly number[];
  /** How far the caller means to forecast, for methods that choose by it. */
  horizon?: number;
  step?: Step;
  /** p, d, q and optionally P, D, Q. Chosen by the method when absent. */
  order?: readonly number[];
  /** By `MethodSetting.key`. An absent setting is automatic, or takes the method's default. */
  settings?: Readonly<Record<string, SettingValue>>;
  seed?: number;
  /** What growth is usual for the KPI, for the methods that weigh that. Default: `unknown`. */
  growthPrior?: GrowthPrior;
  /** For Auto: the growth of the whole series, where it is already known. */
  growth?: Growth;
  /** `FittedModel.warmStart` of the same method on an *earlier* part of the series: skips the model search. */
  warmStart?: unknown;
  /** Called by slow methods with the share done, 0 to 1. */
  onProgress?: (share: number) => void;
}

/** A small table that explains a fit, such as SARIMA's candidates or Auto's leaderboard. */
export interface ModelTable {
  title: string;
  /** One line on what it says, in plain words. */
  reading: string;
  headers: string[];
  rows: (string | number)[][];
}

/** One of several parts that add up to the model, such as a hybrid's linear part. */
export interface ModelPart {
  name: string;
  fitted: Float64Array;
  forecast: Float64Array;
}

export interface FittedModel {
  /** The form that was fitted, such as "ETS(M,Ad,M)". */
  label: string;
  parameters: Record<string, number | string>;
  /** How many values were estimated, the error variance included, for AIC. */
  parameterCount: number;
  /** One step ahead, as long as the series; NaN where the model has no prediction yet. */
  fitted: Float64Array;
  /** Absent where it is the Gaussian likelihood of the one-step errors. */
  logLikelihood?: number;
  notes: string[];
  forecast(horizon: number): Float64Array;
  /** Over the coming year, where the model has a growth curve. Otherwise it is read from the forecast. */
  growthPerYear?: number;
  /** The standard deviation of the forecast error at each step, where the model's theory gives one. */
  standardErrors?(horizon: number): Float64Array;
  parts?(horizon: number): ModelPart[];
  tables?: ModelTable[];
  warmStart?: unknown;
}

/** A model of a series on its working scale, once growth and any yearly pattern have been taken out. */
export interface ComponentModel {
  forecast(horizon: number): Float64Array;
  /** One step ahead; NaN where there is no prediction yet. Backtests never ask for it. */
  fitted(): Float64Array;
  parameterCount: number;
}

export type MethodGroup = 'auto' | 'classical' | 'benchmark' | 'statistical' | 'neural';

export interface Method {
  id: string;
  /** Also names the method's sheet, so at most 31 characters. */
  name: string;
  /** One sentence for a planner: when to use it. */
  description: string;
  group: MethodGroup;
  settings?: readonly MethodSetting[];
  /** Whether the method reads `FitOptions.order`. */
  takesOrder?: boolean;
  minimumLength(options: FitOptions): number;
  /** The id of a simpler method for a series shorter than `minimumLength`. */
  fallback?: string;
  /** `values` are finite, not all equal, and at least `minimumLength` long. They must not be changed. */
  fit(values: Float64Array, options: FitOptions): FittedModel;
}

export function numberSetting(settings: FitOptions['settings'], key: string): number | undefined {
  const value = settings?.[key];
  return typeof value === 'number' ? value : undefined;
}
