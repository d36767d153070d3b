import { forecastSeries } from '../../src/forecast/forecast-series.ts';
import { learn, summarise } from '../../src/forecast/learn/learn.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { DAY } from '../../src/series/time.ts';

export const START = Date.UTC(2023, 0, 2);
export const DAILY = { unit: 'day', count: 1 };
export const HOURLY = { unit: 'hour', count: 1 };
export const WEEKLY = { unit: 'week', count: 1 };
export const MONTHLY = { unit: 'month', count: 1 };

export const day = (index) => START + index * DAY;
export const weekly = (t) => [1.05, 1.08, 1.1, 1.07, 1.1, 0.85, 0.75][t % 7];
export const hourly = (t) => 1 + 0.7 * Math.sin((2 * Math.PI * (t - 9)) / 24);
export const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;

/** `course(t)` with relative noise. */
export function noisy(length, course, noise = 0.03, seed = 1) {
  const random = createRandom(seed);
  return Float64Array.from({ length }, (_, t) => course(t) * (1 + noise * random.normal()));
}

export function seriesOf(values, step = DAILY, more = {}) {
  return {
    element: 'RNC1',
    kpi: 'traffic',
    grid: { start: START, step },
    values: Float64Array.from(values),
    ...more,
  };
}

/** The largest error of a forecast that starts at index `from`, as a share of the true course. */
export function worstError(forecast, course, from) {
  return Math.max(...forecast.map((value, i) => Math.abs(value / course(from + i) - 1)));
}

/** Forecasts the first of these series with what all of them teach. */
export function forecastAmong(all, request) {
  const members = all.map((series, i) => ({
    element: `cell${i}`,
    parents: [],
    summary: summarise(series, request),
  }));
  return forecastSeries(all[0], { ...request, learnt: learn(members, { pool: true })[0] });
}

export const checkIds = ({ checks }) => checks.map(({ id }) => id);
