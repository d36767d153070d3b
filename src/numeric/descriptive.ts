// Statistics for hot paths, on typed arrays. They expect finite values: see `finiteValues`.

import { scratchArray, scratchCopy } from './scratch.ts';

/** Makes the median absolute deviation estimate a normal standard deviation. */
const MAD_TO_DEVIATION = 1.4826;

export interface Line {
  /** The value at index 0. */
  intercept: number;
  slope: number;
}

export function finiteValues(values: Float64Array): Float64Array {
  const kept = scratchArray(values.length);
  return kept.subarray(0, copyFinite(values, kept));
}

/** A function of its own: compiled within a long first call, a loop with more after it is left again at every call. */
function copyFinite(values: Float64Array, into: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) into[count++] = values[i];
  return count;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

export function minimum(values: Float64Array): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

export function maximum(values: Float64Array): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** The first of the items with the lowest score. Scores that differ only by rounding count as equal. */
export function lowest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  const least = Math.min(...scores.filter((value) => !Number.isNaN(value)));
  return items[
    Math.max(
      0,
      scores.findIndex((value) => value <= least + 1e-9 * Math.abs(least)),
    )
  ];
}

/** The sample variance, over n − 1. NaN for fewer than two values. */
export function variance(values: Float64Array): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) * (values[i] - centre);
  return values.length > 1 ? total / (values.length - 1) : NaN;
}

export function standardDeviation(values: Float64Array): number {
  return Math.sqrt(variance(values));
}

export function median(values: Float64Array): number {
  return quantileInPlace(scratchCopy(values), 0.5);
}

/** Interpolates between order statistics, as R and Excel do by default. NaN for no values. */
export function quantile(values: Float64Array, probability: number): number {
  return quantileInPlace(scratchCopy(values), probability);
}

/** `quantile` of the first `count` values, with no allocation. It reorders them. */
export function quantileInPlace(values: Float64Array, probability: number, count = values.length): number {
  if (count === 0) return NaN;
  const position = probability * (count - 1);
  const below = Math.floor(position);
  select(values, below, count);
  if (position === below) return values[below];
  let next = values[below + 1];
  for (let i = below + 2; i < count; i++) if (values[i] < next) next = values[i];
  return values[below] + (position - below) * (next - values[below]);
}

/** A standard deviation that outliers do not move: the scaled median absolute deviation. */
export function robustDeviation(values: Float64Array, centre = median(values)): number {
  const distances = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) distances[i] = Math.abs(values[i] - centre);
  return MAD_TO_DEVIATION * quantileInPlace(distances, 0.5);
}

/** The least-squares line through values at 0, 1, 2, ... One value gives a flat line. */
export function fitLine(values: Float64Array): Line {
  const count = values.length;
  const middle = (count - 1) / 2;
  const centre = mean(values);
  let moment = 0;
  for (let i = 0; i < count; i++) moment += (i - middle) * (values[i] - centre);
  const slope = count > 1 ? (12 * moment) / (count * (count * count - 1)) : 0;
  return { intercept: centre - slope * middle, slope };
}

/** Quickselect: puts the value of this rank in its sorted place, with none smaller after it. */
function select(values: Float64Array, rank: number, count: number): void {
  let left = 0;
  let end = count;
  while (end - left > 1) {
    const pivot = values[rank];
    let split = left;
    // Every value is swapped and the smaller ones are counted, since a processor cannot predict which they are.
    for (let i = left; i < end; i++) {
      const value = values[i];
      values[i] = values[split];
      values[split] = value;
      split += +(value < pivot);
    }
    if (split === left) {
      // The pivot is the least, so it and its equals are set apart.
      for (let i = left; i < end; i++) {
        const value = values[i];
        if (value > pivot) continue;
        values[i] = values[split];
        values[split++] = value;
      }
      if (rank < split) return;
    }
    if (rank < split) end = split;
    else left = split;
  }
}
