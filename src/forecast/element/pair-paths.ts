import { sampleCorrelation } from 'simple-statistics';
import { sum } from '../../numeric/descriptive.ts';
import { normalQuantile } from '../../numeric/distributions.ts';
import { createRandom } from '../../numeric/random.ts';
import type { Futures } from '../futures.ts';

const FEWEST_CHANGES = 10;

/** How two histories that end together move together; daily ones from week to week, to leave out the weekdays. */
function correlationOf(a: Futures, b: Futures): number {
  const lag = a.grid.step.unit === 'day' ? 7 : 1;
  const changeAt = ({ history }: Futures, back: number): number =>
    history[history.length - back] - history[history.length - back - lag];
  const changes = Array.from(a.history, (_, i) => [changeAt(a, i + 1), changeAt(b, i + 1)]).filter((pair) =>
    pair.every(Number.isFinite),
  );
  if (changes.length < FEWEST_CHANGES) return 0;
  const correlation = sampleCorrelation(
    changes.map(([x]) => x),
    changes.map(([, y]) => y),
  );
  return Math.max(-1, Math.min(1, correlation || 0));
}

function ascendingOrder(scores: readonly number[]): number[] {
  return scores.map((_, i) => i).sort((a, b) => scores[a] - scores[b]);
}

/**
 * Reorders `other`'s paths so that high and low futures go with `leader`'s as their pasts did (a Gaussian copula on
 * the paths' totals). Drawn apart, a loaded cell would be as likely to get fast users as slow ones.
 */
export function pairPaths(leader: Futures, other: Futures): Float64Array[] {
  const correlation = correlationOf(leader, other);
  const count = leader.paths.count;
  const random = createRandom(count);
  const scores = new Array<number>(count);
  ascendingOrder(leader.paths.all().map(sum)).forEach((path, rank) => {
    scores[path] =
      correlation * normalQuantile((rank + 0.5) / count) + Math.sqrt(1 - correlation ** 2) * random.normal();
  });
  const lowestFirst = ascendingOrder(other.paths.all().map(sum));
  const paired = new Array<Float64Array>(count);
  ascendingOrder(scores).forEach((path, rank) => (paired[path] = other.paths.at(lowestFirst[rank])));
  return paired;
}
