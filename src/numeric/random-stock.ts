// Long random series that are made once. Reading a stretch from a random place is many times quicker than drawing it.

import { memoised } from '../common/memoised.ts';
import { normalQuantile } from './distributions.ts';
import { createRandom } from './random.ts';

/** A stretch starts with a block, of which the highest and lowest values are known. */
export const BLOCK = 8;
/** How many blocks a stretch may start at. */
export const STOCK_PLACES = 1 << 13;
/** A stock of noise is kept for this many persistences, from 0 to 1. */
const PERSISTENCE_STEPS = 20;
const SPARE = 4096;

export interface Stock {
  values: Float32Array;
  /** By block. */
  highs: Float32Array;
  lows: Float32Array;
}

let shocks = new Float32Array(0);
const stocks = new Map<number, Stock>();

/** Longer stocks start with the shorter ones, so a result never depends on what was asked for before. */
function stockOf(persistence: number, shockSize: number, stretch: number): Stock {
  const needed = BLOCK * (STOCK_PLACES + Math.ceil(stretch / BLOCK) + 1);
  const known = stocks.get(persistence);
  if (known && known.values.length >= needed) return known;
  if (shocks.length < needed) {
    const random = createRandom(1);
    shocks = new Float32Array(needed + SPARE).map(() => random.normal());
  }
  const values = new Float32Array(shocks.length);
  const highs = new Float32Array(shocks.length / BLOCK).fill(-Infinity);
  const lows = new Float32Array(shocks.length / BLOCK).fill(Infinity);
  for (let i = 0, value = shocks[0]; i < values.length; i++) {
    values[i] = value = persistence * value + shockSize * shocks[i];
    const block = Math.floor(i / BLOCK);
    highs[block] = Math.max(highs[block], value);
    lows[block] = Math.min(lows[block], value);
  }
  return stocks.set(persistence, { values, highs, lows }).get(persistence)!;
}

/** A random walk with steps of variance 1, long enough for `stretch` steps after any place. */
export function walkStock(stretch: number): Stock {
  return stockOf(1, 1, stretch);
}

/** Noise of variance 1, in which each step keeps about the share `persistence` of the last. */
export function noiseStock(persistence: number, stretch: number): Stock {
  const kept = Math.min(0.99, Math.round(persistence * PERSISTENCE_STEPS) / PERSISTENCE_STEPS);
  return stockOf(kept, Math.sqrt(1 - kept * kept), stretch);
}

/** Evenly spaced normal quantiles, the highest first: a few hundred of them cover the tails as they should. */
export const evenNormals = memoised((count: number) =>
  new Float64Array(count).map((_, i) => -normalQuantile((i + 0.5) / count)),
);
