import type { FittedModel } from '../models/method.ts';
import type { Accuracy, FitStatistics } from './result.ts';

/** MASE's denominator: the mean size of the change over one season, skipping gaps. */
export function naiveError(history: Float64Array, season: number): number {
  const lag = history.length > season ? season : 1;
  let total = 0;
  let count = 0;
  for (let i = lag; i < history.length; i++) {
    const change = Math.abs(history[i] - history[i - lag]);
    if (Number.isNaN(change)) continue;
    total += change;
    count++;
  }
  return total / count;
}

/** Compares the points that have both an actual and a prediction. `scale` is `naiveError` of the history. */
export function accuracyOf(actual: ArrayLike<number>, predicted: ArrayLike<number>, scale: number): Accuracy {
  let observations = 0;
  let sse = 0;
  let absolute = 0;
  let volume = 0;
  let relative = 0;
  let mapeCount = 0;
  for (let i = 0; i < actual.length; i++) {
    const error = Math.abs(actual[i] - predicted[i]);
    if (Number.isNaN(error)) continue;
    observations++;
    sse += error * error;
    absolute += error;
    volume += Math.abs(actual[i]);
    if (actual[i] === 0) continue;
    relative += error / Math.abs(actual[i]);
    mapeCount++;
  }
  const mae = absolute / observations;
  return {
    observations,
    sse: observations > 0 ? sse : NaN,
    rmse: Math.sqrt(sse / observations),
    mae,
    mape: (100 * relative) / mapeCount,
    mapeCount,
    wape: definedOrNaN((100 * absolute) / volume),
    mase: definedOrNaN(mae / scale),
  };
}

/** Statistics of the one-step errors. `actual` is NaN wherever a point must not count. */
export function fitStatistics(
  actual: Float64Array,
  fitted: Float64Array,
  model: Pick<FittedModel, 'parameterCount' | 'logLikelihood'>,
  scale: number,
): FitStatistics {
  const accuracy = accuracyOf(actual, fitted, scale);
  const { observations: count, sse } = accuracy;
  let total = 0;
  for (let i = 0; i < actual.length; i++) if (!Number.isNaN(actual[i] - fitted[i])) total += actual[i];
  let variation = 0;
  let changes = 0;
  let previous = NaN;
  for (let i = 0; i < actual.length; i++) {
    const error = actual[i] - fitted[i];
    if (Number.isNaN(error)) continue;
    variation += (actual[i] - total / count) ** 2;
    changes += (error - previous) ** 2 || 0;
    previous = error;
  }

  const size = model.parameterCount;
  const gaussian = (-count / 2) * (Math.log((2 * Math.PI * sse) / count) + 1);
  const logLikelihood = definedOrNaN(model.logLikelihood ?? gaussian);
  const aic = 2 * size - 2 * logLikelihood;
  return {
    ...accuracy,
    r2: definedOrNaN(1 - sse / variation),
    durbinWatson: definedOrNaN(changes / sse),
    logLikelihood,
    aic,
    aicc: count > size + 1 ? aic + (2 * size * (size + 1)) / (count - size - 1) : NaN,
    bic: size * Math.log(count) - 2 * logLikelihood,
  };
}

function definedOrNaN(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}
