import { median, robustDeviation, standardDeviation } from '../numeric/descriptive.ts';

const SHORTEST_BLOCK = 6;
/** A step stands this many robust deviations out from the ordinary changes between blocks. */
const STEP_DEVIATIONS = 5;

/** The fewest whole seasons over which a level can be judged. A season of 0 or 1 is none. */
export function blockFor(season: number): number {
  return season > 1 ? season * Math.ceil(SHORTEST_BLOCK / season) : SHORTEST_BLOCK;
}

/** Each value less the one a block earlier; a step shows as one block of equal changes. */
export function blockChanges(values: Float64Array, block: number): Float64Array {
  return values.subarray(block).map((value, i) => value - values[i]);
}

/** The largest step that lasts most of a block, or at the end of the series at least three points. */
export function largestStep(
  values: Float64Array,
  block: number,
): { index: number; size: number } | undefined {
  const changes = blockChanges(values, block);
  const shortest = Math.max(3, Math.floor(block / 2));
  if (changes.length < 2 * block) return undefined;
  const usual = median(changes);
  const sums = new Float64Array(changes.length - shortest + 1);
  const lengthFrom = (start: number): number => Math.min(block, changes.length - start);
  for (let start = 0; start < sums.length; start++) {
    for (let i = 0; i < lengthFrom(start); i++) sums[start] += changes[start + i] - usual;
  }
  const scores = sums.map((sum, start) => Math.abs(sum) / Math.sqrt(lengthFrom(start)));
  const start = scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0);
  const size = median(changes.subarray(start, start + block)) - usual;
  // The robust deviation of a counter that is mostly zero is zero, which would make every burst a step.
  const noise = Math.max(robustDeviation(changes), standardDeviation(changes) / 2);
  const ordinary = Math.max(robustDeviation(sums) / block, noise / Math.sqrt(lengthFrom(start)));
  return Math.abs(size) > STEP_DEVIATIONS * ordinary ? { index: start + block, size } : undefined;
}
