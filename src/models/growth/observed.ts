import { finiteValues, median, quantileInPlace, robustDeviation } from '../../numeric/descriptive.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { difference, medianSlope, tilted } from '../../series/robust-baseline.ts';
import type { Levels } from './levels.ts';
import { DISTURBANCE } from './priors.ts';

/** A jump is judged against this many changes around it, so that a steep stretch is not a row of jumps. */
const NEIGHBOURS = 5;
/** More jumps than both of these are the series' own rhythm. Without them, a rising sawtooth would read as a fall. */
const MOST_JUMPS = { count: 2, share: 0.08 };

/** The periods of a history that tell of its trend. Scratch. */
export interface Observed {
  values: Float64Array;
  /** From the history's last period, so never positive. */
  years: Float64Array;
  /** 1 where the level jumped on the way to this period: a re-homing or an upgrade, which is not growth. */
  jumps: Float64Array;
}

export function observedOf({ values: levels, periodsPerYear }: Levels): Observed {
  const ordinary = withoutSurges(levels, Math.round((DISTURBANCE.surgeWeeks * periodsPerYear) / 52));
  const values = finiteValues(ordinary);
  const years = scratchArray(values.length);
  for (let i = 0, k = 0; i < ordinary.length; i++) {
    if (Number.isFinite(ordinary[i])) years[k++] = (i - ordinary.length + 1) / periodsPerYear;
  }
  return { values, years, jumps: jumpsIn(values, years, periodsPerYear) };
}

/** A surge or a dip has passed: it stands out from what came before it and from what came after. */
function withoutSurges(levels: Float64Array, reach: number): Float64Array {
  const { length } = levels;
  if (reach < 2 || length < reach + 2) return levels;
  // Over longer lags, one step would pass for the slope, and the weeks beside it for surges.
  const flat = tilted(levels, -medianSlope(levels, Math.max(1, Math.min(reach, length >> 2) >> 1)));
  const changes = finiteValues(difference(flat.subarray(1), flat.subarray(0, -1)));
  const limit = Math.max(DISTURBANCE.smallestSurge, DISTURBANCE.surgeDeviations * robustDeviation(changes));
  /** 1 if `flat[i]` is far over most of the periods in the range, and -1 if far under. */
  const sideOf = (i: number, from: number, to: number): number => {
    let count = 0;
    let over = 0;
    let under = 0;
    for (let j = Math.max(0, from); j < Math.min(length, to); j++) {
      count += +!Number.isNaN(flat[j]);
      over += +(flat[i] - flat[j] > limit);
      under += +(flat[j] - flat[i] > limit);
    }
    return 2 * over > count ? 1 : 2 * under > count ? -1 : 0;
  };
  const ordinary = scratchArray(length);
  for (let i = 0; i < length; i++) {
    const side = sideOf(i, i - reach, i);
    ordinary[i] = side !== 0 && side === sideOf(i, i + 1, i + 1 + reach) ? NaN : levels[i];
  }
  return ordinary;
}

function jumpsIn(values: Float64Array, years: Float64Array, periodsPerYear: number): Float64Array {
  const jumps = scratchArray(values.length);
  if (values.length <= NEIGHBOURS) return jumps;
  const gapAfter = (k: number): number => (years[k + 1] - years[k]) * periodsPerYear;
  const changes = scratchArray(values.length - 1);
  for (let k = 0; k < changes.length; k++) changes[k] = (values[k + 1] - values[k]) / gapAfter(k);
  const usual = median(changes);
  const limit = Math.max(
    DISTURBANCE.smallestJump,
    DISTURBANCE.jumpDeviations * robustDeviation(changes, usual),
  );
  for (let k = 0; k < changes.length; k++) {
    const allowed = limit / Math.sqrt(gapAfter(k));
    // A jump within a period is split between the change into it and the change out of it.
    const next = k + 1 < changes.length ? changes[k + 1] : usual;
    if (Math.abs(changes[k] - usual) + Math.abs(next - usual) <= allowed) continue;
    const from = Math.max(0, Math.min(changes.length - NEIGHBOURS, k - (NEIGHBOURS >> 1)));
    const nearby = quantileInPlace(changes.slice(from, from + NEIGHBOURS), 0.5);
    const [first, second] = [changes[k] - nearby, k + 1 < changes.length ? next - nearby : 0];
    if (Math.abs(first) > allowed) jumps[k + 1] = 1;
    if (first * second > 0 && Math.abs(first + second) > allowed) jumps.fill(1, k + 1, k + 3);
  }
  let count = 0;
  for (let k = 1; k < jumps.length; k++) count += +(jumps[k] > jumps[k - 1]);
  return count > Math.max(MOST_JUMPS.count, MOST_JUMPS.share * changes.length) ? jumps.fill(0) : jumps;
}
