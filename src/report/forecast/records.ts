import { fillFactors, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { describeAdjustments } from '../../forecast/adjustment-text.ts';
import { formatTime, hasClockTime, timeAt } from '../../series/time.ts';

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

export function forecastPoints({ result, bands, capacity }: AdjustedForecast): ForecastPoint[] {
  const withClock = hasClockTime(result.grid);
  const fill = capacity ? fillFactors(bands.point, capacity) : undefined;
  return Array.from(bands.point, (forecast, i) => ({
    time: formatTime(timeAt(result.grid, result.history.length + i), withClock),
    forecast,
    lo80: bands.lo80[i],
    hi80: bands.hi80[i],
    lo95: bands.lo95[i],
    hi95: bands.hi95[i],
    ...(i < result.heldBack.length && { actual: result.heldBack[i] }),
    ...(fill && { fillFactor: fill[i] }),
  }));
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
    notes,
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
    notes,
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
