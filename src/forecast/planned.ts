import { adjustForecast, type AdjustedForecast } from './adjust.ts';
import { changesAnything, type Adjustments } from './adjustments.ts';
import type { SeriesForecast } from './result.ts';

/** The share of a capacity at which planners order more, in percent. */
export const PLANNING_FILL = 70;

/** A forecast with what the planner added to it. */
export interface PlannedForecast extends AdjustedForecast {
  result: SeriesForecast;
  adjustments: Adjustments;
  /** In the KPI's unit. Gives the fill factor. */
  capacity?: number;
}

export function planForecast(
  result: SeriesForecast,
  adjustments: Adjustments,
  capacity?: number,
): PlannedForecast {
  return { result, adjustments, capacity, ...adjustForecast(result, adjustments) };
}

export function isAdjusted({ adjustments }: PlannedForecast): boolean {
  return changesAnything(adjustments);
}

/** In percent of the capacity. */
export function fillFactors(values: Float64Array, capacity = NaN): Float64Array {
  return values.map((value) => (100 * value) / capacity);
}
