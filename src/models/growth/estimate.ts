import type { Growth } from './growth.ts';
import type { Levels } from './levels.ts';
import { SHAPE, USUAL_GROWTH, type Component, type GrowthPrior } from './priors.ts';
import { readingsOf, type Reading, type ReadingOptions } from './readings.ts';

/** Stands in for a history too short to read: a level that is best averaged over some weeks. */
const UNREAD: Reading = {
  logWeight: 0,
  noiseKind: 0,
  shape: 'straight',
  rate: 0,
  variance: 1e6,
  wander: 0,
  logMemory: -2,
  bendAge: 0,
  bendChange: 0,
};
/** Keeps a rate far outside every prior from having no weight at all. */
const LEAST_LOG_WEIGHT = -600;

/** The growth of one history, with no neighbours. */
export function growthOf(levels: Levels, prior: GrowthPrior, options?: ReadingOptions): Growth {
  return posterior(readingsOf(levels, prior, options), USUAL_GROWTH[prior].rates, levels.isLog);
}

function weightOf({ logWeight, rate, variance }: Reading, centre: number, spread: number): number {
  const total = variance + spread * spread;
  return (
    Math.exp(Math.max(LEAST_LOG_WEIGHT, logWeight - (rate - centre) ** 2 / total / 2)) / Math.sqrt(total)
  );
}

/** How well a rate of `centre`, give or take `spread`, explains the history; up to a factor that is the history's. */
export function likelihoodOf(readings: readonly Reading[], centre: number, spread: number): number {
  let total = 0;
  for (const reading of readings) total += weightOf(reading, centre, spread);
  return readings.length > 0 ? total : 1;
}

/** The mean over every reading and every component of the prior, each shrunk as far as its evidence is weak. */
export function posterior(readings: readonly Reading[], prior: readonly Component[], isLog: boolean): Growth {
  const sums = {
    rate: 0,
    variance: 0,
    wander: 0,
    logMemory: 0,
    borrowed: 0,
    wasStraight: 0,
    staysStraight: 0,
    bendChance: 0,
    bendAge: 0,
    bendChange: 0,
  };
  let whole = 0;
  for (const reading of readings.length > 0 ? readings : [UNREAD]) {
    let weights = 0;
    for (const { centre, spread, share } of prior) {
      const weight = share * weightOf(reading, centre, spread);
      const borrowed = reading.variance / (reading.variance + spread * spread);
      const rate = reading.rate + borrowed * (centre - reading.rate);
      weights += weight;
      sums.rate += weight * rate;
      sums.variance += weight * (borrowed * spread * spread + rate * rate);
      sums.borrowed += weight * borrowed;
    }
    whole += weights;
    sums.wander += weights * reading.wander;
    sums.logMemory += weights * reading.logMemory;
    if (reading.shape === 'straight') {
      sums.wasStraight += weights;
      sums.staysStraight += weights;
    } else if (reading.shape === 'bent') {
      sums.staysStraight += weights * (reading.rate < 0 ? 1 - SHAPE.compoundFall : 1);
      sums.bendChance += weights;
      sums.bendAge += weights * reading.bendAge;
      sums.bendChange += weights * reading.bendChange;
    }
  }
  for (const key in sums) sums[key as keyof typeof sums] /= whole;
  return { ...sums, isLog, variance: Math.max(0, sums.variance - sums.rate ** 2) };
}
