// Long random series that are made once. Reading a stretch from a random place is many times quicker than drawing it.

import { createRandom } from './random.ts';

/** How many places a stretch may start at. */
export const STOCK_PLACES = 1 << 16;
/** A stock of noise is kept for this many persistences, from 0 to 1. */
const PERSISTENCE_STEPS = 25;
const SPARE = 4096;

let shocks = new Float32Array(0);
const stocks = new Map<number, Float32Array>();

/** Longer stocks start with the shorter ones, so a result never depends on what was asked for before. */
function stockOf(persistence: number, shockSize: number, stretch: number): Float32Array {
  const known = stocks.get(persistence);
  if (known && known.length > STOCK_PLACES + stretch) return known;
  if (shocks.length <= STOCK_PLACES + stretch) {
    const random = createRandom(1);
    shocks = new Float32Array(STOCK_PLACES + stretch + SPARE).map(() => random.normal());
  }
  const stock = new Float32Array(shocks.length);
  for (let i = 0, value = shocks[0]; i < stock.length; i++)
    stock[i] = value = persistence * value + shockSize * shocks[i];
  stocks.set(persistence, stock);
  return stock;
}

/** A random walk with steps of variance 1, long enough for `stretch` steps after any place. */
export function walkStock(stretch: number): Float32Array {
  return stockOf(1, 1, stretch);
}

/** Noise of variance 1, in which each step keeps about the share `persistence` of the last. */
export function noiseStock(persistence: number, stretch: number): Float32Array {
  const kept = Math.min(0.99, Math.round(persistence * PERSISTENCE_STEPS) / PERSISTENCE_STEPS);
  return stockOf(kept, Math.sqrt(1 - kept * kept), stretch);
}
