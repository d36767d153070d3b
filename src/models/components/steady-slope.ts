import { fitLine, mean, median, robustDeviation, variance } from '../../numeric/descriptive.ts';
import { dot } from '../../numeric/least-squares.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { difference, medianSlope, tilted } from '../../series/robust-baseline.ts';

/** A wandering level is judged on few long blocks; closeness to a line needs more to be told. */
const WANDER_BLOCKS = 10;
const LINE_BLOCKS = 24;
/** A block counts for at most this many robust deviations, so that a surge or a step is not taken for growth. */
const CLIP_DEVIATIONS = 2.5;
/** The blocks' Durbin-Watson statistic about their line, and their scatter beyond noise, as a share of the level. */
const DURBIN_WATSON = { wandering: 0.6, holding: 1 };
const SCATTER = { wandering: 0.025, holding: 0.01 };
/** Noise that is more correlated than this from step to step counts as wander. */
const MOST_CORRELATION = 0.5;

export interface Blocks {
  /** The mean of each whole block, counted back from the end. */
  levels: Float64Array;
  size: number;
}

/**
 * The change per step of a seasonally adjusted history, shrunk to zero as its squared t statistic falls to `needed`.
 * A history that keeps to a line gives that line's slope; failing that, its last year may; a wandering one gives
 * its drift. `unit` is the size of the level: 1 for logs.
 */
export function steadySlope(
  adjusted: Float64Array,
  unit: number,
  stepsPerYear: number,
  needed: number,
): number {
  const spans = [adjusted];
  if (adjusted.length > 1.4 * stepsPerYear && stepsPerYear > LINE_BLOCKS) {
    spans.unshift(adjusted.subarray(-Math.round(stepsPerYear)));
  }
  let slope = drift(adjusted, needed);
  for (const span of spans) {
    // So few points cannot show wander.
    if (span.length < WANDER_BLOCKS) continue;
    const line = lineSlope(span, unit, needed);
    slope += line.trust * (line.slope - slope);
  }
  return slope;
}

export function blocksOf(values: Float64Array, count = WANDER_BLOCKS): Blocks {
  const size = Math.max(1, Math.floor(values.length / count));
  const first = values.length % size;
  const levels = scratchArray(Math.floor(values.length / size));
  for (let k = 0, i = first; k < levels.length; k++) {
    let total = 0;
    for (const end = i + size; i < end; i++) total += values[i];
    levels[k] = total / size;
  }
  return { levels, size };
}

export function changesOf(values: Float64Array, lag = 1): Float64Array {
  return difference(values.subarray(lag), values.subarray(0, -lag));
}

export function clipped(values: Float64Array): Float64Array {
  const centre = median(values);
  const limit = CLIP_DEVIATIONS * robustDeviation(values, centre);
  const kept = scratchArray(values.length);
  for (let i = 0; i < kept.length; i++)
    kept[i] = Math.min(centre + limit, Math.max(centre - limit, values[i]));
  return kept;
}

function drift(values: Float64Array, needed: number): number {
  const { levels, size } = blocksOf(values);
  const changes = clipped(changesOf(levels));
  return shrunk(mean(changes), variance(changes) / changes.length, needed) / size;
}

/** `trust` is 1 where the blocks scatter about the line as noise would, and 0 where they wander from it. */
function lineSlope(values: Float64Array, unit: number, needed: number): { slope: number; trust: number } {
  const { levels, size } = blocksOf(values, LINE_BLOCKS);
  const count = levels.length;
  const rough = medianSlope(levels, count >> 1);
  const rest = clipped(tilted(levels, -rough));
  const line = fitLine(rest);
  const residuals = scratchArray(count);
  for (let k = 0; k < count; k++) residuals[k] = rest[k] - line.intercept - line.slope * k;
  const scatter = dot(residuals, residuals) / (count - 2);
  const changes = changesOf(residuals);
  const durbinWatson = Math.min(2, dot(changes, changes) / dot(residuals, residuals)) || 2;
  // Correlated blocks hold less evidence, by (1 + ρ) / (1 − ρ).
  const doubt = (12 * scatter * (4 / durbinWatson - 1)) / (count * (count * count - 1));
  return {
    slope: shrunk(rough + line.slope, doubt, needed) / size,
    trust:
      holds(durbinWatson, DURBIN_WATSON) *
      holds(Math.sqrt(Math.max(0, scatter - noiseOfMean(values, size))) / unit, SCATTER),
  };
}

function holds(statistic: number, { wandering, holding }: typeof SCATTER): number {
  return Math.min(1, Math.max(0, (statistic - wandering) / (holding - wandering))) || 0;
}

/** The variance that short-lived noise, taken as AR(1), gives a mean of `size` points. */
function noiseOfMean(values: Float64Array, size: number): number {
  const oneStep = variance(changesOf(values));
  const correlation = Math.min(MOST_CORRELATION, Math.max(0, variance(changesOf(values, 2)) / oneStep - 1));
  const noise = oneStep / 2 / (1 - correlation);
  return noise * Math.min(1, (1 + correlation) / (1 - correlation) / size);
}

/** `doubt` is the estimate's variance. */
function shrunk(estimate: number, doubt: number, needed: number): number {
  const evidence = (estimate * estimate) / doubt;
  return evidence > needed ? estimate * (1 - (needed / evidence) ** 2) : 0;
}
