import { AUTO_PRIORS } from '../../models/components/priors.ts';
import { scratchArray } from '../../numeric/scratch.ts';
import { MEMBERS, type Members } from './members.ts';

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
  return errors.map((error) => (error > 0 ? Math.max(1e-9, (least / error) ** AUTO_PRIORS.sharpness) : 1));
}

/**
 * Each step ahead leaves this much of the first member's head start. The others have longer memories, and take their
 * full weight as it fades.
 */
function headStartDecay({ handoverSteps }: Members): number {
  return Math.exp(-1 / handoverSteps);
}

/** The weighted mean of the members that have a value at each point. Fitted values are all one step ahead. Scratch. */
export function combine(
  series: readonly Float64Array[],
  weights: readonly number[],
  members: Members,
  isFitted = false,
): Float64Array {
  const decay = headStartDecay(members);
  const combined = scratchArray(series[0].length);
  for (let i = 0, headStart = decay; i < combined.length; i++, headStart *= isFitted ? 1 : decay) {
    let total = 0;
    let whole = 0;
    for (let member = 0; member < series.length; member++) {
      const value = series[member][i];
      if (Number.isNaN(value)) continue;
      const weight = member === 0 ? weights[0] : weights[member] * (1 - headStart);
      total += weight * value;
      whole += weight;
    }
    combined[i] = total / whole;
  }
  return combined;
}

/** Each member's share of the forecast, averaged over the horizon. */
export function sharesOf([first, ...others]: readonly number[], members: Members, horizon: number): number[] {
  const decay = headStartDecay(members);
  const rest = others.reduce((total, weight) => total + weight);
  let firstShare = 0;
  for (let i = 0, headStart = decay; i < horizon; i++, headStart *= decay)
    firstShare += first / (first + rest * (1 - headStart)) / horizon;
  return [firstShare, ...others.map((weight) => ((1 - firstShare) * weight) / rest)];
}
