// Long random series that are made once. Reading a stretch from a random place is many times quicker than drawing it.

import { memoised } from '../common/memoised.ts';
import { normalQuantile } from './distributions.ts';
import { createRandom } from './random.ts';

/** A stretch starts with a block, of which the highest and lowest values are known. */
export const BLOCK = 8;
/** How many blocks a stretch may start at. A walk needs more, since it holds fewer independent stretches. */
export const WALK_PLACES = 1 << 13;
export const NOISE_PLACES = 1 << 10;
/** A stock of noise is kept for this many persistences, from 0 to 1. */
const PERSISTENCE_STEPS = 20;

export interface Stock {
  values: Float32Array;
  /** By block. */
  highs: Float32Array;
  lows: Float32Array;
}

const stocks = new Map<number, Stock>();

/** Longer stocks start with the shorter ones, so a result never depends on what was asked for before. */
function stockOf(persistence: number, shockSize: number, places: number, stretch: number): Stock {
  const blocks = places + Math.ceil(stretch / BLOCK) + 1;
  const known = stocks.get(persistence);
  if (known && known.highs.length >= blocks) return known;
  const stock = {
    values: new Float32Array(BLOCK * blocks),
    highs: new Float32Array(blocks).fill(-Infinity),
    lows: new Float32Array(blocks).fill(Infinity),
  };
  stocks.set(persistence, stock);
  const random = createRandom(places);
  for (let i = 0, value = random.normal(); i < stock.values.length; i++) {
    stock.values[i] = value = persistence * value + shockSize * random.normal();
    const block = Math.floor(i / BLOCK);
    stock.highs[block] = Math.max(stock.highs[block], value);
    stock.lows[block] = Math.min(stock.lows[block], value);
  }
  return stock;
}

/** A random walk with steps of variance 1, long enough for `stretch` steps after any place. */
export function walkStock(stretch: number): Stock {
  return stockOf(1, 1, WALK_PLACES, stretch);
}

/** Noise of variance 1, in which each step keeps about the share `persistence` of the last. */
export function noiseStock(persistence: number, stretch: number): Stock {
  const kept = Math.min(0.99, Math.round(persistence * PERSISTENCE_STEPS) / PERSISTENCE_STEPS);
  return stockOf(kept, Math.sqrt(1 - kept * kept), NOISE_PLACES, stretch);
}

/** Evenly spaced normal quantiles, the highest first: a few hundred of them cover the tails as they should. */
export const evenNormals = memoised((count: number) =>
  new Float64Array(count).map((_, i) => -normalQuantile((i + 0.5) / count)),
);
