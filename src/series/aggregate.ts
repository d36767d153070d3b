import { HeadroomError } from '../common/errors.ts';
import { counted, listed } from '../common/text.ts';
import { busyHours, valuesAtHours } from './aggregate-busy-hour.ts';
import {
  Coverage,
  LEAST_COVERAGE,
  lifeSpan,
  statisticOfWhole,
  type Aggregated,
  type AggregationRule,
  type Period,
  type Statistic,
} from './aggregate-rules.ts';
import type { Dataset, Series } from './dataset.ts';
import { meaningOfSum } from './meaning.ts';
import { findKpi } from './select.ts';
import {
  DAY,
  HOUR,
  WEEK,
  describeStep,
  formatTime,
  indexAtOrAfter,
  shiftGrid,
  startOfDay,
  stepLength,
  timeAt,
  type Grid,
  type Time,
} from './time.ts';

interface Tally {
  cutShort: number;
  tooSparse: number;
  scaledUp: number;
}

/** Weeks begin on Monday. */
function startOfPeriod(time: Time, period: Period): Time {
  const date = new Date(time);
  if (period === 'hour') return Math.floor(time / HOUR) * HOUR;
  if (period === 'day') return startOfDay(time);
  if (period === 'week') return startOfDay(time) - ((date.getUTCDay() + 6) % 7) * DAY;
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth());
}

/** The new grid, and the old index at which each of its periods begins, with one more for the end. */
function periodsOf(dataset: Dataset, period: Period): { grid: Grid; bounds: number[] } {
  const grid: Grid = { start: startOfPeriod(dataset.grid.start, period), step: { unit: period, count: 1 } };
  const { step } = dataset.grid;
  const fits = (period === 'month' ? DAY : stepLength(grid.step)) % stepLength(step) === 0;
  if (!fits && describeStep(step) !== period) {
    throw new HeadroomError(
      'usage',
      `Data with a step of ${counted(step.count, step.unit)} does not divide into ${period}s. ` +
        'Choose another period, or no aggregation.',
    );
  }
  const bounds = [indexAtOrAfter(dataset.grid, grid.start)];
  while (bounds[bounds.length - 1] < dataset.length) {
    bounds.push(indexAtOrAfter(dataset.grid, timeAt(grid, bounds.length)));
  }
  return { grid, bounds };
}

/**
 * The mean at each time of day, or on each weekday for daily data. It is NaN where a series never reports, as
 * in an export of office hours only.
 */
function usualValues(values: Float64Array, grid: Grid): Float64Array {
  const step = stepLength(grid.step);
  const cycle = step > DAY ? 1 : (step < DAY ? DAY : WEEK) / step;
  const [first, last] = lifeSpan(values);
  if (last - first < 2 * cycle) return Float64Array.of(1);
  const totals = new Float64Array(cycle);
  const counts = new Float64Array(cycle);
  for (let position = 0; position < cycle; position++) {
    for (let i = position; i <= last; i += cycle) {
      if (Number.isNaN(values[i])) continue;
      totals[position] += values[i];
      counts[position]++;
    }
  }
  return totals.map((total, position) => total / counts[position]);
}

function summarise({ values, grid }: Series, bounds: number[], rule: Statistic, tally: Tally): Float64Array {
  let usual: Float64Array | undefined;
  const [first, last] = lifeSpan(values);
  return new Float64Array(bounds.length - 1).map((_, period) => {
    const whole = statisticOfWhole(values, bounds[period], bounds[period + 1], rule);
    if (!Number.isNaN(whole)) return whole;
    usual ??= usualValues(values, grid);
    const coverage = new Coverage();
    let isCutShort = false;
    for (let i = bounds[period]; i < bounds[period + 1]; i++) {
      const usualValue = usual[((i % usual.length) + usual.length) % usual.length];
      if (Number.isNaN(usualValue)) continue;
      if (i < first || i > last) isCutShort = true;
      else coverage.add(values[i], usualValue);
    }
    if (coverage.values.length === 0) return NaN;
    if (isCutShort || coverage.share < LEAST_COVERAGE) {
      tally[isCutShort ? 'cutShort' : 'tooSparse']++;
      return NaN;
    }
    if (rule.kind === 'sum' && coverage.share < 1) tally.scaledUp++;
    return coverage.result(rule);
  });
}

/** Gives, for an element and its deciding KPI, the index at which each period's busy hour begins. */
function busyHourFinder(
  dataset: Dataset,
  bounds: number[],
  tally: Tally,
): (element: string, kpi: string, isLowest?: boolean) => Float64Array | undefined {
  const keyOf = (element: string, kpi: string): string => `${element}\n${kpi}`;
  const byKey = new Map(dataset.series.map((series) => [keyOf(series.element, series.kpi), series]));
  const found = new Map<Series, Float64Array>();
  return (element, kpi, isLowest) => {
    const leader = byKey.get(keyOf(element, findKpi(dataset.kpis, kpi)));
    if (!leader) return undefined;
    if (found.has(leader) && !isLowest) return found.get(leader);
    const peaks = summarise(leader, bounds, { kind: 'max' }, tally);
    const hours = busyHours(leader, bounds, isLowest).map((hour, period) =>
      Number.isNaN(peaks[period]) ? NaN : hour,
    );
    if (!isLowest) found.set(leader, hours);
    return hours;
  };
}

function describeTally({ cutShort, tooSparse, scaledUp }: Tally, period: Period): string[] {
  const values = (count: number): string => counted(count, 'value');
  const aPeriod = period === 'hour' ? 'an hour' : `a ${period}`;
  return [
    cutShort > 0 &&
      `Left out ${values(cutShort)} for ${aPeriod} in which the series begins or ends part way.`,
    tooSparse > 0 &&
      `Left out ${values(tooSparse)} for ${aPeriod} with under ${LEAST_COVERAGE * 100}% of its data.`,
    scaledUp > 0 && `Scaled up ${counted(scaledUp, 'sum')} to make up for missing data within the ${period}.`,
  ].filter((note) => note !== false);
}

/** Drops the periods at both ends for which no series has a value. */
function trimmed(dataset: Dataset, period: Period): Aggregated {
  const spans = dataset.series.map(({ values }) => lifeSpan(values));
  const kept = dataset.series.filter((_, i) => spans[i][0] >= 0);
  if (kept.length === 0) {
    throw new HeadroomError('input', `The data holds no whole ${period}. Aggregate to a shorter period.`);
  }
  const from = spans.reduce((least, [first]) => (first < 0 ? least : Math.min(least, first)), Infinity);
  const to = spans.reduce((most, [, last]) => Math.max(most, last + 1), 0);
  const grid = shiftGrid(dataset.grid, from);
  const series = kept.map((one) => ({ ...one, grid, values: one.values.slice(from, to) }));
  const dropped = Array.from({ length: dataset.length }, (_, i) => i)
    .filter((i) => i < from || i >= to)
    .map((i) => formatTime(timeAt(dataset.grid, i), period === 'hour'));
  const empty = dataset.series.filter((_, i) => spans[i][0] < 0).map((one) => `${one.element} ${one.kpi}`);
  const notes = [
    dropped.length > 0 && `Left out as incomplete: the ${period} of ${listed(dropped)}.`,
    empty.length > 0 && `Left out, with no value for any ${period}: ${listed(empty)}.`,
  ].filter((note) => note !== false);
  return { dataset: { ...dataset, grid, length: to - from, series }, notes };
}

/**
 * Aggregates over time. A period that the data covers only in part never looks like a drop: it is left out,
 * or its sum is scaled up.
 */
export function aggregateTime(
  dataset: Dataset,
  period: Period,
  ruleOf: (series: Series) => AggregationRule,
): Aggregated {
  const { grid, bounds } = periodsOf(dataset, period);
  const tally: Tally = { cutShort: 0, tooSparse: 0, scaledUp: 0 };
  const findBusyHours = busyHourFinder(dataset, bounds, tally);
  const valuesOf = (series: Series, rule: AggregationRule): Float64Array => {
    if (rule.kind !== 'busy-hour') return summarise(series, bounds, rule, tally);
    const hours = findBusyHours(series.element, rule.kpi, rule.isLowest);
    return hours ? valuesAtHours(series, hours) : new Float64Array(bounds.length - 1).fill(NaN);
  };
  const series = dataset.series.map((one) => {
    const rule = ruleOf(one);
    const meaning = rule.kind === 'sum' ? meaningOfSum(one.meaning) : one.meaning;
    return { ...one, grid, values: valuesOf(one, rule), meaning };
  });
  const result = trimmed({ ...dataset, grid, length: bounds.length - 1, series }, period);
  result.notes.push(...describeTally(tally, period));
  return result;
}
