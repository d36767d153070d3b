import { mean } from '../../numeric/descriptive.ts';
import { stepLength, WEEK, YEAR, type Step } from '../../series/time.ts';

/** A straight line is followed down to this share of today's level, and from there by its tangent in logs. */
const LOWEST_STRAIGHT = 0.3;
/** A plan's corrections are kept at the squares of this many years' multiples, so most closely at first. */
const PLAN_KNOT = 0.25;
export const PLAN_YEARS = Array.from({ length: 19 }, (_, knot) => (PLAN_KNOT * knot) ** 2);

/** The trend of one series, as far as it is known. Plain data. */
export interface Growth {
  /** Whether changes are in logs. For a series with negative values they are shares of its mean size. */
  isLog: boolean;
  /** The change in a year, at the end of the history. */
  rate: number;
  /** Of `rate`. */
  variance: number;
  /** The variance that the level's random walk adds in a year. */
  wander: number;
  /** The logarithm of the years over which the level is best averaged. */
  logMemory: number;
  /** The share of `rate` that comes from a parent or the prior, and not from the history. */
  borrowed: number;
  /** The chance that the history was a straight line, and that the future is one. Otherwise they compound. */
  wasStraight: number;
  staysStraight: number;
  /** The chance that the trend bent. The bend's age in years and its change of rate are multiplied by it. */
  bendChance: number;
  bendAge: number;
  bendChange: number;
  /** What the planner's target adds by each of `PLAN_YEARS`. */
  plan?: readonly number[];
}

/** The same level and doubts, with no trend. */
export function withoutTrend(growth: Growth): Growth {
  return { ...growth, rate: 0, bendChance: 0, bendAge: 0, bendChange: 0 };
}

/** The change from the end of the history to `years` after it, or before it if negative. */
export function grownBy(growth: Growth, years: number): number {
  const { isLog, rate, wasStraight, staysStraight, bendChance, bendAge, bendChange, plan } = growth;
  const change = rate * years;
  const straight = isLog ? straightInLogs(change) : change;
  if (years <= 0) {
    const beforeBend = Math.min(0, years + (bendAge / bendChance || 0));
    return change + wasStraight * (straight - change) - bendChange * beforeBend;
  }
  // Compounding goes on as its tangent once it has doubled.
  const compound = isLog && change > Math.LN2 ? Math.LN2 + Math.log1p(change - Math.LN2) : change;
  return compound + staysStraight * (straight - compound) + (plan ? plannedBy(plan, years) : 0);
}

function straightInLogs(change: number): number {
  const level = 1 + change;
  return level > LOWEST_STRAIGHT ? Math.log(level) : Math.log(LOWEST_STRAIGHT) + level - LOWEST_STRAIGHT;
}

function plannedBy(plan: readonly number[], years: number): number {
  const knot = Math.min(plan.length - 2, Math.floor(Math.sqrt(years) / PLAN_KNOT));
  const share = (years - PLAN_YEARS[knot]) / (PLAN_YEARS[knot + 1] - PLAN_YEARS[knot]);
  return plan[knot] + share * (plan[knot + 1] - plan[knot]);
}

/** Over the coming year. 0.4 is 40%. */
export function yearlyGrowth(growth: Growth): number {
  return growth.isLog ? Math.expm1(grownBy(growth, 1)) : grownBy(growth, 1);
}

/** Works in place on values that start at index `from`, in the history or after it. */
export interface GrowthCurve {
  /** Brings them to the level of the history's last point. */
  remove(values: Float64Array, from?: number): Float64Array;
  restore(values: Float64Array, from?: number): Float64Array;
}

export function growthCurve(history: Float64Array, growth: Growth, step: Step): GrowthCurve {
  const { isLog } = growth;
  const unit = isLog ? 1 : mean(history.map(Math.abs));
  const effectAt = (index: number): number => {
    const change = grownBy(growth, ((index - history.length + 1) * stepLength(step)) / YEAR);
    return isLog ? Math.exp(change) : unit * change;
  };
  // Within a week the curve is as good as straight. Weeks are counted from the history's last point.
  const stride = Math.max(1, Math.floor(WEEK / stepLength(step)));
  const apply = (values: Float64Array, from: number, isRemoved: boolean): Float64Array => {
    let knot = history.length - 1 + stride * Math.floor((from - history.length + 1) / stride);
    for (let i = 0, next = effectAt(knot); i < values.length; knot += stride) {
      const first = next;
      next = effectAt(knot + stride);
      const slope = (next - first) / stride;
      for (const end = Math.min(values.length, knot + stride - from); i < end; i++) {
        const effect = first + slope * (from + i - knot);
        if (isLog) values[i] *= isRemoved ? 1 / effect : effect;
        else values[i] += isRemoved ? -effect : effect;
      }
    }
    return values;
  };
  return {
    remove: (values, from = 0) => apply(values, from, true),
    restore: (values, from = 0) => apply(values, from, false),
  };
}
