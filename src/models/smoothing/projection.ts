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

export type Projection = Required<Pick<FittedModel, 'forecast' | 'standardErrors' | 'simulate' | 'notes'>>;

const NO_SEASON = Float64Array.of(0);

/**
 * Carries the states forward. Errors and paths are exact for additive models and first-order for the others.
 * A slope learnt from the last few points says little about next year, so its total effect is limited to what
 * `history` supports; `notes` says so if that happens within `wantedHorizon`.
 */
export function project(state: FinalState, history: Float64Array, wantedHorizon = 0): Projection {
  const { level, slope = 0, alpha, beta = 0, gamma = 0, phi = 1, sigma, indices = NO_SEASON } = state;
  const { form = 'additive' } = state;
  const season = indices.length;
  const hasTrend = slope !== 0 || beta > 0;
  const range = hasTrend ? maximum(history) - minimum(history) : 0;
  const allowedSlope = hasTrend ? SLOPE_ALLOWANCE * Math.abs(fitLine(history).slope) : 0;

  const limitAt = (step: number): number => range + allowedSlope * (step + 1);
  const restrain = (move: number, step: number): number =>
    Math.max(-limitAt(step), Math.min(limitAt(step), move));
  const freeMove = (steps: number): number => (state.compound ? level * (slope ** steps - 1) : slope * steps);
  const factorAt = (step: number): number => (form === 'additive' ? 1 : indices[step % season]);

  function forecast(horizon: number): Float64Array {
    const path = dampedSteps(phi, horizon);
    for (let step = 0; step < horizon; step++) {
      path[step] = applySeason(level + restrain(freeMove(path[step]), step), indices[step % season], form);
    }
    return path;
  }

  /** The standard deviation of each step's new error, with a multiplicative season taken out. */
  function shockSizes(path: Float64Array): Float64Array {
    return path.map((value, step) => (sigma * (state.relativeErrors ? value : 1)) / factorAt(step));
  }

  function standardErrors(horizon: number): Float64Array {
    const shocks = shockSizes(forecast(horizon));
    const steps = dampedSteps(phi, horizon);
    const errors = new Float64Array(horizon);
    let levelOnly = 0;
    let levelVariance = 0;
    let covariance = 0;
    let slopeVariance = 0;
    for (let step = 0; step < horizon; step++) {
      levelVariance += phi * (2 * covariance + phi * slopeVariance);
      covariance = phi * (covariance + phi * slopeVariance);
      slopeVariance *= phi * phi;
      let fromSeason = 0;
      let fromSeasonAndSlope = 0;
      for (let lag = season; gamma > 0 && lag <= step; lag += season) {
        const earlier = gamma * shocks[step - lag] * shocks[step - lag];
        fromSeason += earlier * (gamma + 2 * alpha);
        fromSeasonAndSlope += earlier * 2 * beta * steps[lag - 1];
      }
      const fresh = shocks[step] * shocks[step];
      const fromTrend = Math.min(levelVariance + fromSeasonAndSlope, levelOnly + limitAt(step) ** 2);
      errors[step] = Math.abs(factorAt(step)) * Math.sqrt(fresh + fromTrend + fromSeason);
      levelOnly += alpha * alpha * fresh;
      levelVariance += alpha * alpha * fresh;
      covariance += alpha * beta * fresh;
      slopeVariance += beta * beta * fresh;
    }
    return errors;
  }

  const simulate: Projection['simulate'] = (horizon, random) => {
    const path = forecast(horizon);
    const shocks = shockSizes(path);
    const seasonDrift = new Float64Array(season);
    let levelDrift = 0;
    let slopeDrift = 0;
    let trendDrift = 0;
    for (let step = 0; step < horizon; step++) {
      const shock = shocks[step] * random.normal();
      slopeDrift *= phi;
      trendDrift += slopeDrift;
      path[step] +=
        factorAt(step) * (levelDrift + restrain(trendDrift, step) + seasonDrift[step % season] + shock);
      levelDrift += alpha * shock;
      slopeDrift += beta * shock;
      seasonDrift[step % season] += gamma * shock;
    }
    return path;
  };

  const heldFrom = dampedSteps(phi, hasTrend ? wantedHorizon : 0).findIndex(
    (steps, step) => Math.abs(freeMove(steps)) > limitAt(step),
  );
  const note = `From step ${heldFrom + 1} the trend is held back: the history does not support so large a move.`;
  return { forecast, standardErrors, simulate, notes: heldFrom < 0 ? [] : [note] };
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
