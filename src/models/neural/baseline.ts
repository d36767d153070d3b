import { mean, variance } from '../../numeric/descriptive.ts';
import { blockChanges, largestStep } from '../steps.ts';

/** Steps and steady growth. A network cannot carry on what happened once, nor go where it has never been. */
export interface Baseline {
  /** At any index, in the history or after it. */
  at(index: number): number;
  stepCount: number;
  grows: boolean;
}

const MOST_STEPS = 8;
/** Growth counts from this many standard errors. */
const GROWTH_ERRORS = 2;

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
