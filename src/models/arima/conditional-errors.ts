import type { ArmaProcess } from './process.ts';

/**
 * One-step errors from index `from` on, taking the values before it as given and their errors as zero.
 * `from` is at least the longest AR lag. Returns the conditional sum of squares (CSS).
 */
export function conditionalErrors(
  process: ArmaProcess,
  values: Float64Array,
  from: number,
  errors: Float64Array,
): number {
  const { ar, mean, factors, shape } = process;
  let level = 0;
  for (let lag = 0; lag < ar.length; lag++) level += ar[lag] * mean;
  for (let t = 0; t < errors.length; t++) errors[t] = values[t + from] - level;
  for (let lag = 1; lag < ar.length; lag++) {
    const weight = ar[lag];
    if (weight === 0) continue;
    for (let t = 0; t < errors.length; t++) errors[t] += weight * values[t + from - lag];
  }
  undoMovingAverage(factors[1], 1, errors);
  undoMovingAverage(factors[3], shape.season, errors);
  let squares = 0;
  for (let t = 0; t < errors.length; t++) squares += errors[t] * errors[t];
  return squares;
}

function undoMovingAverage(factor: Float64Array, spacing: number, errors: Float64Array): void {
  if (factor.length === 0) return;
  for (let t = spacing; t < errors.length; t++) {
    let error = errors[t];
    for (let i = 0, earlier = t - spacing; i < factor.length && earlier >= 0; i++, earlier -= spacing) {
      error += factor[i] * errors[earlier];
    }
    errors[t] = error;
  }
}
