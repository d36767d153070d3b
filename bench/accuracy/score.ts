import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import type { Bands } from '../../src/forecast/result.ts';
import { timeAt } from '../../src/series/time.ts';
import { mase, meanOver, type Trial } from '../cases.ts';
import { cpuMilliseconds } from '../harness.ts';

export interface Score {
  mase: number;
  smape: number;
  /** The percentage of held-out points inside each interval. */
  cover80: number;
  cover95: number;
  /** CPU time a series, from raw values to intervals. */
  milliseconds: number;
}

/** Runs a method with default settings, as the product does. */
export function scoreOf(method: string, trials: readonly Trial[]): Score {
  const started = cpuMilliseconds();
  const forecasts = trials.map((trial) => forecastOf(method, trial));
  const milliseconds = (cpuMilliseconds() - started) / trials.length;
  const points = trials.flatMap(({ actual }, trial) =>
    Array.from(actual, (value, step) => ({ value, step, bands: forecasts[trial] })),
  );
  const observed = points.filter(({ value }) => !Number.isNaN(value));
  const cover = (low: keyof Bands, high: keyof Bands): number =>
    (100 *
      observed.filter(({ value, step, bands }) => bands[low][step] <= value && value <= bands[high][step])
        .length) /
    observed.length;
  return {
    ...errorsOf(
      trials,
      forecasts.map((bands) => bands.point),
    ),
    cover80: cover('lo80', 'hi80'),
    cover95: cover('lo95', 'hi95'),
    milliseconds,
  };
}

export function errorsOf(trials: readonly Trial[], forecasts: Float64Array[]): Pick<Score, 'mase' | 'smape'> {
  const smape = ({ actual }: Trial, forecast: Float64Array): number =>
    meanOver(
      actual.length,
      (i) => (200 * Math.abs(actual[i] - forecast[i])) / (Math.abs(actual[i]) + Math.abs(forecast[i])),
    );
  return {
    mase: meanOver(trials.length, (i) => mase(trials[i], forecasts[i])),
    smape: meanOver(trials.length, (i) => smape(trials[i], forecasts[i])),
  };
}

/** An element that fell silent is forecast from its last value, so the steps up to the cut are dropped. */
function forecastOf(method: string, { train, actual }: Trial): Bands {
  const result = forecastSeries(train, { method, horizon: actual.length });
  if (timeAt(result.grid, result.history.length) === timeAt(train.grid, train.values.length))
    return result.forecast;
  const silence = train.values.length - 1 - train.values.findLastIndex(Number.isFinite);
  const { forecast } = forecastSeries(train, { method, horizon: silence + actual.length });
  const [point, lo80, hi80, lo95, hi95] = [
    forecast.point,
    forecast.lo80,
    forecast.hi80,
    forecast.lo95,
    forecast.hi95,
  ].map((band) => band.subarray(silence));
  return { point, lo80, hi80, lo95, hi95 };
}
