import { variance } from '../numeric/descriptive.ts';

/** From this strength on, a season is worth a seasonal difference; R's forecast package draws the same line. */
export const STRONG = 0.64;
/** Beside the series' own variance, less than this share is rounding. */
const NEGLIGIBLE = 1e-16;

/** From 0 to 1: how much of a trend or a season, together with the remainder, is that trend or season. */
export function strengthOf(component: Float64Array, remainder: Float64Array, seriesVariance: number): number {
  const together = variance(component.map((value, t) => value + remainder[t]));
  return together > NEGLIGIBLE * seriesVariance ? Math.max(0, 1 - variance(remainder) / together) : 0;
}
