import { difference } from '../../series/robust-baseline.ts';
import { DAY, stepLength, type Step } from '../../series/time.ts';
import type { ComponentModel } from '../method.ts';
import { SMOOTHING } from './priors.ts';
import type { SeasonalPattern } from './seasonal-pattern.ts';

const NEGLIGIBLE = 0.01;

export interface AdaptiveSmoothing extends ComponentModel {
  /** The typical α: near 1 for a level that wanders, near 0 for one that holds. */
  alpha: number;
}

interface Smoother {
  alpha: number;
  level: number;
  /** The last point's distance from the level, and the share of it that lasts each step. */
  swing: number;
  persistence: number;
  sse: number;
  weight: number;
}

/** Exponential smoothing of the seasonally adjusted series, averaged over α. */
export function adaptiveSmoothing(
  values: Float64Array,
  pattern: SeasonalPattern,
  seasons: readonly number[],
  step: Step,
): AdaptiveSmoothing {
  const { adjusted } = pattern;
  const length = stepLength(step);
  const isWithinDay = length < DAY;
  const smoothers = weighed(SMOOTHING.alphas.map((alpha) => smooth(adjusted, alpha, isWithinDay)));
  const average = (pick: (smoother: Smoother) => number): number =>
    smoothers.reduce((total, smoother) => total + smoother.weight * pick(smoother), 0);

  const level = average((smoother) => smoother.level);
  return {
    alpha: Math.exp(average((smoother) => Math.log(smoother.alpha))),
    parameterCount: 2,
    forecast(horizon) {
      const ahead = pattern.ahead(horizon);
      for (let i = 0; i < horizon; i++) ahead[i] += level;
      for (const { swing, persistence, weight } of smoothers) {
        for (let i = 0, left = swing * weight; i < horizon && Math.abs(left) > 1e-12; i++)
          ahead[i] += left *= persistence;
      }
      return ahead;
    },
    fitted() {
      const seasonal = pattern.fromEarlierCycles();
      const known = difference(values, seasonal);
      // The first cycle has no earlier one to take its season from.
      known.set(adjusted.subarray(0, seasons[0] ?? 1));
      for (const smoother of smoothers) addPredictions(seasonal, known, smoother);
      return seasonal.fill(NaN, 0, seasons[0] ?? 1);
    },
  };
}

function addPredictions(
  sums: Float64Array,
  values: Float64Array,
  { alpha, persistence, weight }: Smoother,
): void {
  for (let i = 1, level = values[0], swing = 0; i < values.length; i++) {
    sums[i] += weight * (level + persistence * swing);
    level += (alpha * (i + 1) < 1 ? 1 / (i + 1) : alpha) * (values[i] - level);
    swing = values[i] - level;
  }
}

/** With `hasSwings`, errors that fade within hours are modelled apart, so that they do not drag the level. */
function smooth(values: Float64Array, alpha: number, hasSwings: boolean): Smoother {
  const first = Math.min(values.length, Math.ceil(1 / alpha));
  let level = 0;
  for (let i = 0; i < first; i++) level += values[i] / first;
  let sse = 0;
  let lagged = 0;
  let previous = 0;
  for (let i = 0; i < values.length; i++) {
    const error = values[i] - level;
    sse += error * error;
    lagged += error * previous;
    previous = error;
    level += alpha * error;
  }
  const persistence = hasSwings ? Math.min(0.99, Math.max(0, lagged / sse || 0)) : 0;
  return {
    alpha,
    level,
    swing: previous * (1 - alpha),
    persistence,
    sse: sse * (1 - persistence ** 2),
    weight: 0,
  };
}

/** Those that would hardly count are dropped. */
function weighed(all: Smoother[]): Smoother[] {
  const least = Math.min(...all.map(({ sse }) => sse));
  for (const smoother of all)
    smoother.weight = smoother.sse > 0 ? (least / smoother.sse) ** SMOOTHING.sharpness : 1;
  const smoothers = all.filter(({ weight }) => !(weight < NEGLIGIBLE));
  const total = smoothers.reduce((sum, { weight }) => sum + weight, 0);
  for (const smoother of smoothers) smoother.weight /= total;
  return smoothers;
}
