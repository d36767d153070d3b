import { finiteValues, mean, median, minimum, quantileInPlace } from '../../numeric/descriptive.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from '../../series/time.ts';
import { fillGaps } from '../../series/gaps.ts';
import { seasonalPattern } from '../components/seasonal-pattern.ts';
import { yearlyPattern } from '../components/yearly-pattern.ts';

const WEEKLY: Step = { unit: 'week', count: 1 };
/** A day's mean needs this share of its points, or the daily shape would tilt it. */
const WHOLE_DAY = 0.8;
/** A week needs this many days. From `TRIMMED_DAYS` on, its highest and lowest are left out. */
const FEWEST_DAYS = 3;
const TRIMMED_DAYS = 5;

/** A history as one level a period, free of its seasons. A period is a week, or the step of slower data. */
export interface Levels {
  /** Logs; or for a series with negative values, shares of its mean size. NaN where a period tells nothing. */
  values: Float64Array;
  isLog: boolean;
  periodsPerYear: number;
}

/** `history` may have gaps. Weeks are counted back from its end. */
export function levelsOf(history: Float64Array, step: Step, hasYearlyPattern = true): Levels {
  const isLog = !(minimum(history) < 0);
  const length = stepLength(step);
  const unit = meanSize(history);
  const scaled = (values: Float64Array): Float64Array =>
    // Zero traffic is a fault or a closure, not a level.
    values.map((value) => (isLog ? (value > 0 ? Math.log(value / unit) : NaN) : value / unit));
  const isByWeek = length <= DAY;
  const values = isByWeek ? weeklyLevels(scaled(dailyMeans(history, DAY / length))) : scaled(history);
  const period = isByWeek ? WEEKLY : step;
  if (hasYearlyPattern) removeYearlyPattern(values, period);
  return { values, isLog, periodsPerYear: YEAR / stepLength(period) };
}

export function meanSize(history: Float64Array): number {
  return mean(finiteValues(history).map(Math.abs));
}

function dailyMeans(history: Float64Array, stepsPerDay: number): Float64Array {
  if (stepsPerDay === 1) return history;
  const days = new Float64Array(Math.floor(history.length / stepsPerDay));
  for (let day = 0; day < days.length; day++) {
    const end = history.length - Math.round((days.length - 1 - day) * stepsPerDay);
    let total = 0;
    let count = 0;
    for (let i = end - Math.round(stepsPerDay); i < end; i++) {
      if (Number.isNaN(history[i])) continue;
      total += history[i];
      count++;
    }
    days[day] = count >= WHOLE_DAY * Math.round(stepsPerDay) ? total / count : NaN;
  }
  return days;
}

function weeklyLevels(days: Float64Array): Float64Array {
  const count = Math.floor(days.length / 7);
  const first = days.length - 7 * count;
  const weekdays = new Float64Array(7);
  const levels = (): Float64Array =>
    new Float64Array(count).map((_, week) => trimmedMean(days, first + 7 * week, weekdays));
  const rough = levels();
  const distances = new Float64Array(count);
  for (let weekday = 0; weekday < 7; weekday++) {
    let seen = 0;
    for (let week = 0; week < count; week++) {
      const distance = days[first + 7 * week + weekday] - rough[week];
      if (!Number.isNaN(distance)) distances[seen++] = distance;
    }
    weekdays[weekday] = quantileInPlace(distances, 0.5, seen) || 0;
  }
  return levels();
}

function trimmedMean(days: Float64Array, from: number, weekdays: Float64Array): number {
  let total = 0;
  let count = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let weekday = 0; weekday < 7; weekday++) {
    const value = days[from + weekday] - weekdays[weekday];
    if (Number.isNaN(value)) continue;
    total += value;
    count++;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  if (count >= TRIMMED_DAYS) return (total - lowest - highest) / (count - 2);
  return count >= FEWEST_DAYS ? total / count : NaN;
}

function removeYearlyPattern(levels: Float64Array, period: Step): void {
  const year = Math.round(YEAR / stepLength(period));
  if (levels.length <= year || Number.isNaN(median(finiteValues(levels)))) return;
  const filled = levels.some(Number.isNaN) ? fillGaps(levels, []) : levels;
  const pattern =
    stepLength(period) <= WEEK
      ? yearlyPattern(filled, period)
      : year > 1 && levels.length >= 2 * year
        ? seasonalPattern(filled, [year], 'mean')
        : undefined;
  if (pattern) for (let i = 0; i < levels.length; i++) levels[i] -= pattern.at(i);
}
