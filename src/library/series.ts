import { rankAlone } from '../capacity/element-ranking.ts';
import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import { warning } from '../common/text.ts';
import { checkRequest } from '../forecast/check-request.ts';
import { forecastAlone } from '../forecast/element/lone-series.ts';
import { planningStep, type FitChoices } from '../forecast/element/order.ts';
import { datasetsOf } from '../import/summary.ts';
import { seriesOfRanges } from '../jobs/cell-functions/series-of-ranges.ts';
import { auditColumns } from '../jobs/study-jobs.ts';
import { meaningOf } from '../kpi/meaning/meanings.ts';
import { listedTogether } from '../kpi/tiers.ts';
import { selectSeries } from '../network/targets.ts';
import { forecastPoints } from '../report/forecast/records.ts';
import type { Dataset, Series } from '../series/dataset.ts';
import { formatDate, formatGridTime, stepLength, timeAt } from '../series/time.ts';
import { readPart } from '../study/parts.ts';
import { fitOf, knowledgeOf } from '../study/requests.ts';
import { FITTING } from '../study/settings/fitting.ts';
import { mergeStudy, type Study as WholeStudy } from '../study/study.ts';
import { open, settingsOf, type OptionsOf, type Paths, type Study } from './options.ts';

/** Times are text, such as `2024-03-11` or `2024-03-11 09:00`, in any order. A missing value is null, or left out. */
export interface TimeSeries {
  times: readonly string[];
  values: readonly (number | null)[];
  /** Its name seeds its random numbers. */
  element?: string;
  /** Its header tells what kind of KPI it is, and so whether it is expected to grow. */
  kpi?: string;
}

export type ReadOptions = OptionsOf<'read'>;

export interface Reading {
  series: (TimeSeries & { element: string; kpi: string })[];
  notes: string[];
}

export interface FitOptions extends Pick<Study, keyof typeof FITTING> {
  /** In the series' own steps. */
  horizon: number;
}

export interface ForecastOptions extends FitOptions, Pick<Study, 'growth' | 'levelOffset' | 'slopeFrom'> {}

/** A reason to doubt a forecast or a date. The ids are those of the command line's `checks`. */
export interface Check {
  id: string;
  text: string;
}

export interface Forecast {
  /** The method that was fitted: a simpler one, with a note, if the series is too short for the one asked for. */
  method: string;
  parameters: Record<string, number | string>;
  /** 0.4 is 40%. */
  growthPerYear: number;
  checks: Check[];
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
  checks: Check[];
  notes: string[];
}

/** Reads OSS exports as `headroom read` does. */
export async function read(paths: Paths, options: ReadOptions = {}): Promise<Reading> {
  const input = await open('read', paths, options);
  const datasets = datasetsOf(await input.readAll());
  const whole = listedTogether(datasets);
  const notes = auditColumns(input, 'read', [whole]);
  const dataset = selectSeries(whole, input.study);
  const timesOf = memoised(({ grid, length }: Dataset) =>
    Array.from({ length }, (_, i) => formatGridTime(grid, timeAt(grid, i))),
  );
  return {
    series: dataset.series.map(({ element, kpi, values }) => ({
      element,
      kpi,
      times: timesOf(datasets.find(({ kpis }) => kpis.includes(kpi))!),
      values: Array.from(values, missingAsNull),
    })),
    notes,
  };
}

function missingAsNull(value: number | null): number | null {
  return Number.isNaN(value) ? null : value;
}

async function seriesOf({ times, values, ...names }: TimeSeries): Promise<Series> {
  const read = await seriesOfRanges({
    dates: [[...times]],
    values: [values.map(missingAsNull)],
    dateSystem: 1900,
  });
  const { element = read.element, kpi = read.kpi } = names;
  return { ...read, element, kpi, meaning: meaningOf({ kpi, values: read.values }) };
}

/** A lone series has no use for most of a study, and the caller is told so. */
function loneStudy(
  options: FitOptions,
  used: readonly string[],
): { study: WholeStudy; fit: FitChoices & { horizon: number }; warnings: string[] } {
  const warnings: string[] = [];
  const given = settingsOf(options);
  const study = mergeStudy(readPart(given, { warn: (note) => warnings.push(note) }));
  const unused = Object.keys(given).filter(
    (name) => !(name in FITTING || name === 'horizon' || used.includes(name)),
  );
  if (unused.length > 0) warnings.push(warning(`Not used for a lone series: ${unused.join(', ')}.`));
  const fit = { ...fitOf(study), horizon: study.horizon ?? NaN };
  checkRequest(fit);
  return { study, fit, warnings };
}

export async function forecast(series: TimeSeries, options: ForecastOptions): Promise<Forecast> {
  const { study, fit, warnings } = loneStudy(options, ['growth', 'levelOffset', 'slopeFrom']);
  const adjusted = forecastAlone(await seriesOf(series), fit, knowledgeOf(study).assumptions.adjustments);
  const { result, checks, notes } = adjusted;
  const { method, parameters } = result;
  return {
    method,
    parameters,
    growthPerYear: adjusted.growth.perYear,
    checks,
    notes: [...warnings, ...notes],
    forecast: forecastPoints(adjusted),
  };
}

/** When a series will be over `level` on 3 of 7 days. A day of finer data counts by its busy hour. */
export async function exhaustion(
  given: TimeSeries,
  options: FitOptions & Pick<Study, 'daysOver'> & { level: number },
): Promise<Exhaustion> {
  if (!Number.isFinite(options.level)) throw new HeadroomError('usage', 'The level must be a number.');
  const { study, fit: choices, warnings } = loneStudy(options, ['daysOver']);
  const series = await seriesOf(given);
  const stepsInDay = stepLength(planningStep(series.grid.step)) / stepLength(series.grid.step);
  const { atThreshold, checks } = rankAlone(
    series,
    { limit: options.level, threshold: 100, direction: 'above' },
    {
      ...choices,
      rule: study.daysOver,
      horizon: Math.ceil(choices.horizon / stepsInDay),
    },
  );
  const { status, early, likely, late, probability } = atThreshold;
  const text = (time: number | undefined): string | undefined =>
    time === undefined ? undefined : formatDate(time);
  return {
    status,
    early: text(early),
    likely: text(likely),
    late: text(late),
    probability,
    checks,
    notes: warnings,
  };
}
