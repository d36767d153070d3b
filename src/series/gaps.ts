import { KalmanSmoother, type SignalModel } from '../numeric/kalman.ts';
import { scratchArray, scratchCopy } from '../numeric/scratch.ts';
import { GAP } from './cleaning-priors.ts';

const DIFFUSE = 1e6;

/**
 * A copy with every NaN replaced by Kalman smoothing on a model of level, seasons and short-lived swings.
 * Observed values are kept as they are. A series with no observation stays missing.
 */
export function fillGaps(values: Float64Array, seasons: readonly number[]): Float64Array {
  const filled = scratchCopy(values);
  const { count, mean, min, max } = summarise(values);
  if (count === values.length || count === 0) return filled;
  if (min === max) return filled.fill(min);

  // Traffic's seasons grow with its level. The log of one plus a share of the mean evens them, and bears zeros.
  const onLogs = min >= 0;
  const observed = scratchArray(values.length);
  for (let t = 0; t < values.length; t++) {
    observed[t] = onLogs ? Math.log((1 + values[t] / mean) / 2) : values[t] - mean;
  }
  const signal = smoothSeasonalModel(
    observed,
    seasons.filter((season) => season > 1 && season < values.length),
  );
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) continue;
    const estimate = onLogs ? (2 * Math.exp(signal[t]) - 1) * mean : signal[t] + mean;
    filled[t] = Math.min(max, Math.max(min, estimate));
  }
  return filled;
}

function summarise(values: Float64Array): { count: number; mean: number; min: number; max: number } {
  let count = 0;
  let sum = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let t = 0; t < values.length; t++) {
    const value = values[t];
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { count, mean: sum / count, min, max };
}

/**
 * Smooths one component at a time on what the others leave (backfitting). One filter over all of them would
 * carry a state for every hour of the week, and take thousands of times as long.
 */
function smoothSeasonalModel(observed: Float64Array, seasons: readonly number[]): Float64Array {
  const { length } = observed;
  const smoother = new KalmanSmoother(length);
  const rest = scratchCopy(observed);
  const refit = (component: Float64Array, modelOf: () => SignalModel): void => {
    for (let t = 0; t < length; t++) rest[t] += component[t];
    smoother.smooth(rest, modelOf(), component);
    for (let t = 0; t < length; t++) rest[t] -= component[t];
  };

  const level = scratchArray(length);
  const patterns = seasons.map(() => scratchArray(length));
  const memory = Math.max(GAP.shortestMemory, seasons[0] ?? 0);
  for (let round = 0; round < GAP.rounds; round++) {
    refit(level, () => levelModel(memory));
    seasons.forEach((season, i) => refit(patterns[i], () => seasonModel(rest, season)));
  }
  refit(level, () => levelModel(memory));
  const signal = scratchArray(length);
  refit(signal, () => swingModel(rest));
  for (const component of [level, ...patterns]) for (let t = 0; t < length; t++) signal[t] += component[t];
  return signal;
}

/** A random walk that averages over about `memory` steps on each side. */
function levelModel(memory: number): SignalModel {
  return { stride: 1, persistence: 1, shockVariance: 1 / memory ** 2, initialVariance: DIFFUSE };
}

/** A slow random walk for each point of the season, held near zero as far as the season is weak. */
function seasonModel(rest: Float64Array, season: number): SignalModel {
  const share = Math.min(0.999, Math.max(0, correlationAt(rest, season)));
  const strength = share / (1 - share);
  return {
    stride: season,
    persistence: 1,
    shockVariance: GAP.seasonDrift * Math.min(1, strength),
    initialVariance: strength,
  };
}

/** An AR(1) signal in noise, matched to the correlations at lags 1 and 2. */
function swingModel(rest: Float64Array): SignalModel {
  const first = Math.min(0.98, Math.max(0, correlationAt(rest, 1)));
  const persistence = first > 0 ? Math.min(0.99, Math.max(first / 0.99, correlationAt(rest, 2) / first)) : 0;
  const strength = first > 0 ? first / (persistence - first) : 0;
  return {
    stride: 1,
    persistence,
    shockVariance: strength * (1 - persistence ** 2),
    initialVariance: strength,
  };
}

/** About zero, and over the observed pairs alone, so that many gaps do not weaken it. */
function correlationAt(values: Float64Array, lag: number): number {
  let products = 0;
  let squares = 0;
  for (let t = lag; t < values.length; t++) {
    const product = values[t] * values[t - lag];
    if (Number.isNaN(product)) continue;
    products += product;
    squares += values[t] * values[t] + values[t - lag] * values[t - lag];
  }
  return squares > 0 ? (2 * products) / squares : 0;
}
