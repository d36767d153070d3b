import { MEMBERS, type Members } from './members.ts';

/**
 * A member's weight is its backtest error to the minus this power. Errors 5% apart give nearly equal weights, as
 * so few origins cannot rank them; half the error gives nearly all the weight.
 */
const SHARPNESS = 5;

/** The members' forecasts from one origin, and what followed. */
export interface MemberTrial {
  origin: number;
  forecasts: Float64Array[];
  actual: Float64Array;
}

/** From the errors on points before index `known`: what a forecaster at that origin could have measured. */
export function weightsFrom(trials: readonly MemberTrial[], known: number): number[] {
  const errors = MEMBERS.map((_, member) => {
    let total = 0;
    for (const { origin, forecasts, actual } of trials) {
      const count = Math.min(actual.length, known - origin);
      for (let i = 0; i < count; i++) total += Math.abs(actual[i] - forecasts[member][i]) || 0;
    }
    return total;
  });
  const least = Math.min(...errors);
  return errors.map((error) => (error > 0 ? Math.max(1e-9, (least / error) ** SHARPNESS) : 1));
}

/** The weighted mean of the members that have a value at each point, where point `i` is `stepsAt(i)` ahead. */
export function combine(
  series: readonly Float64Array[],
  weights: readonly number[],
  { say }: Members,
  stepsAt = (i: number): number => i + 1,
): Float64Array {
  const combined = new Float64Array(series[0].length);
  for (let i = 0; i < combined.length; i++) {
    let total = 0;
    let whole = 0;
    for (let member = 0; member < series.length; member++) {
      if (Number.isNaN(series[member][i])) continue;
      const weight = weights[member] * say(member, stepsAt(i));
      total += weight * series[member][i];
      whole += weight;
    }
    combined[i] = total / whole;
  }
  return combined;
}

/** Each member's share of the forecast, averaged over the horizon. */
export function sharesOf(weights: readonly number[], { say }: Members, horizon: number): number[] {
  const shares = weights.map(() => 0);
  for (let steps = 1; steps <= horizon; steps++) {
    const whole = weights.reduce((total, weight, member) => total + weight * say(member, steps), 0);
    weights.forEach((weight, member) => (shares[member] += (weight * say(member, steps)) / whole / horizon));
  }
  return shares;
}
