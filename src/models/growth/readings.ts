// A history can be read in many ways: as a steady trend under noise, as a level that wanders, as a trend that bent.
// Each reading gives a rate, and is weighted by its marginal likelihood.

import { sum } from '../../numeric/descriptive.ts';
import { dot } from '../../numeric/least-squares.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import type { Levels } from './levels.ts';
import { observedOf } from './observed.ts';
import { HIDDEN_SEASON, NOISE, SHAPE, USUAL_GROWTH, type GrowthPrior } from './priors.ts';
import { Whitener } from './whitener.ts';

export const NOISE_KINDS = NOISE.swings.length * NOISE.walks.length;
/** Readings this much less likely than the best, in logs, are dropped. */
const NEGLIGIBLE = 9;
/** A bend needs this many periods after it, and before it. */
const FEWEST_AFTER_BEND = 2.9;
const FEWEST_BEFORE_BEND = 5.5;
/** The share of the time since a bend that lies nearer to it than to the next age that is tried. */
const BEND_SPACING = 0.37;
/** Stands for an exact fit, whose logarithm would be infinite. */
const LEAST_NOISE = 1e-10;

export interface Reading {
  logWeight: number;
  /** An index under `NOISE_KINDS`. */
  noiseKind: number;
  shape: 'compound' | 'straight' | 'bent';
  rate: number;
  variance: number;
  wander: number;
  logMemory: number;
  bendAge: number;
  bendChange: number;
}

export interface ReadingOptions {
  /** How much of the level's movement could be a yearly season, 0 to 1. Noise that averaging left is none. */
  seasonality?: number;
  /** The prior chance of each kind of noise. Default: all alike. */
  noiseShares?: readonly number[];
}

/** A trend that stays level until a bend, and then rises by 1 a year. */
interface Ramp {
  age: number;
  /** The last period before the bend. */
  from: number;
  values: Float64Array;
}

/** Empty if the history is too short to say anything. */
export function readingsOf(
  levels: Levels,
  prior: GrowthPrior,
  { seasonality = 1, noiseShares }: ReadingOptions = {},
): Reading[] {
  const { periodsPerYear } = levels;
  const observed = observedOf(levels);
  const { values, years } = observed;
  const count = values.length;
  const freedom = count - 2 - sum(observed.jumps);
  if (freedom < 2) return [];
  const span = years[count - 1] - years[0];
  const whitener = new Whitener(observed);
  const [y, x, z] = [scratchArray(count), scratchArray(count), scratchArray(count)];

  whitener.assume(NOISE.swings[0], NOISE.walks[1]);
  whitener.whiten(values, y);
  whitener.whiten(years, x);
  const roughRate = dot(x, y) / dot(x, x);
  const line = levels.isLog ? straightLine(years, roughRate, span) : years;
  const compoundChance = roughRate < 0 ? SHAPE.compoundFall : SHAPE.compoundRise;
  const ramps = rampsFor(years, span, periodsPerYear);

  const readings: Reading[] = [];
  let best = -Infinity;
  for (let noiseKind = 0; noiseKind < NOISE_KINDS; noiseKind++) {
    const swing = NOISE.swings[Math.floor(noiseKind / NOISE.walks.length)];
    const walk = NOISE.walks[noiseKind % NOISE.walks.length];
    whitener.assume(swing, walk);
    const logChance = Math.log(noiseShares?.[noiseKind] ?? 1) - whitener.logDeterminant / 2;
    const logMemory = Math.log((1 / periodsPerYear + 2 * swing.variance * swing.years) / walk) / 2;
    const movement = (swing.variance * swing.years) / 0.08 + walk / 4;
    /** `precision` is the rate's, over the noise's. */
    const add = (
      shape: Reading['shape'],
      chance: number,
      rate: number,
      precision: number,
      sse: number,
      bendAge = 0,
      bendChange = 0,
    ): void => {
      const noise = sse / Math.max(0.5, freedom - 2);
      const wander = noise * walk;
      const odds = chance / (1 + wander / USUAL_GROWTH[prior].wander ** 2);
      const logWeight = logChance + Math.log(odds) - (freedom * Math.log(sse)) / 2;
      if (!(logWeight > best - NEGLIGIBLE)) return;
      best = Math.max(best, logWeight);
      const variance = noise / precision + hiddenSeason(seasonality * noise * movement, bendAge || span);
      readings.push({ logWeight, noiseKind, shape, rate, variance, wander, logMemory, bendAge, bendChange });
    };

    whitener.whiten(values, y);
    const yy = dot(y, y);
    const misfit = (explained: number): number => Math.max(yy - explained, LEAST_NOISE * count);
    whitener.whiten(line, x);
    let [xx, xy] = [dot(x, x), dot(x, y)];
    add('straight', (1 - compoundChance) / Math.sqrt(xx), xy / xx, xx, misfit((xy * xy) / xx));
    whitener.whiten(years, x);
    [xx, xy] = [dot(x, x), dot(x, y)];
    add('compound', compoundChance / Math.sqrt(xx), xy / xx, xx, misfit((xy * xy) / xx));

    for (const { age, from, values: ramp } of ramps) {
      whitener.whiten(ramp, z, from);
      let zz = 0;
      let xz = 0;
      let zy = 0;
      for (let k = from; k < count; k++) {
        zz += z[k] * z[k];
        xz += x[k] * z[k];
        zy += z[k] * y[k];
      }
      const changePrecision = zz - (xz * xz) / xx;
      if (!(changePrecision > 1e-9 * zz)) continue;
      const change = (zy - (xz * xy) / xx) / changePrecision;
      const sse = misfit((xy * xy) / xx + change * change * changePrecision);
      const doubt = sse / freedom / changePrecision;
      // The change has a Student's t prior with two degrees of freedom, which shrinks it less the larger it is.
      const spread = SHAPE.bendSize ** 2 + doubt;
      const tail = 1 + (change * change) / spread / 2;
      const chance = (SHAPE.bendsPerYear * BEND_SPACING * age * Math.sqrt(doubt / spread / tail / xx)) / tail;
      const kept = 1 - doubt / (spread + (change * change) / 3);
      const reach = 1 - xz / xx;
      const precision = 1 / (1 / xx + (reach * reach * kept) / changePrecision);
      add('bent', chance, xy / xx + reach * change * kept, precision, sse, age, change * kept);
    }
  }
  const likely = readings.filter(({ logWeight }) => logWeight > best - NEGLIGIBLE);
  for (const reading of likely) reading.logWeight -= best;
  return likely;
}

/** What a yearly season that the history cannot show adds to the variance of a slope read over `years`. */
function hiddenSeason(movement: number, years: number): number {
  const { overMovement, largest, brief, long } = HIDDEN_SEASON;
  return Math.min(largest ** 2, overMovement * movement) / (brief + long * (years * years) ** 2);
}

/** In logs, the straight line that grows as much from end to end as `rate` does, scaled to a last slope of 1. */
function straightLine(years: Float64Array, rate: number, span: number): Float64Array {
  const lastRate = -Math.expm1(-Math.max(-1, Math.min(2, rate * span))) / -years[0];
  if (Math.abs(lastRate) < 1e-9) return years;
  const line = scratchArray(years.length);
  for (let k = 0; k < years.length; k++) line[k] = Math.log(1 + lastRate * years[k]) / lastRate;
  return line;
}

function rampsFor(years: Float64Array, span: number, periodsPerYear: number): Ramp[] {
  const ramps: Ramp[] = [];
  for (const weeks of SHAPE.bendWeeks) {
    const age = weeks / 52;
    if (age * periodsPerYear < FEWEST_AFTER_BEND || (span - age) * periodsPerYear < FEWEST_BEFORE_BEND)
      continue;
    const values = scratchArray(years.length);
    let from = years.length - 1;
    for (; from > 0 && years[from] > -age; from--) values[from] = years[from] + age;
    ramps.push({ age, from, values });
  }
  return ramps;
}
