import { counted } from '../common/text.ts';
import type { AdjustedForecast } from '../forecast/adjusted.ts';
import type { Bands } from '../forecast/result.ts';
import { finiteValues, mean, quantile } from '../numeric/descriptive.ts';
import { normalQuantile } from '../numeric/distributions.ts';
import type { Skipped } from '../series/dataset.ts';
import { formatTime } from '../series/time.ts';

/** All that a sleep schedule needs of one cell's forecast. */
export interface CellOutlook {
  element: string;
  /** The form of model that was fitted. */
  model: string;
  /** The upper bound of users in each coming hour. */
  upper: Float64Array;
  /** Over the last weeks. */
  meanUsers: number;
  busyUsers: number;
}

/** With less, a quiet night cannot be told from a quiet cell. */
const FEWEST_HOURS = 72;
const RECENT_HOURS = 672;
/** High enough to be a busy hour, and low enough not to be one bad sample. */
const BUSY_QUANTILE = 0.99;
const Z80 = normalQuantile(0.9);
const Z95 = normalQuantile(0.975);

/**
 * The top of the `confidence` percent interval, on lines through the two that a forecast has. A one-sided bound
 * would be too bold: hours are picked because their forecast is low, and so have more than their share of misses.
 */
export function upperBound({ point, hi80, hi95 }: Bands, confidence: number): Float64Array {
  const z = normalQuantile(0.5 + confidence / 200);
  return point.map((value, i) =>
    z < Z80
      ? value + (z / Z80) * (hi80[i] - value)
      : hi80[i] + ((z - Z80) / (Z95 - Z80)) * (hi95[i] - hi80[i]),
  );
}

/** Gives the reason instead, if the forecast is no ground for switching anything off. */
export function outlookOf({ result, bands }: AdjustedForecast, confidence: number): CellOutlook | Skipped {
  const { element, kpi } = result;
  const { stoppedAfter } = result.reporting;
  if (stoppedAfter !== undefined) {
    return {
      element,
      kpi,
      reason: `It stopped reporting after ${formatTime(stoppedAfter, true)}. Check that it is still in service.`,
    };
  }
  const recent = finiteValues(result.history.subarray(-RECENT_HOURS));
  if (recent.length < FEWEST_HOURS) {
    return {
      element,
      kpi,
      reason: `It has ${counted(recent.length, 'recent hour')} of data, and sleep windows need ${FEWEST_HOURS}. Add more history.`,
    };
  }
  return {
    element,
    model: result.label,
    upper: upperBound(bands, confidence),
    meanUsers: mean(recent),
    busyUsers: quantile(recent, BUSY_QUANTILE),
  };
}
