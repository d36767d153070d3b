import { fitLine, mean, median, robustDeviation, variance } from '../../numeric/descriptive.ts';
import { difference } from '../../series/robust-baseline.ts';
import { stepLength, YEAR, type Step } from '../../series/time.ts';

const BLOCKS = 10;
const FEWEST_BLOCKS = 4;
/** The squared t statistic under which growth is ignored, with a year of history or more. */
const EVIDENCE_NEEDED = 3;
/** A change between blocks counts for at most this many robust deviations, so a surge or a step is not growth. */
const CLIP_DEVIATIONS = 2.5;
/** Growth is carried on in full for this many times the history's length, and then fades. */
const REACH = 2;
/** Traffic tends to grow. Where a wandering level hides the rate, this much a year, give or take, is assumed. */
const USUAL_GROWTH = 0.12;
const USUAL_GROWTH_SPREAD = 0.2;

/** The part of a series' movement that has been steady enough to carry on. */
export interface Growth {
  /** What growth adds at an index, in the history or after it. Zero at the last point of the history. */
  at(index: number): number;
  /** The change per step at the end of the history; on logs, a rate. */
  slope: number;
}

export const NO_GROWTH: Growth = { at: () => 0, slope: 0 };

/**
 * Compares the means of about ten blocks of a seasonally adjusted history, and keeps their average change as far
 * as they agree on it. On logs, the history decides between a straight line and compound growth.
 */
export function steadyGrowth(adjusted: Float64Array, isLog: boolean, step: Step, season: number): Growth {
  const { length } = adjusted;
  const unit = length >= BLOCKS * season ? season : 1;
  const block = unit * Math.max(1, Math.floor(length / BLOCKS / unit));
  if (length < FEWEST_BLOCKS * block) return NO_GROWTH;
  // A few weeks of rise are more often a passing swing than a year of rise is.
  const needed = EVIDENCE_NEEDED * Math.max(1, YEAR / (length * stepLength(step)));
  const levels = blockMeans(adjusted, block);
  const rate = steadyChange(levels, needed) / block;
  const stepsTo = (index: number): number => faded(index - length + 1, REACH * length);
  const assumed = isLog && rate >= 0 ? assumedRate(adjusted, levels, block, step) : 0;
  if (assumed > Math.abs(rate)) return { at: (index) => assumed * stepsTo(index), slope: assumed };
  if (rate === 0) return NO_GROWTH;
  if (!isLog) return { at: (index) => rate * stepsTo(index), slope: rate };

  const plainLevels = blockMeans(adjusted.map(Math.exp), block);
  const gain = steadyChange(plainLevels, needed) / block;
  const lastLevel = mean(plainLevels) + (gain * (plainLevels.length * block - 1)) / 2;
  const straightShare = lastLevel > 0 ? shareOfStraightLine(levels, plainLevels) : 0;
  const straightRate = lastLevel > 0 ? gain / lastLevel : 0;
  // Compounding goes on as its tangent after it has doubled, or has run as long as the history.
  const compoundSteps = rate > 0 ? Math.min(length, Math.LN2 / rate) : Infinity;
  return {
    at(index) {
      const steps = stepsTo(index);
      const compound =
        rate * Math.min(steps, compoundSteps) + Math.log1p(rate * Math.max(0, steps - compoundSteps));
      return (
        straightShare * Math.log(Math.max(0.01, 1 + straightRate * steps)) + (1 - straightShare) * compound
      );
    },
    slope: straightShare * straightRate + (1 - straightShare) * rate,
  };
}

/** Whole blocks, counted back from the end. */
function blockMeans(values: Float64Array, block: number): Float64Array {
  const first = values.length % block;
  return new Float64Array(Math.floor(values.length / block)).map((_, k) =>
    mean(values.subarray(first + k * block, first + (k + 1) * block)),
  );
}

/** The mean change from block to block, shrunk to zero as its t statistic falls to the evidence needed. */
function steadyChange(levels: Float64Array, needed: number): number {
  const changes = changesOf(levels);
  const centre = median(changes);
  const limit = CLIP_DEVIATIONS * robustDeviation(changes, centre);
  const clipped = changes.map((change) => Math.min(centre + limit, Math.max(centre - limit, change)));
  const change = mean(clipped);
  const evidence = (change * change * clipped.length) / variance(clipped);
  return evidence > needed ? change * (1 - needed / evidence) : 0;
}

/** The usual growth per step, as far as the level wanders too much to tell; none for a level that holds. */
function assumedRate(adjusted: Float64Array, levels: Float64Array, block: number, step: Step): number {
  const stepsPerYear = YEAR / stepLength(step);
  // Twice what noise alone would put between two blocks is allowed for.
  const wander = Math.max(0, variance(changesOf(levels)) - (2 * variance(changesOf(adjusted))) / block);
  const doubt = (wander / (levels.length - 1)) * (stepsPerYear / block) ** 2;
  return (USUAL_GROWTH / stepsPerYear) * (doubt / (doubt + USUAL_GROWTH_SPREAD ** 2));
}

function changesOf(values: Float64Array): Float64Array {
  return difference(values.subarray(1), values.subarray(0, -1));
}

/** Near 1 where a straight line fits the blocks far better than compound growth, and near 0 for the reverse. */
function shareOfStraightLine(levels: Float64Array, plainLevels: Float64Array): number {
  const compound = fitLine(levels);
  const straight = fitLine(plainLevels);
  let compoundMisfit = 0;
  let straightMisfit = 0;
  levels.forEach((level, k) => {
    compoundMisfit += (level - compound.intercept - compound.slope * k) ** 2;
    straightMisfit += (1 - (straight.intercept + straight.slope * k) / plainLevels[k]) ** 2;
  });
  return compoundMisfit ** 2 / (compoundMisfit ** 2 + straightMisfit ** 2) || 0;
}

function faded(steps: number, reach: number): number {
  return steps <= reach ? steps : reach * (2 - Math.exp(1 - steps / reach));
}

/** As a named parameter. */
export function describeGrowth({ slope }: Growth, isLog: boolean, step: Step): Record<string, number> {
  const perYear = (slope * YEAR) / stepLength(step);
  return isLog ? { 'growth, % a year': 100 * perYear } : { 'growth a year': perYear };
}
