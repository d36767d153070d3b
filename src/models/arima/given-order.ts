import { HeadroomError } from '../../common/errors.ts';
import { arReach, maReach, parameterCount, type Differences, type Shape, type Terms } from './shape.ts';

/** The most that each of p, q, P and Q can be. */
export const MAX_ORDER = 10;

interface GivenOrder {
  terms: Terms;
  differences: Differences;
}

/** Reads p, d, q and optionally P, D, Q. */
export function readOrder(order: readonly number[]): GivenOrder {
  if (![3, 6].includes(order.length) || order.some((part) => !Number.isInteger(part) || part < 0)) {
    refuseOrder(order, 'give three or six whole numbers, as p,d,q or p,d,q,P,D,Q');
  }
  const [p, ordinary, q, seasonalP = 0, seasonal = 0, seasonalQ = 0] = order;
  const terms: Terms = [p, q, seasonalP, seasonalQ];
  if (Math.max(...terms) > MAX_ORDER) refuseOrder(order, `keep p, q, P and Q at ${MAX_ORDER} or less`);
  if (ordinary > 2 || seasonal > 2 || ordinary + seasonal > 3) {
    refuseOrder(order, 'keep d and D at 2 or less and their sum at 3 or less, or the forecast would explode');
  }
  return { terms, differences: { ordinary, seasonal } };
}

export function refuseOrder(order: readonly number[], remedy: string): never {
  throw new HeadroomError('usage', `The order ${order.join(',')} cannot be used: ${remedy}.`);
}

export function hasSeasonalPart({ terms, differences }: GivenOrder): boolean {
  return terms[2] + terms[3] + differences.seasonal > 0;
}

export function withoutSeasonalPart({ terms, differences }: GivenOrder): GivenOrder {
  return { terms: [terms[0], terms[1], 0, 0], differences: { ...differences, seasonal: 0 } };
}

/** How many values a shape needs after differencing: its longest lag, then more values than parameters. */
export function valuesNeeded(shape: Shape): number {
  return Math.max(arReach(shape), maReach(shape)) + parameterCount(shape) + 2;
}

/** Planners may expect the longer seasons to be modelled too. */
export function seasonNotes(name: string, seasons: readonly number[]): string[] {
  if (seasons.length < 2) return [];
  return [
    `${name} models one season, here ${seasons[0]} steps, and leaves out ${seasons.slice(1).join(' and ')}. Set the season to choose another, or use MSTL or Auto for all of them.`,
  ];
}
