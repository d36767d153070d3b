import { adjustBands, type AdjustedBands } from './adjust.ts';
import { changesAnything, type Adjustments } from './adjustments.ts';
import type { SeriesForecast } from './result.ts';

/** A forecast with what the planner added to it. */
export interface AdjustedForecast extends AdjustedBands {
  result: SeriesForecast;
  adjustments: Adjustments;
  /** In the KPI's unit. Gives the fill factor. */
  capacity?: number;
}

export function adjustedForecast(
  result: SeriesForecast,
  adjustments: Adjustments,
  capacity?: number,
): AdjustedForecast {
  return { result, adjustments, capacity, ...adjustBands(result, adjustments) };
}

export function isAdjusted({ adjustments }: AdjustedForecast): boolean {
  return changesAnything(adjustments);
}

/** In percent of the capacity. */
export function fillFactors(values: Float64Array, capacity = NaN): Float64Array {
  return values.map((value) => (100 * value) / capacity);
}
