import { windowMeans } from '../models/components/averages.ts';
import { stepLength, YEAR, type Step } from '../series/time.ts';

/** A year of hours would take a network longer to forecast than to train, so a trend is read from fewer steps. */
const MOST_TREND_STEPS = 1000;

/** How far a method must forecast for its trend to be read. */
export function trendSteps(step: Step, seasons: readonly number[]): number {
  const year = Math.round(YEAR / stepLength(step));
  return Math.max(2 * Math.max(1, ...seasons), Math.min(year + 1, MOST_TREND_STEPS));
}

/** A forecast without its seasons. It must hold two cycles of the longest. */
export function trendOf(forecast: Float64Array, seasons: readonly number[]): Float64Array {
  const season = Math.max(1, ...seasons);
  const trend = windowMeans(forecast, season).slice();
  // Half a cycle at each end has no window of its own, and continues the nearest cycle's slope.
  const first = season >> 1;
  const last = forecast.length - season + first;
  const firstSlope = (trend[first + season] - trend[first]) / season;
  const lastSlope = (trend[last] - trend[last - season]) / season;
  for (let i = 0; i < first; i++) trend[i] += firstSlope * (i - first);
  for (let i = last + 1; i < trend.length; i++) trend[i] += lastSlope * (i - last);
  return trend;
}

/** The change over the trend's first year, as a share of its start. A shorter trend is continued straight. */
export function yearlyGrowthOf(trend: Float64Array, step: Step): number {
  const year = YEAR / stepLength(step);
  const steps = Math.max(1, Math.min(Math.round(year), trend.length - 1));
  const growth = ((trend[steps] - trend[0]) / Math.abs(trend[0])) * (year / steps);
  if (!Number.isFinite(growth) || Math.abs(growth) < 1e-9) return 0;
  return trend[0] > 0 ? Math.max(-1, growth) : growth;
}
