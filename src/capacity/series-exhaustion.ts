import { samplePaths } from '../forecast/paths.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import type { Direction } from '../series/meaning.ts';
import { DEFAULT_RULE, exhaustionOf, type CrossingRule, type Exhaustion } from './exhaustion.ts';

/** Enough to know a probability within a few points, and cheap beside the fit. */
export const PATH_COUNT = 200;
export const PATH_SEED = 1;

/** When one forecast passes one fixed level. */
export function seriesExhaustion(
  result: SeriesForecast,
  level: number,
  { rule = DEFAULT_RULE, direction = 'above' }: { rule?: CrossingRule; direction?: Direction } = {},
): Exhaustion {
  const paths = samplePaths(result, PATH_COUNT, PATH_SEED);
  const levels = { now: level, ahead: new Float64Array(result.forecast.point.length).fill(level) };
  return exhaustionOf({ grid: result.grid, history: result.history, paths }, levels, direction, rule);
}
