import { mean, median, robustDeviation, standardDeviation, variance } from '../../numeric/descriptive.ts';

/** Steps and steady growth. A network cannot carry on what happened once, nor go where it has never been. */
export interface Baseline {
  /** At any index, in the history or after it. */
  at(index: number): number;
  stepCount: number;
  grows: boolean;
}

/** A step stands this many robust deviations out from the ordinary changes between blocks. */
const STEP_DEVIATIONS = 5;
const MOST_STEPS = 8;
/** Growth counts from this many standard errors. */
const GROWTH_ERRORS = 2;

/** Each value less the one a block earlier; a step shows as one block of equal changes. */
function blockChanges(values: Float64Array, block: number): Float64Array {
  return values.subarray(block).map((value, i) => value - values[i]);
}

/** The largest step that lasts most of a block, or at the end of the series at least three points. */
function largestStep(values: Float64Array, block: number): { index: number; size: number } | undefined {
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

/** The mean change a step, shrunk to nothing where a random walk could have made it. */
function steadyGrowth(values: Float64Array, block: number): number {
  const changes = blockChanges(values, block);
  const byBlock = Float64Array.from({ length: Math.floor(changes.length / block) }, (_, i) =>
    mean(changes.subarray(changes.length - (i + 1) * block, changes.length - i * block)),
  );
  if (byBlock.length < 2) return 0;
  const growth = mean(byBlock);
  const doubt = (GROWTH_ERRORS ** 2 * variance(byBlock)) / byBlock.length / growth ** 2;
  return doubt < 1 ? (growth / block) * (1 - doubt) : 0;
}

/** `block` is a whole number of seasons. */
export function fitBaseline(values: Float64Array, block: number): Baseline {
  const level = new Float64Array(values.length);
  const rest = values.slice();
  let stepCount = 0;
  for (; stepCount < MOST_STEPS; stepCount++) {
    const step = largestStep(rest, block);
    if (!step) break;
    for (let i = step.index; i < values.length; i++) {
      level[i] += step.size;
      rest[i] -= step.size;
    }
  }
  const growth = steadyGrowth(rest, block);
  const last = values.length - 1;
  return {
    at(index) {
      if (index <= last) return level[index] + growth * (index - last);
      // Growth fades, so that no horizon adds more than twice what the history did.
      const ahead = index - last;
      return level[last] + (growth * ahead) / (1 + ahead / (2 * values.length));
    },
    stepCount,
    grows: growth !== 0,
  };
}
