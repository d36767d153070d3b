import { fitLine, maximum, minimum } from '../../numeric/descriptive.ts';
import { applySeason, type SeasonalForm } from '../../series/classical-decomposition.ts';
import type { FittedModel } from '../method.ts';

/** How far a trend may outrun the history's own overall slope, once it has crossed the history's range. */
const SLOPE_ALLOWANCE = 2;

/** A smoothing model after its last observation. Each error moves the states by these shares of itself. */
export interface FinalState {
  level: number;
  /** A step, or a ratio with `compound`. */
  slope?: number;
  compound?: boolean;
  /** The indices of the coming cycle, next step first. */
  indices?: Float64Array;
  form?: SeasonalForm;
  alpha: number;
  beta?: number;
  gamma?: number;
  phi?: number;
  /** Of the one-step errors; a share of the forecast with `relativeErrors`. */
  sigma: number;
  relativeErrors?: boolean;
}

export type Projection = Required<Pick<FittedModel, 'forecast' | 'standardErrors' | 'notes'>>;

/** The most that the trend may have moved the level by a step. */
type TrendLimit = (step: number) => number;

const DEFAULTS = {
  slope: 0,
  compound: false,
  indices: Float64Array.of(0),
  form: 'additive',
  beta: 0,
  gamma: 0,
  phi: 1,
  relativeErrors: false,
} as const;

/**
 * Carries the states forward. Errors are exact for additive models and close for the others.
 * A slope learnt from the last few points says little about next year, so its total effect is limited to what
 * `history` supports; `notes` says so if that happens within `wantedHorizon`.
 */
export function project(given: FinalState, history: Float64Array, wantedHorizon = 0): Projection {
  const state = { ...DEFAULTS, ...given };
  const { level, slope, beta, phi, indices, form } = state;
  const limitAt = slope !== 0 || beta > 0 ? trendLimit(history) : () => Infinity;
  const moveAfter = (steps: number): number =>
    state.compound ? level * (slope ** steps - 1) : slope * steps;

  function forecast(horizon: number): Float64Array {
    const path = dampedSteps(phi, horizon);
    for (let step = 0; step < horizon; step++) {
      const move = Math.max(-limitAt(step), Math.min(limitAt(step), moveAfter(path[step])));
      path[step] = applySeason(level + move, indices[step % indices.length], form);
    }
    return path;
  }

  const heldFrom = dampedSteps(phi, wantedHorizon).findIndex(
    (steps, step) => Math.abs(moveAfter(steps)) > limitAt(step),
  );
  const note = `From step ${heldFrom + 1} the trend is held back: the history does not support so large a move.`;
  return {
    forecast,
    standardErrors: (horizon) =>
      spreadOf(state, forecast(horizon), limitAt).map((size, step) => size * seasonFactor(state, step)),
    notes: heldFrom < 0 ? [] : [note],
  };
}

function trendLimit(history: Float64Array): TrendLimit {
  const range = maximum(history) - minimum(history);
  const slope = SLOPE_ALLOWANCE * Math.abs(fitLine(history).slope);
  return (step) => range + slope * (step + 1);
}

function seasonFactor({ form, indices }: Required<FinalState>, step: number): number {
  return form === 'additive' ? 1 : Math.abs(indices[step % indices.length]);
}

/**
 * Each step's standard error, with a multiplicative season taken out and the trend's part held within its limit. It
 * follows the covariance of level and slope forward, and adds what earlier cycles did to each step's index.
 */
function spreadOf(state: Required<FinalState>, path: Float64Array, limitAt: TrendLimit): Float64Array {
  const { alpha, beta, gamma, phi, sigma } = state;
  const season = state.indices.length;
  const steps = dampedSteps(phi, path.length);
  const [shocks, held] = [path.slice(), path.slice()];
  let [levelOnly, levelVariance, covariance, slopeVariance] = [0, 0, 0, 0];
  for (let step = 0; step < path.length; step++) {
    levelVariance += phi * (2 * covariance + phi * slopeVariance);
    covariance = phi * (covariance + phi * slopeVariance);
    slopeVariance *= phi * phi;
    let fromSeason = 0;
    let fromTrend = levelVariance;
    for (let lag = season; gamma > 0 && lag <= step; lag += season) {
      const earlier = gamma * shocks[step - lag] * shocks[step - lag];
      fromSeason += earlier * (gamma + 2 * alpha);
      fromTrend += earlier * 2 * beta * steps[lag - 1];
    }
    const factor = seasonFactor(state, step);
    const size = (path[step] / factor) ** 2;
    // A relative error grows with the spread that it acts on; the cap keeps that from compounding for ever.
    const scale = state.relativeErrors
      ? size + Math.min(size, fromTrend + fromSeason)
      : 1 / (factor * factor);
    const fresh = sigma * sigma * scale;
    shocks[step] = Math.sqrt(fresh);
    held[step] = Math.sqrt(fresh + fromSeason + Math.min(fromTrend, levelOnly + limitAt(step) ** 2));
    levelOnly += alpha * alpha * fresh;
    levelVariance += alpha * alpha * fresh;
    covariance += alpha * beta * fresh;
    slopeVariance += beta * beta * fresh;
  }
  return held;
}

/** The cycle's indices, reordered to start at the step after a series of this length. */
export function comingIndices(indices: Float64Array, length: number): Float64Array {
  return indices.map((_, step) => indices[(length + step) % indices.length]);
}

/** The root mean square of the one-step errors, allowing for `estimated` parameters. */
export function errorDeviation(values: Float64Array, fitted: Float64Array, estimated = 0): number {
  let squares = 0;
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(fitted[t])) continue;
    squares += (values[t] - fitted[t]) * (values[t] - fitted[t]);
    count++;
  }
  return Math.sqrt(squares / Math.max(1, count - estimated));
}

/** φ, φ + φ², ...: how many steps' worth of slope each horizon gets. */
function dampedSteps(phi: number, horizon: number): Float64Array {
  const steps = new Float64Array(horizon);
  for (let step = 0, total = 0; step < horizon; step++) steps[step] = total = phi * (1 + total);
  return steps;
}
