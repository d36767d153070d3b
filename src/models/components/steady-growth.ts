import { fitLine, mean, variance } from '../../numeric/descriptive.ts';
import { stepLength, YEAR, type Step } from '../../series/time.ts';
import type { WorkingScale } from '../../series/working-scale.ts';
import { blocksOf, changesOf, clipped, steadySlope } from './steady-slope.ts';

const FEWEST_POINTS = 4;
/** The squared t statistic under which slow growth is ignored, with a year of history or more. */
const EVIDENCE_NEEDED = 3;
/** Growth of this much a year needs twice the evidence, and faster growth more, up to a limit. */
const FAST_GROWTH = 0.35;
const MOST_FOR_SPEED = 8;
/** Growth is carried on in full for this many times the history's length, and then fades. */
const REACH = 3;
/** Traffic tends to grow. Where a wandering level hides the rate, this much a year, give or take, is assumed. */
const USUAL_GROWTH = 0.12;
const USUAL_GROWTH_SPREAD = 0.2;

/** The part of a series' movement that has been steady enough to carry on. */
export interface Growth {
  /** What growth adds at an index, in the history or after it. Zero at the last point of the history. */
  at(index: number): number;
  /** The change per step at the end of the history; on logs, a rate. */
  slope: number;
  /** Set where the rate is the usual one for traffic, not one that the history proved. */
  isAssumed?: boolean;
}

export const NO_GROWTH: Growth = { at: () => 0, slope: 0 };

/** The growth of a seasonally adjusted history. On logs, it decides between a straight line and compound growth. */
export function steadyGrowth(adjusted: Float64Array, isLog: boolean, step: Step): Growth {
  const { length } = adjusted;
  if (length < FEWEST_POINTS) return NO_GROWTH;
  const stepsPerYear = YEAR / stepLength(step);
  const stepsTo = (index: number): number => faded(index - length + 1, REACH * length);
  const constant = (slope: number): Growth => ({ at: (index) => slope * stepsTo(index), slope });
  const needed = evidenceNeeded(adjusted, isLog, stepsPerYear);
  const rate = steadySlope(adjusted, isLog ? 1 : mean(adjusted.map(Math.abs)), stepsPerYear, needed);
  if (!isLog) return constant(rate);
  const assumed = rate < 0 ? -Infinity : assumedRate(adjusted, stepsPerYear);
  if (assumed >= rate) return { ...constant(assumed), isAssumed: true };

  const plain = adjusted.map(Math.exp);
  const gain = steadySlope(plain, mean(plain), stepsPerYear, needed);
  const recent = plain.subarray(-Math.ceil(length / 4));
  const lastLevel = mean(recent) + (gain * (recent.length - 1)) / 2;
  const straightRate = lastLevel > 0 ? gain / lastLevel : 0;
  const straightShare =
    lastLevel > 0 ? shareOfStraightLine(blocksOf(adjusted).levels, blocksOf(plain).levels) : 0;
  // Compounding goes on as its tangent once it has doubled.
  const compoundSteps = rate > 0 ? Math.LN2 / rate : Infinity;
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

/** A brief or a steep rise is more often a passing swing than a long, gentle one is. */
function evidenceNeeded(adjusted: Float64Array, isLog: boolean, stepsPerYear: number): number {
  const speed = isLog ? (fitLine(adjusted).slope * stepsPerYear) / FAST_GROWTH : 1;
  const brevity = Math.sqrt(Math.max(1, stepsPerYear / adjusted.length));
  return EVIDENCE_NEEDED * brevity * Math.min(MOST_FOR_SPEED, 1 + speed * speed);
}

/** The usual growth per step, as far as the level wanders too much to tell; none for a level that holds. */
function assumedRate(adjusted: Float64Array, stepsPerYear: number): number {
  const { levels, size } = blocksOf(adjusted);
  // Twice what noise alone would put between two blocks is allowed for.
  const wander = Math.max(
    0,
    variance(clipped(changesOf(levels))) - (2 * variance(changesOf(adjusted))) / size,
  );
  const doubt = (wander / (levels.length - 1)) * (stepsPerYear / size) ** 2;
  return (USUAL_GROWTH / stepsPerYear) * (doubt / (doubt + USUAL_GROWTH_SPREAD ** 2));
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
  // In doubt the straight line, which cannot run away, is twice as likely.
  return (2 * compoundMisfit ** 2) / (2 * compoundMisfit ** 2 + straightMisfit ** 2) || 0;
}

function faded(steps: number, reach: number): number {
  return steps <= reach ? steps : reach * (2 - Math.exp(1 - steps / reach));
}

/** As a named parameter. */
export function describeGrowth({ slope }: Growth, scale: WorkingScale, step: Step): Record<string, number> {
  const perYear = (slope * YEAR) / stepLength(step);
  return scale.isLog ? { 'growth, % a year': 100 * perYear } : { 'growth a year': scale.from(perYear) };
}
