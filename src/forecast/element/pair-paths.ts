import { sampleCorrelation } from 'simple-statistics';
import { evenNormals } from '../../numeric/random-stock.ts';
import { createRandom } from '../../numeric/random.ts';
import { lazyPaths, type Futures, type Paths } from '../futures.ts';

const FEWEST_CHANGES = 10;

/** How two histories that end together move together; daily ones from week to week, to leave out the weekdays. */
function correlationOf(a: Futures, b: Futures): number {
  const lag = a.grid.step.unit === 'day' ? 7 : 1;
  const [first, second]: number[][] = [[], []];
  for (let back = Math.min(a.history.length, b.history.length) - lag; back > 0; back--) {
    const x = a.history[a.history.length - back] - a.history[a.history.length - back - lag];
    const y = b.history[b.history.length - back] - b.history[b.history.length - back - lag];
    if (!Number.isFinite(x + y)) continue;
    first.push(x);
    second.push(y);
  }
  if (first.length < FEWEST_CHANGES) return 0;
  const correlation = sampleCorrelation(first, second);
  return Math.max(-1, Math.min(1, correlation || 0));
}

/**
 * Reorders `other`'s paths so that high and low futures go with `leader`'s as their pasts did (a Gaussian copula on
 * where the paths end). Drawn apart, a loaded cell would be as likely to get fast users as slow ones.
 */
export function pairPaths(leader: Futures, other: Futures): Paths {
  const correlation = correlationOf(leader, other);
  const { count, highestFirst } = leader.paths;
  const random = createRandom(count);
  const normals = evenNormals(count);
  const scores = new Array<number>(count);
  highestFirst.forEach((path, rank) => {
    scores[path] = correlation * normals[rank] + Math.sqrt(1 - correlation ** 2) * random.normal();
  });
  const order = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
  const partners = new Array<number>(count);
  order.forEach((path, rank) => (partners[path] = other.paths.highestFirst[rank]));
  const scanner: Paths['scanner'] = (levels, sign) => {
    const scan = other.paths.scanner(levels, sign);
    return (path, from) => scan(partners[path], from);
  };
  return lazyPaths({ ...other.paths, highestFirst: order, scanner }, (path) =>
    other.paths.at(partners[path]),
  );
}
