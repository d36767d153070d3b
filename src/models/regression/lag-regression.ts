import { maximum, minimum, sum } from '../../numeric/descriptive.ts';
import { dot, solveNormalEquations } from '../../numeric/least-squares.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import type { ComponentModel } from '../method.ts';

/** A season's own lags are used once the history holds this many cycles. */
const CYCLES_FOR_LAGS = 2.3;
/** Each lag needs this many points beyond those that the dummies use up. */
const POINTS_PER_LAG = 4;
/** Forecasts stay within this share of the history's range outside it, whatever the lags would do. */
const OVERSHOOT = 0.3;
/** Points older than this many half-lives no longer matter. */
const HALF_LIVES_USED = 8;
/** Over this many stretches a shock may grow this many times, as it does under a straight trend, but no more. */
const SHOCK_STRETCHES = 4;

export interface LagRegression extends ComponentModel {
  lags: number[];
  coefficients: Float64Array;
  /** One for each point of the shortest season, by index modulo its length. */
  intercepts: Float64Array;
}

/**
 * Least squares on a few short and seasonal lags and a dummy for each point of the shortest season. With
 * `halfLife`, a point's weight halves every so many steps back.
 */
export function lagRegression(
  values: Float64Array,
  seasons: readonly number[],
  halfLife = Infinity,
): LagRegression {
  const season = seasons[0] ?? 1;
  const lags = lagsFor(values.length, seasons);
  const longest = Math.max(0, ...lags);
  const first = Math.max(longest, values.length - Math.ceil(HALF_LIVES_USED * halfLife));
  const weights = scratchArray(values.length - first);
  const decay = 0.5 ** (1 / halfLife);
  for (let i = weights.length - 1, weight = 1; i >= 0; i--, weight *= decay) weights[i] = weight;

  // Centring every column within each point of the season gives the dummies' solution without their columns.
  const roots = scratchArray(weights.length);
  for (let i = 0; i < roots.length; i++) roots[i] = Math.sqrt(weights[i]);
  const [target, ...columns] = [0, ...lags].map((lag) => centred(values, lag, weights, roots, season));
  const gram = scratchArray(lags.length ** 2);
  columns.forEach((column, i) => {
    for (let j = 0; j <= i; j++) gram[i * lags.length + j] = dot(column.rest, columns[j].rest);
  });
  const moments = new Float64Array(columns.map((column) => dot(column.rest, target.rest)));
  const { coefficients } = solveNormalEquations(gram, moments);
  stabilise(coefficients, lags);
  const intercepts = target.means.map((centre, phase) =>
    columns.reduce((rest, column, j) => rest - coefficients[j] * column.means[phase], centre),
  );

  function predict(known: Float64Array, index: number): number {
    let value = intercepts[index % season];
    for (let j = 0; j < lags.length; j++) value += coefficients[j] * known[index - lags[j]];
    return value;
  }

  return {
    lags,
    coefficients,
    intercepts,
    parameterCount: lags.length + season,
    fitted() {
      const fitted = scratchArray(values.length).fill(NaN);
      for (let i = Math.max(1, longest); i < values.length; i++) fitted[i] = predict(values, i);
      return fitted;
    },
    forecast(horizon) {
      const [lowest, highest] = [minimum(values), maximum(values)];
      const margin = OVERSHOOT * (highest - lowest);
      const known = scratchArray(values.length + horizon);
      known.set(values);
      for (let i = values.length; i < known.length; i++) {
        known[i] = Math.min(highest + margin, Math.max(lowest - margin, predict(known, i)));
      }
      return known.subarray(values.length);
    },
  };
}

/** Shrinks, in place, coefficients under which a shock would grow without end. */
function stabilise(coefficients: Float64Array, lags: readonly number[]): void {
  const gain = Math.max(1, sum(coefficients));
  for (let j = 0; j < lags.length; j++) coefficients[j] /= gain;

  if (coefficients.reduce((total, value) => total + Math.abs(value), 0) <= 1) return;

  // A swing can grow even so: follow one shock, and compare its last stretch with its first.
  const stretch = Math.max(30, ...lags);
  const response = scratchArray(SHOCK_STRETCHES * stretch);
  response[0] = 1;
  for (let i = 1; i < response.length; i++) {
    for (let j = 0; j < lags.length && lags[j] <= i; j++)
      response[i] += coefficients[j] * response[i - lags[j]];
  }
  const size = (part: Float64Array): number => Math.max(maximum(part), -minimum(part));
  const growth = size(response.subarray(-stretch)) / size(response.subarray(0, stretch));
  if (growth <= SHOCK_STRETCHES) return;
  // Twice the growth is taken out, so that the swing fades.
  const perStep = (2 * growth) ** (1 / (response.length - stretch));
  for (let j = 0; j < lags.length; j++) coefficients[j] /= perStep ** lags[j];
}

/** In order of worth, as many as the history can pay for. */
function lagsFor(length: number, seasons: readonly number[]): number[] {
  const [short, ...longer] = seasons.filter((season) => length >= CYCLES_FOR_LAGS * season);
  const wanted = [
    1,
    2,
    ...(short ? [short, short + 1, short - 1] : [3]),
    ...longer.flatMap((long) => [long, long + 1]),
  ];
  const lags: number[] = [];
  for (const lag of new Set(wanted)) {
    const spare = length - Math.max(lag, ...lags) - (seasons[0] ?? 1);
    if (spare >= POINTS_PER_LAG * (lags.length + 1)) lags.push(lag);
  }
  return lags.sort((a, b) => a - b);
}

/** The lagged values less their weighted mean at each point of the season, scaled for weighted least squares. */
function centred(
  values: Float64Array,
  lag: number,
  weights: Float64Array,
  roots: Float64Array,
  season: number,
): { rest: Float64Array; means: Float64Array } {
  const first = values.length - weights.length;
  const means = scratchArray(season);
  const rest = scratchArray(weights.length);
  for (let start = 0; start < season; start++) {
    let total = 0;
    let whole = 0;
    for (let i = start; i < weights.length; i += season) {
      total += weights[i] * values[first + i - lag];
      whole += weights[i];
    }
    const centre = (means[(first + start) % season] = total / whole);
    for (let i = start; i < weights.length; i += season) {
      const deviation = values[first + i - lag] - centre;
      // What is left of an exactly repeating series is rounding, which must not be fitted.
      rest[i] = Math.abs(deviation) > 1e-12 * Math.abs(centre) ? deviation * roots[i] : 0;
    }
  }
  return { rest, means };
}
