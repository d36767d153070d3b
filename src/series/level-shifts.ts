import { median, robustDeviation } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { LEVEL_SHIFT, LIKELY_SHIFT } from './cleaning-priors.ts';
import type { DayLevels } from './day-levels.ts';
import { difference, medianSeason, runningMedian } from './robust-baseline.ts';
import { DAY, stepLength, WEEK, type Step } from './time.ts';
import { toScale, workingScale } from './working-scale.ts';

export interface DetectedShift {
  /** The first point at the new level. */
  index: number;
  before: number;
  after: number;
}

type RangeMean = (from: number, to: number) => number;

/**
 * Finds sudden changes of level that last, in time order. Steady growth is not one, nor is a surge that has
 * passed. `values` have no gaps, and their outliers should have been removed.
 */
export function detectLevelShifts(
  values: Float64Array,
  step: Step,
  seasons: readonly number[],
  deviations: number = LEVEL_SHIFT.deviations,
): DetectedShift[] {
  // Means over whole weeks are free of daily and weekly patterns.
  const block = Math.max(4, Math.round(WEEK / stepLength(step)));
  if (values.length < LEVEL_SHIFT.fewestBlocks * block) return [];
  // A pattern longer than a block must be removed, and with few cycles it cannot be told from a shift.
  if (seasons.some((season) => season > block && values.length < 3 * season)) return [];

  const scale = workingScale(values);
  let adjusted = toScale(values, scale);
  for (const season of seasons) {
    if (block % season !== 0) adjusted = difference(adjusted, medianSeason(adjusted, season));
  }
  const meanOf = rangeMean(adjusted);
  const jumps = scratchArray(values.length - 2 * block + 1);
  for (let i = 0; i < jumps.length; i++) jumps[i] = meanOf(i + block, i + 2 * block) - meanOf(i, i + block);
  const growth = median(jumps);
  const smallest = Math.max(
    deviations * robustDeviation(jumps, growth),
    scale.isLog ? LEVEL_SHIFT.smallest : 1e-9,
  );

  const levelOf: RangeMean = (from, to) => meanOf(from, to) - (growth * (from + to - 1)) / (2 * block);
  const candidates = peaks(jumps, growth, smallest, block).map((peak) => peak + block);
  const plainMean = rangeMean(values);
  return candidates.flatMap((index) => {
    // Another shift ends the comparison, unless it comes so soon that this one did not last.
    const start = candidates.findLast((other) => other <= index - LEVEL_SHIFT.steadyBlocks * block) ?? 0;
    const end =
      candidates.find((other) => other >= index + LEVEL_SHIFT.steadyBlocks * block) ?? values.length;
    const jump = lastingJump(
      blockLevels(levelOf, index, start, block),
      blockLevels(levelOf, index, end, block),
    );
    if (!(Math.abs(jump) > smallest)) return [];
    const before = plainMean(Math.max(start, index - 2 * block), index);
    const after = plainMean(index, index + block);
    // Plain means count noise, growth and a yearly pattern as part of the shift, but logs fail near zero.
    const isNearZero = Math.min(Math.abs(before), Math.abs(after)) < 0.05 * Math.abs(after - before);
    return { index, before, after: isNearZero ? after : scale.from(scale.to(before) + jump) };
  });
}

/** A quick and lenient look at the last `days`. Indices are in the series' own steps, and only `after / before` tells. */
export function likelyShifts({ logs, grid, stepsOf }: DayLevels, days: number): DetectedShift[] {
  if (stepLength(grid.step) !== DAY) return [];
  const from = Math.max(0, logs.length - days);
  // Medians of three pass over lone gaps and outliers, and keep a step sharp.
  const values = runningMedian(logs.subarray(from), 1);
  for (let i = 0; i < values.length; i++) values[i] = Math.exp(values[i]) || (i > 0 ? values[i - 1] : 1);
  return detectLevelShifts(values, grid.step, [], LIKELY_SHIFT.deviations)
    .filter(({ before, after }) => Math.abs(Math.log(after / before)) > LIKELY_SHIFT.smallest)
    .map((shift) => ({ ...shift, index: stepsOf({ from: from + shift.index, to: logs.length }).from }));
}

function rangeMean(values: Float64Array): RangeMean {
  const sums = scratchArray(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return (from, to) => (sums[to] - sums[from]) / (to - from);
}

/** The jumps that pass `smallest` and are the largest within `reach`. One at the very end may still be growing. */
function peaks(jumps: Float64Array, centre: number, smallest: number, reach: number): number[] {
  const size = (i: number): number => Math.abs(jumps[i] - centre);
  const found: number[] = [];
  for (let i = 1; i < jumps.length - 1; i++) {
    let isPeak = size(i) > smallest;
    for (let j = Math.max(0, i - reach); isPeak && j <= Math.min(jumps.length - 1, i + reach); j++) {
      isPeak = j < i ? size(j) < size(i) : size(j) <= size(i);
    }
    if (isPeak) found.push(i);
  }
  return found;
}

/** The levels of the blocks from `index` towards `limit`, nearest first. A last part block overlaps the one before. */
function blockLevels(levelOf: RangeMean, index: number, limit: number, block: number): Float64Array {
  const count = Math.min(2 * LEVEL_SHIFT.steadyBlocks, Math.ceil(Math.abs(limit - index) / block));
  return new Float64Array(count).map((_, k) => {
    const from =
      limit > index ? Math.min(limit - block, index + k * block) : Math.max(limit, index - (k + 1) * block);
    return levelOf(from, from + block);
  });
}

/** The size of the jump between two runs of blocks; NaN unless each run keeps to its own level. */
function lastingJump(before: Float64Array, after: Float64Array): number {
  const nearLevel = (levels: Float64Array): number => median(levels.subarray(0, LEVEL_SHIFT.steadyBlocks));
  const jump = nearLevel(after) - nearLevel(before);
  const isSteady = (levels: Float64Array): boolean => {
    const centre = nearLevel(levels);
    return levels.every((level, k) => Math.abs(level - centre) < Math.abs(jump) * (k === 0 ? 0.25 : 0.5));
  };
  return isSteady(before) && isSteady(after) ? jump : NaN;
}
