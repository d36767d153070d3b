import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import { describeAdjustments } from '../../forecast/adjustment-text.ts';
import type { Total } from '../../forecast/totals.ts';
import { formatGridTime, timeAt } from '../../series/time.ts';
import { checkRecord } from '../checks.ts';
import { growthRecord, percentPerYear } from '../growth.ts';
import { courseOf, STEP_COLUMNS, totalCourse, type Course } from './columns.ts';

type ForecastPoint = ReturnType<typeof STEP_COLUMNS.record>;

function pointsOf(course: Course): ForecastPoint[] {
  return course.times.map((_, step) => STEP_COLUMNS.record(course, {}, step));
}

export function forecastPoints(adjusted: AdjustedForecast): ForecastPoint[] {
  return pointsOf(courseOf(adjusted));
}

/** A parent or the network in `forecast --totals --out x.json`. */
export function totalRecord(total: Total): object {
  const { name: element, kpi, method, level, rule, elements, growthPerYear: perYear } = total;
  const growth = { percentPerYear: percentPerYear({ perYear }) };
  return {
    element,
    kpi,
    method,
    level,
    rule,
    elements,
    growth,
    checks: [],
    forecast: pointsOf(totalCourse(total)),
    combinedAs: total.combinedAs,
  };
}

/** One series in `forecast --out x.json`. Programs depend on these names. */
export function forecastRecord(adjusted: AdjustedForecast): object {
  const {
    element,
    kpi,
    method,
    label,
    seasons,
    parameters,
    fit,
    heldOut,
    tables,
    levelShifts,
    cleaning,
    grid,
    history,
  } = adjusted.result;
  const timeText = (time: number): string => formatGridTime(grid, time);
  return {
    element,
    kpi,
    method,
    model: label,
    seasons,
    parameters,
    fit,
    heldOut: heldOut ?? null,
    notes: adjusted.notes,
    ...checkRecord(adjusted.checks),
    growth: growthRecord(adjusted.growth),
    adjustments: describeAdjustments(adjusted.adjustments),
    meanGrowth: adjusted.meanGrowth,
    overallGrowth: adjusted.overallGrowth,
    levelShifts: levelShifts.map(({ time, before, after, accepted }) => ({
      time: timeText(time),
      before,
      after,
      accepted,
    })),
    cleaning: cleaning.changes.map(({ index, reason }) => ({
      time: timeText(timeAt(grid, index)),
      reason,
      raw: history[index],
      cleaned: cleaning.values[index],
    })),
    tables,
    forecast: forecastPoints(adjusted),
  };
}
