import { fillFactors, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { describeAdjustments } from '../../forecast/adjustment-text.ts';
import type { Bands } from '../../forecast/result.ts';
import type { Total } from '../../forecast/totals.ts';
import { formatTime, hasClockTime, timeAt, timeTexts, type Grid } from '../../series/time.ts';
import { checkRecord } from '../checks.ts';
import { growthRecord, percentPerYear } from '../growth.ts';

export interface ForecastPoint {
  time: string;
  forecast: number;
  lo80: number;
  hi80: number;
  lo95: number;
  hi95: number;
  /** The value held back at this time, if any. */
  actual?: number;
  /** In percent, if a capacity was given. */
  fillFactor?: number;
}

function pointsOf(grid: Grid, first: number, bands: Bands): ForecastPoint[] {
  return timeTexts(grid, first, bands.point.length).map((time, i) => ({
    time,
    forecast: bands.point[i],
    lo80: bands.lo80[i],
    hi80: bands.hi80[i],
    lo95: bands.lo95[i],
    hi95: bands.hi95[i],
  }));
}

export function forecastPoints(adjusted: AdjustedForecast): ForecastPoint[] {
  const { grid, history, heldBack } = adjusted.result;
  const fill = adjusted.capacity && fillFactors(adjusted, 'forecast');
  const points = pointsOf(grid, history.length, adjusted.bands);
  points.forEach((point, i) => {
    if (i < heldBack.length) point.actual = heldBack[i];
    if (fill) point.fillFactor = fill[i];
  });
  return points;
}

export function totalPoints({ grid, history, bands }: Total): ForecastPoint[] {
  return pointsOf(grid, history.length, bands);
}

/** A parent or the network in `forecast --totals --out x.json`. */
export function totalRecord(total: Total): object {
  const { name: element, kpi, method, level, rule, elements, growthPerYear: perYear } = total;
  const growth = { percentPerYear: percentPerYear({ perYear }) };
  return { element, kpi, method, level, rule, elements, growth, checks: [], forecast: totalPoints(total) };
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
  const timeText = (time: number): string => formatTime(time, hasClockTime(grid));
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
