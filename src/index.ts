// The library. All that is exported here is a promise to programs, so it is small and its types are its own.
import { seriesExhaustion } from './capacity/series-exhaustion.ts';
import { HeadroomError } from './common/errors.ts';
import { adjustedForecast } from './forecast/adjusted.ts';
import { parseGrowth, parseLevelOffset } from './forecast/adjustment-text.ts';
import { forecastSeries } from './forecast/forecast-series.ts';
import { METHODS } from './forecast/methods.ts';
import type { SeriesForecast } from './forecast/result.ts';
import { fileSources } from './import/files/paths.ts';
import { seriesOfRanges } from './jobs/cell-functions/series-of-ranges.ts';
import { readData } from './jobs/read-data.ts';
import { forecastPoints } from './report/forecast/records.ts';
import { formatTime, hasClockTime, timeAt } from './series/time.ts';

export { HeadroomError };

/** Times are text, such as `2024-03-11` or `2024-03-11 09:00`, in any order. A missing value is null, or left out. */
export interface TimeSeries {
  times: readonly string[];
  values: readonly (number | null)[];
}

export interface ReadOptions {
  dateOrder?: 'dmy' | 'mdy';
  /** Such as `day:max`. */
  aggregate?: string;
}

export interface Reading {
  series: (TimeSeries & { element: string; kpi: string })[];
  notes: string[];
}

export interface FitOptions {
  horizon: number;
  /** A method id of the command line. Default: `auto`. */
  method?: string;
  seasons?: readonly number[];
  outliers?: 'robust' | 'window' | 'off';
}

export interface ForecastOptions extends FitOptions {
  /** Such as `30%/year`. */
  growth?: string;
  /** Such as `-50%@2025-03-01`. */
  levelOffset?: string;
}

export interface Forecast {
  /** The method that was fitted: a simpler one, with a note, if the series is too short for the one asked for. */
  method: string;
  parameters: Record<string, number | string>;
  notes: string[];
  forecast: { time: string; forecast: number; lo80: number; hi80: number; lo95: number; hi95: number }[];
}

export interface Exhaustion {
  status: 'already over' | 'runs out' | 'at risk' | 'not within the horizon';
  /** The 10th, 50th and 90th percentile; absent if past the horizon. */
  early?: string;
  likely?: string;
  late?: string;
  probability: number;
}

/** Reads OSS exports as `headroom read` does. */
export async function read(
  paths: string | readonly string[],
  { dateOrder, aggregate }: ReadOptions = {},
): Promise<Reading> {
  const { dataset, summary } = await readData(fileSources([paths].flat()), { dateOrder, aggregate });
  const times = Array.from({ length: dataset.length }, (_, i) =>
    formatTime(timeAt(dataset.grid, i), hasClockTime(dataset.grid)),
  );
  return {
    series: dataset.series.map(({ element, kpi, values }) => ({
      element,
      kpi,
      times,
      values: Array.from(values, missingAsNull),
    })),
    notes: summary.notes.map(({ text }) => text),
  };
}

function missingAsNull(value: number | null): number | null {
  return Number.isNaN(value) ? null : value;
}

async function fit(
  { times, values }: TimeSeries,
  options: FitOptions,
  ceiling?: number,
): Promise<SeriesForecast> {
  const { horizon, method = METHODS[0].id, seasons, outliers = 'robust' } = options;
  const series = await seriesOfRanges({
    dates: [[...times]],
    values: [values.map(missingAsNull)],
    dateSystem: 1900,
  });
  return forecastSeries(series, { method, horizon, seasons, outliers: { filter: outliers }, ceiling });
}

export async function forecast(series: TimeSeries, options: ForecastOptions): Promise<Forecast> {
  const growth = options.growth === undefined ? undefined : parseGrowth(options.growth);
  const offsets = options.levelOffset === undefined ? [] : [parseLevelOffset(options.levelOffset)];
  const result = await fit(series, options);
  const { method, parameters, notes } = result;
  return {
    method,
    parameters,
    notes,
    forecast: forecastPoints(adjustedForecast(result, { growth, offsets })),
  };
}

/** When a series will be over `level` on 3 of 7 days. */
export async function exhaustion(
  series: TimeSeries,
  options: FitOptions & { level: number },
): Promise<Exhaustion> {
  if (!Number.isFinite(options.level)) throw new HeadroomError('usage', 'The level must be a number.');
  const result = await fit(series, options, Infinity);
  const { status, early, likely, late, probability } = seriesExhaustion(result, options.level);
  const text = (time: number | undefined): string | undefined =>
    time === undefined ? undefined : formatTime(time, hasClockTime(result.grid));
  return { status, early: text(early), likely: text(likely), late: text(late), probability };
}
