import { scratchArray, scratchCopy } from '../numeric/scratch.ts';
import { accuracyOf } from './accuracy.ts';
import { withoutEvents } from './events.ts';
import { prepareOrigin, type CleaningRules, type Origin } from './prepare.ts';
import type { Accuracy } from './result.ts';

const SHORTEST_TEST = 7;
const FEWEST_TO_TRAIN = 4;

/** One rolling origin: what was known there, and what followed. */
export interface Fold {
  prepared: Origin;
  /** Raw values; NaN in gaps and during events, which no method could have foreseen. */
  actual: Float64Array;
}

/** A forecast made at a fold's origin. */
export interface Trial {
  fold: Fold;
  forecast: Float64Array;
}

/**
 * Up to `count` origins, earliest first. The last test ends with the history, no test is longer than a quarter of
 * it, and every fold trains on at least half.
 */
export function foldsOf(history: Float64Array, rules: CleaningRules, horizon: number, count: number): Fold[] {
  const { length } = history;
  const test = Math.max(1, Math.min(Math.max(horizon, SHORTEST_TEST), Math.floor(length / 4)));
  const room = length - test - Math.max(FEWEST_TO_TRAIN, Math.ceil(length / 2));
  const stride = Math.max(1, Math.min(test, Math.floor(room / Math.max(1, count - 1))));
  const ordinary = withoutEvents(history, rules.occurrences);
  const folds: Fold[] = [];
  for (let back = stride * Math.min(count - 1, Math.floor(room / stride)); back >= 0; back -= stride) {
    const origin = length - test - back;
    const actual = scratchCopy(ordinary.subarray(origin, origin + test));
    const prepared = actual.every(Number.isNaN)
      ? undefined
      : prepareOrigin(history.subarray(0, origin), rules, folds.at(-1)?.prepared);
    if (prepared) folds.push({ prepared, actual });
  }
  return folds;
}

/** The errors of every trial together. */
export function pooledAccuracy(trials: readonly Trial[], maseScale: number): Accuracy {
  const test = trials[0]?.forecast.length ?? 0;
  const actual = scratchArray(trials.length * test);
  const predicted = scratchArray(actual.length);
  trials.forEach(({ fold, forecast }, i) => {
    actual.set(fold.actual, i * test);
    predicted.set(forecast, i * test);
  });
  return accuracyOf(actual, predicted, maseScale);
}
