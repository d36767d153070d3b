import { finiteValues, mean, median, minimum, quantileInPlace } from '../../numeric/descriptive.ts';
import { scratchArray, scratchCopy } from '../../numeric/scratch.ts';
import { fillGaps } from '../../series/gaps.ts';
import { DAY, stepLength, WEEK, YEAR, type Step } from '../../series/time.ts';
import { seasonalPattern } from '../components/seasonal-pattern.ts';
import { yearlyPattern } from '../components/yearly-pattern.ts';

const DAILY: Step = { unit: 'day', count: 1 };
const WEEKLY: Step = { unit: 'week', count: 1 };
/** A day's mean needs this share of its points, or the daily shape would tilt it. */
const WHOLE_DAY = 0.8;
/** A week needs this many days. From `TRIMMED_DAYS` on, its highest and lowest are left out. */
const FEWEST_DAYS = 3;
const TRIMMED_DAYS = 5;
/** A shorter history has too few weeks to show how its level moves, so it is read day by day. */
const FEWEST_WEEKS = 8;

/** A history as one level a period, free of its seasons. A period is a day, a week, or the step of slower data. */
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
  const values = length < DAY ? dailyMeans(history, DAY / length) : scratchCopy(history);
  const unit = isLog ? 1 : mean(finiteValues(history).map(Math.abs));
  // Zero traffic is a fault or a closure, not a level.
  for (let i = 0; i < values.length; i++)
    values[i] = isLog ? (values[i] > 0 ? Math.log(values[i]) : NaN) : values[i] / unit;
  if (length <= DAY) removeWeekdays(values);
  const isByWeek = length <= DAY && values.length >= 7 * FEWEST_WEEKS;
  const period = isByWeek ? WEEKLY : length <= DAY ? DAILY : step;
  const levels = isByWeek ? weeklyLevels(values) : values.slice();
  if (hasYearlyPattern) removeYearlyPattern(levels, period);
  return { values: levels, isLog, periodsPerYear: YEAR / stepLength(period) };
}

/** Daily levels by the week, to stand beside those of longer histories. */
export function byWeek(levels: Levels): Levels {
  if (levels.periodsPerYear < YEAR / DAY) return levels;
  return { ...levels, values: weeklyLevels(levels.values), periodsPerYear: YEAR / WEEK };
}

function dailyMeans(history: Float64Array, stepsPerDay: number): Float64Array {
  const days = scratchArray(Math.floor(history.length / stepsPerDay));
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

/** Each weekday's median distance from the week around it, so that a slope is not taken for a weekly pattern. */
function removeWeekdays(days: Float64Array): void {
  if (days.length < 14) return;
  const distances = scratchArray(Math.ceil(days.length / 7));
  const effects = new Float64Array(7).map((_, weekday) => {
    let seen = 0;
    for (let i = weekday < 3 ? weekday + 7 : weekday; i < days.length - 3; i += 7) {
      let week = 0;
      for (let j = i - 3; j <= i + 3; j++) week += days[j];
      if (!Number.isNaN(week)) distances[seen++] = days[i] - week / 7;
    }
    return quantileInPlace(distances, 0.5, seen) || 0;
  });
  for (let i = 0; i < days.length; i++) days[i] -= effects[i % 7];
}

function weeklyLevels(days: Float64Array): Float64Array {
  const levels = new Float64Array(Math.floor(days.length / 7));
  for (let week = 0; week < levels.length; week++)
    levels[week] = trimmedMean(days, (days.length % 7) + 7 * week);
  return levels;
}

function trimmedMean(days: Float64Array, from: number): number {
  let total = 0;
  let count = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let weekday = 0; weekday < 7; weekday++) {
    const value = days[from + weekday];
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
  if (stepLength(period) <= WEEK) {
    const pattern = yearlyPattern(filled, period);
    if (pattern) for (let i = 0; i < levels.length; i++) levels[i] -= pattern.at(i);
  } else if (year > 1 && levels.length >= 2 * year) {
    const { adjusted } = seasonalPattern(filled, [year], 'mean');
    for (let i = 0; i < levels.length; i++) levels[i] += adjusted[i] - filled[i];
  }
}
