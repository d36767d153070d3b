import { windowMeans } from '../models/components/averages.ts';
import { seasonalPattern } from '../models/components/seasonal-pattern.ts';
import { yearlyPattern } from '../models/components/yearly-pattern.ts';
import { mean, median, quantileInPlace } from '../numeric/descriptive.ts';
import { normalQuantile } from '../numeric/distributions.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { difference } from '../series/robust-baseline.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from '../series/time.ts';
import { HISTORY_WEIGHT, LASTING } from './error-priors.ts';
import type { ErrorProcess } from './result.ts';

export const Z80 = normalQuantile(0.9);
/** Turns a squared mean size into a variance. Sizes are used since a few spikes would own a sum of squares. */
const SIZE_TO_VARIANCE = Math.PI / 2;
const FADED_LOG = 12;

/** The variance of the error `steps` ahead. */
export function varianceAt(process: ErrorProcess, steps: number): number {
  const { noise, persistence, swing, swingPersistence } = process;
  return (
    noise * felt(persistence, steps) +
    swing * felt(swingPersistence, steps) +
    lastingVarianceAt(process, steps)
  );
}

/** The share of a fading error's variance that has built up after so many steps. */
function felt(persistence: number, steps: number): number {
  // Powers are slow, and after some steps this one is too small to matter.
  return 2 * steps * (1 - persistence) > FADED_LOG || persistence === 0
    ? 1
    : 1 - Math.exp(2 * steps * Math.log(persistence));
}

/** The part of it that does not fade. */
export function lastingVarianceAt({ level, walk, slope }: ErrorProcess, steps: number): number {
  return level + walk * steps + slope * steps * steps;
}

/** One fading part in place of two, with the same variance and the same correlation from step to step. */
export function withSwingAsNoise(process: ErrorProcess): ErrorProcess {
  const { noise, persistence, swing, swingPersistence } = process;
  if (!swing) return process;
  const both = noise + swing;
  return {
    ...process,
    noise: both,
    persistence: (noise * persistence + swing * swingPersistence) / both,
    swing: 0,
  };
}

/** Splits a history's variation about its seasons and trend into noise and lasting changes of level. */
export function errorProcessOf(
  scaled: Float64Array,
  {
    seasons,
    step,
    repeatsYear,
    horizon,
  }: { seasons: readonly number[]; step: Step; repeatsYear: boolean; horizon: number },
): ErrorProcess {
  const { length } = scaled;
  const usable = seasons.filter((season) => length >= 2 * season);
  const { adjusted } = seasonalPattern(scaled, usable, 'mean');
  const yearly = repeatsYear ? yearlyPattern(adjusted, step) : undefined;
  if (yearly) for (let i = 0; i < length; i++) adjusted[i] -= yearly.at(i);
  const block = Math.min(blockLength(step), Math.max(2, length >> 2));
  const levels = windowMeans(adjusted, block);
  const rest = difference(adjusted, levels);
  // The block means and the seasons have each fitted some of the noise.
  const left = (1 - 1 / block) * (1 - (usable[0] ?? 0) / length) ** 2;
  const noise = typicalVariance([rest]) / left;
  // Wander is measured at about the distance to be forecast, since few levels are true random walks.
  const far = Math.min(Math.max(horizon, 3 * block), Math.floor(length / 3));
  const moved = far > 0 ? sizeVariance(difference(levels.subarray(far), levels.subarray(0, -far))) : 0;
  const walk =
    Math.max(0, moved - (2 * noise) / block) / Math.max(1, far - block / 3) / (1 - far / length) +
    (LASTING.leastWander * noise * stepLength(step)) / YEAR;
  return {
    noise,
    persistence: persistenceOf(rest),
    swing: 0,
    swingPersistence: 0,
    level: (LASTING.levelNoise * noise) / block + LASTING.levelWander * block * walk,
    walk,
    // The variance of a random walk's estimated drift.
    slope: walk / length,
  };
}

/**
 * Rescales the process to a method's backtest. Each run of errors is split into its mean, which tests the lasting
 * parts, and the rest, which tests the noise. The runs are worth `tests` that do not overlap.
 */
export function calibrated(
  process: ErrorProcess,
  runs: readonly Float64Array[],
  tests: number,
): ErrorProcess {
  if (runs.length === 0) return process;
  const { persistence, level, walk, slope } = process;
  const steps = runs.reduce((total, run) => total + run.length, 0) / runs.length;
  const independent = Math.max(1, (steps * (1 - persistence)) / (1 + persistence));

  const within = typicalVariance(runs);
  const wanderWithin = (walk * (steps - 1)) / 6 + (slope * (steps * steps - 1)) / 12;
  const noiseSeen = Math.max(within / 2, within - wanderWithin) / Math.max(0.5, 1 - 1 / independent);
  const noise = blend(process.noise, HISTORY_WEIGHT.noise, noiseSeen, tests * (steps - 1));

  const between = SIZE_TO_VARIANCE * mean(new Float64Array(runs.map((run) => Math.abs(mean(run))))) ** 2;
  const expected = level + (walk * steps) / 3 + (slope * steps * steps) / 4;
  const lasting = blend(expected, HISTORY_WEIGHT.level, Math.max(0, between - noise / independent), tests);
  // A history with no variation of its own has no shape to rescale.
  if (!(expected > 1e-24 * lasting)) return { ...process, noise, level: lasting };
  return withLastingTimes({ ...process, noise }, lasting / expected);
}

/** One past surge makes a series look far wilder than it will be, so a large lasting error is drawn in. */
export function towardsUsual(process: ErrorProcess, step: Step): ErrorProcess {
  const ratio = lastingVarianceAt(process, 2 * blockLength(step)) / process.noise;
  if (!(ratio > 0 && ratio < Infinity)) return process;
  return withLastingTimes(
    process,
    (LASTING.usual / ratio) ** (ratio > LASTING.usual ? LASTING.pullDown : LASTING.pullUp),
  );
}

function withLastingTimes(process: ErrorProcess, factor: number): ErrorProcess {
  const { level, walk, slope } = process;
  return { ...process, level: level * factor, walk: walk * factor, slope: slope * factor };
}

function blend(prior: number, priorWeight: number, seen: number, seenWeight: number): number {
  return (prior * priorWeight + seen * seenWeight) / (priorWeight + seenWeight);
}

/** Changes within this many steps are noise. */
function blockLength(step: Step): number {
  const length = stepLength(step);
  return Math.max(3, Math.round((length < DAY ? DAY : WEEK) / length));
}

/** From the size that 80% of the values keep within, each about its own run's centre: spikes do not widen it. */
function typicalVariance(runs: readonly Float64Array[]): number {
  const sizes = scratchArray(runs.reduce((count, run) => count + run.length, 0));
  let count = 0;
  for (const run of runs) {
    const centre = (mean(run) + median(run)) / 2;
    for (let i = 0; i < run.length; i++) sizes[count++] = Math.abs(run[i] - centre);
  }
  // A counter that is nearly always the same has no typical size, but is not certain either.
  return Math.max(0.8 * mean(sizes), quantileInPlace(sizes, 0.8) / Z80) ** 2;
}

function sizeVariance(values: Float64Array): number {
  const centre = mean(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i] - centre);
  return SIZE_TO_VARIANCE * (total / values.length) ** 2;
}

function persistenceOf(noise: Float64Array): number {
  let products = 0;
  let squares = 0;
  for (let i = 1; i < noise.length; i++) {
    products += noise[i] * noise[i - 1];
    squares += noise[i] * noise[i];
  }
  return Math.min(0.95, Math.max(0, products / squares || 0));
}
