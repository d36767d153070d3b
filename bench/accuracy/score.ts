import type { Bands } from '../../src/forecast/result.ts';
import { timeAt } from '../../src/series/time.ts';
import { mase, meanOver, type Trial } from '../cases.ts';
import { forecastTogether } from '../forecast-together.ts';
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
export function scoreOf(method: string, trials: readonly Trial[], pool = true): Score {
  const started = cpuMilliseconds();
  const forecasts = forecastsOf(method, trials, pool);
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

/** The series of one KPI and origin are forecast together, as the product would be given them. */
function forecastsOf(method: string, trials: readonly Trial[], pool: boolean): Bands[] {
  const networks = new Map<string, Trial[]>();
  for (const trial of trials) {
    const { kpi, grid, values } = trial.train;
    const key = [kpi, timeAt(grid, values.length), trial.actual.length].join();
    if (!networks.get(key)?.push(trial)) networks.set(key, [trial]);
  }
  const bands = new Map<Trial, Bands>();
  for (const network of networks.values()) {
    const results = forecastTogether(network, { method, horizon: network[0].actual.length }, { pool });
    network.forEach((trial, i) => bands.set(trial, results[i]!.forecast));
  }
  return trials.map((trial) => bands.get(trial)!);
}
