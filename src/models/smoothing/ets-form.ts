import type { SeasonalForm } from '../../series/classical-decomposition.ts';

export const TRENDS = ['none', 'additive', 'damped', 'multiplicative', 'multiplicative-damped'] as const;

/** One member of the ETS family: its error, trend and season. */
export interface EtsForm {
  error: SeasonalForm;
  trend: (typeof TRENDS)[number];
  season: SeasonalForm | 'none';
}

/** The states before the first observation or after the last. */
export interface EtsStates {
  level: number;
  /** A step, or a ratio if the trend is multiplicative; 0 with no trend. */
  slope: number;
  /** One for each step of the cycle, from the series' first point; a single 0 with no season. */
  indices: Float64Array;
}

/** In state-space form, where beta is at most alpha and gamma at most 1 − alpha. */
export interface EtsParameters extends EtsStates {
  alpha: number;
  beta: number;
  gamma: number;
  phi: number;
}

const LETTERS = {
  none: 'N',
  additive: 'A',
  damped: 'Ad',
  multiplicative: 'M',
  'multiplicative-damped': 'Md',
};

export function etsLabel({ error, trend, season }: EtsForm): string {
  return `ETS(${LETTERS[error]},${LETTERS[trend]},${LETTERS[season]})`;
}

export function hasDamping({ trend }: EtsForm): boolean {
  return trend === 'damped' || trend === 'multiplicative-damped';
}

export function compounds({ trend }: EtsForm): boolean {
  return trend === 'multiplicative' || trend === 'multiplicative-damped';
}

/** Smoothing parameters, free initial states and the error variance. */
export function etsParameterCount(form: EtsForm, season: number): number {
  return (
    3 + (form.trend === 'none' ? 0 : 2) + (hasDamping(form) ? 1 : 0) + (form.season === 'none' ? 0 : season)
  );
}

export function blankParameters(season: number): EtsParameters {
  return { alpha: 0, beta: 0, gamma: 0, phi: 1, level: 0, slope: 0, indices: new Float64Array(season) };
}
