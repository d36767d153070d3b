import { finiteValues, mean, minimum, robustDeviation } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import {
  difference,
  medianOfSeven,
  medianSeason,
  medianSlope,
  runningMedian,
  stridedMedian,
  tilted,
} from './robust-baseline.ts';
import { DAY, indexAtOrAfter, startOfDay, stepLength, timeAt, type Grid } from './time.ts';

/** Logs are taken of the value plus this share of the mean: small, so that a zero stands far out. */
const OFFSET = 0.01;
/** A day of finer steps has a level if this share of them is there. */
const WHOLE_DAY = 0.9;
/** A weekday this far under the others, in logs, is a closed day, which says nothing of the level. */
const CLOSED_DAY = -1.4;
const LEAST_NOISE = 0.005;

/** Indices from `from` to just before `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** A series' course with the hour and the weekday taken out: one level a day, or a step if that is longer. */
export interface DayLevels {
  grid: Grid;
  /** Logs, in a scratch array. NaN where nothing tells. */
  logs: Float64Array;
  /** See `noiseOf`. */
  noise: number;
  /** The value that a log stands for. */
  valueOf(log: number): number;
  /** The series' own steps in a stretch of levels. */
  stepsOf(stretch: Stretch): Stretch;
}

/** Undefined for a series that has negative values, or none above zero: ratios mean nothing there. */
export function dayLevelsOf(values: Float64Array, grid: Grid): DayLevels | undefined {
  const observed = finiteValues(values);
  const unit = mean(observed);
  if (!(unit > 0) || minimum(observed) < 0) return undefined;
  const length = stepLength(grid.step);
  const days: Grid = length < DAY ? { start: startOfDay(grid.start), step: { unit: 'day', count: 1 } } : grid;
  const means = length < DAY ? dailyMeans(values, grid) : values;
  const logs = scratchArray(means.length);
  for (let i = 0; i < logs.length; i++) logs[i] = Math.log(means[i] / unit + OFFSET);
  if (length <= DAY) {
    const week = medianSeason(logs, 7);
    for (let i = 0; i < logs.length; i++) logs[i] = week[i] < CLOSED_DAY ? NaN : logs[i] - week[i];
  }
  const stepAt = (day: number): number =>
    Math.min(values.length, Math.max(0, indexAtOrAfter(grid, timeAt(days, day))));
  return {
    grid: days,
    logs,
    noise: noiseOf(logs, days),
    valueOf: (log) => Math.max(0, Math.exp(log) - OFFSET) * unit,
    stepsOf: ({ from, to }) => ({ from: stepAt(from), to: stepAt(to) }),
  };
}

function dailyMeans(values: Float64Array, grid: Grid): Float64Array {
  const length = stepLength(grid.step);
  const dayOf = (i: number): number => Math.floor((grid.start - startOfDay(grid.start) + i * length) / DAY);
  const sums = scratchArray(dayOf(values.length - 1) + 1);
  const counts = scratchArray(sums.length);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sums[dayOf(i)] += values[i];
    counts[dayOf(i)]++;
  }
  const needed = WHOLE_DAY * Math.floor(DAY / length);
  for (let day = 0; day < sums.length; day++)
    sums[day] = counts[day] < needed ? NaN : sums[day] / counts[day];
  return sums;
}

/** The standard deviation of one level, from the changes over a week, which most slow swings do not reach. */
export function noiseOf(logs: Float64Array, grid: Grid): number {
  const lag = stepLength(grid.step) === DAY && logs.length >= 21 ? 7 : 1;
  const changes = finiteValues(difference(logs.subarray(lag), logs.subarray(0, -lag)));
  return Math.max(LEAST_NOISE, robustDeviation(changes) / Math.SQRT2 || 0);
}

const spare = new Float64Array(128);

/** The median of what is known from `from` to just before `to`; NaN if nothing is. */
export function medianOver(logs: Float64Array, from: number, to: number): number {
  if (to - from === 7) return medianOfSeven(logs, from);
  const room = to - from <= spare.length ? spare : scratchArray(to - from);
  return stridedMedian(logs, Math.max(0, from), Math.min(logs.length, to), 1, room);
}

/**
 * Daily logs less their baseline: the median of the `weeks` weeks around, along the slope that holds over as many.
 * Whatever lasts well under half of that stands out in full, even at the ends.
 */
export function swingsOf(logs: Float64Array, weeks: number): Float64Array {
  const count = Math.ceil(logs.length / 7);
  const weekly = scratchArray(count);
  for (let week = 0; week < count; week++) weekly[week] = medianOver(logs, 7 * week, 7 * week + 7);
  const slope = medianSlope(weekly, count > weeks + 3 ? weeks : Math.max(1, count >> 2));
  const level = tilted(weekly, -slope);
  const reach = weeks >> 1;
  const isWhole = count <= 2 * reach + 1;
  const medians = isWhole ? Float64Array.of(medianOver(level, 0, count)) : runningMedian(level, reach);
  const swings = scratchArray(logs.length);
  for (let week = 0; week < count; week++) {
    const baseline = medians[isWhole ? 0 : Math.max(reach, Math.min(week, count - 1 - reach))];
    for (let day = 7 * week; day < Math.min(7 * week + 7, logs.length); day++) {
      swings[day] = logs[day] - baseline - (slope * (day - 3)) / 7;
    }
  }
  return swings;
}

/** The runs of indices under `length` that pass a test. */
export function stretchesWhere(length: number, holds: (index: number) => boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (let from = 0; from < length; from++) {
    if (!holds(from)) continue;
    let to = from + 1;
    while (to < length && holds(to)) to++;
    stretches.push({ from, to });
    from = to;
  }
  return stretches;
}
