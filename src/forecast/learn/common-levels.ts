// What the histories of several elements have in common. All of them cover the same periods.

import { evenSample } from '../../common/even-sample.ts';
import type { Levels } from '../../models/growth/levels.ts';
import { POOLING } from '../../models/growth/priors.ts';
import { finiteValues, mean, median, type Line } from '../../numeric/descriptive.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { lifeSpan } from '../../series/aggregate-rules.ts';
import { difference, medianSlope, tilted } from '../../series/robust-baseline.ts';

/** More elements than this say nothing new of their common level. */
const ENOUGH_ELEMENTS = 600;
const POLISH_ROUNDS = 3;
/** The variance of a trimmed mean, over that of a plain one. */
const TRIMMING_LOSS = 1.2;
const FEWEST_CHANGES = 4;

/** An element's departure from the common level, as a line. */
interface Departure extends Line {
  /** The periods from its first level to its last. */
  span: number;
}

/**
 * A median polish. Each element has its own size and slope, so one that begins late or ends early does not move the
 * common level.
 */
export function commonLevels(all: readonly Levels[]): Levels {
  const elements = evenSample(all, ENOUGH_ELEMENTS);
  const common = new Float64Array(all[0].values.length);
  const across = new Float64Array(elements.length);
  for (let round = 0; round < POLISH_ROUNDS; round++) {
    const lines = elements.map(({ values }) => medianLine(difference(values, common)));
    const longest = Math.max(...lines.map(({ span }) => span));
    const slopes = lines.filter(({ span }) => 2 * span >= longest).map(({ slope }) => slope);
    const usualSlope = trimmedMean(Float64Array.from(slopes).sort());
    for (let i = 0; i < common.length; i++) {
      let count = 0;
      for (let element = 0; element < elements.length; element++) {
        across[count] = elements[element].values[i] - lines[element].intercept - lines[element].slope * i;
        if (!Number.isNaN(across[count])) count++;
      }
      common[i] = trimmedMean(across.subarray(0, count).sort()) + usualSlope * i;
    }
  }
  return { ...all[0], values: common };
}

function medianLine(values: Float64Array): Departure {
  const [first, last] = lifeSpan(values);
  const slope = medianSlope(values, Math.max(1, (last - first + 1) >> 1));
  return { slope, intercept: median(finiteValues(tilted(values, -slope))), span: last - first };
}

function trimmedMean(sorted: Float64Array): number {
  const cut = sorted.length * POOLING.trimmed;
  let total = 0;
  for (let k = Math.floor(cut); k < sorted.length - cut; k++)
    total += sorted[k] * (Math.min(k + 1, sorted.length - cut) - Math.max(k, cut));
  return total / (sorted.length - 2 * cut);
}

/** What an element does beyond following the common level as far as `loading`. Scratch. */
export function departureFrom(common: Levels, own: Levels, loading: number): Levels {
  const values = scratchArray(own.values.length);
  for (let i = 0; i < values.length; i++) values[i] = own.values[i] - loading * common.values[i];
  return { ...own, values };
}

/** How far an element follows the common level's changes, 0 to 1. It is 1 until its history shows otherwise. */
export function loadingOn({ values: common }: Levels, { values: own }: Levels): number {
  let [count, sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let i = 1; i < own.length; i++) {
    const x = common[i] - common[i - 1];
    const y = own[i] - own[i - 1];
    if (Number.isNaN(x + y)) continue;
    count++;
    sumX += x;
    sumY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  xx -= (sumX * sumX) / count;
  xy -= (sumX * sumY) / count;
  yy -= (sumY * sumY) / count;
  if (count < FEWEST_CHANGES || !(xx > 1e-12)) return 1;
  const slope = xy / xx;
  const doubt = Math.max(0, yy - slope * xy) / (count - 2) / xx;
  return Math.max(0, Math.min(1, slope + ((1 - slope) * doubt) / (doubt + POOLING.loadingSpread ** 2)));
}

/** The share of the common level's movement that the elements truly share. The rest is what averaging left of noise. */
export function sharedMovement(common: Levels, all: readonly Levels[]): number {
  const elements = evenSample(all, ENOUGH_ELEMENTS);
  const own = Float64Array.from(elements, (levels) => movementOf(departureFrom(common, levels, 1)));
  const left = (TRIMMING_LOSS * median(finiteValues(own))) / (elements.length - 1);
  return Math.max(0, 1 - left / movementOf(common)) || 0;
}

function movementOf({ values }: Levels): number {
  const changes = finiteValues(values.subarray(2).map((value, i) => value - values[i]));
  const centre = mean(changes);
  return mean(changes.map((change) => Math.abs(change - centre))) ** 2;
}
