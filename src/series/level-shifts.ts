import { median, robustDeviation } from '../numeric/descriptive.ts';
import { difference, medianSeason } from './robust-baseline.ts';
import { stepLength, WEEK, type Step } from './time.ts';
import { toScale, workingScale } from './working-scale.ts';

/** A shift stands this many robust deviations out from the series' ordinary changes between blocks. */
const SHIFT_DEVIATIONS = 4.5;
/** In logs: about 3%. */
const SMALLEST_RATIO = 0.03;
/** A shift is lasting if this many blocks on each side, as far as the data goes, keep to their side. */
const STEADY_BLOCKS = 4;
const FEWEST_BLOCKS = 4;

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
): DetectedShift[] {
  // Means over whole weeks are free of daily and weekly patterns.
  const block = Math.max(4, Math.round(WEEK / stepLength(step)));
  if (values.length < FEWEST_BLOCKS * block) return [];
  // A pattern longer than a block must be removed, and with few cycles it cannot be told from a shift.
  if (seasons.some((season) => season > block && values.length < 3 * season)) return [];

  const scale = workingScale(values);
  let adjusted = toScale(values, scale);
  for (const season of seasons) adjusted = difference(adjusted, medianSeason(adjusted, season));
  const meanOf = rangeMean(adjusted);
  const jumps = new Float64Array(values.length - 2 * block + 1);
  for (let i = 0; i < jumps.length; i++) jumps[i] = meanOf(i + block, i + 2 * block) - meanOf(i, i + block);
  const growth = median(jumps);
  const smallest = Math.max(
    SHIFT_DEVIATIONS * robustDeviation(jumps, growth),
    scale.isLog ? SMALLEST_RATIO : 1e-9,
  );

  const levelOf: RangeMean = (from, to) => meanOf(from, to) - (growth * (from + to - 1)) / (2 * block);
  const indices = peaks(jumps, growth, smallest, block)
    .map((peak) => peak + block)
    .filter((index) => isLasting(levelOf, index, block, values.length));
  const plainMean = rangeMean(values);
  return indices.map((index) => {
    const reach = values.length - index >= 2 * block && index >= 2 * block ? 2 * block : block;
    const before = plainMean(index - reach, index);
    const jump = levelOf(index, index + reach) - levelOf(index - reach, index);
    const after = plainMean(index, index + reach);
    // Plain means would count ordinary growth and a yearly pattern as part of the shift.
    const isPlain = Math.min(Math.abs(before), Math.abs(after)) < 0.05 * Math.abs(after - before);
    return { index, before, after: isPlain ? after : scale.from(scale.to(before) + jump) };
  });
}

function rangeMean(values: Float64Array): RangeMean {
  const sums = new Float64Array(values.length + 1);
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

/** Whether every block before `index` is near the old level and every block after it near the new. */
function isLasting(levelOf: RangeMean, index: number, block: number, length: number): boolean {
  const before = levelOf(index - block, index);
  const after = levelOf(index, index + block);
  const isNear = (level: number, from: number): boolean =>
    Math.abs(levelOf(from, from + block) - level) < Math.abs(after - before) / 2;
  for (let k = 1; k < STEADY_BLOCKS; k++) {
    if (!isNear(before, Math.max(0, index - (k + 1) * block))) return false;
    if (!isNear(after, Math.min(length - block, index + k * block))) return false;
  }
  return true;
}
