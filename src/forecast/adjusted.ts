import { levelsOver, thresholdLevel, type Limit } from '../kpi/limits.ts';
import { adjustBands, grownBy, pendingAdjustments, type AdjustedBands } from './adjust.ts';
import { describeAdjustments } from './adjustment-text.ts';
import { changesAnything, type Adjustments } from './adjustments.ts';
import { mergeChecks, type Check } from './checks.ts';
import type { GrowthFigure, SeriesForecast } from './result.ts';

/** What a fill factor is measured against. */
export interface Capacity {
  /** In the KPI's unit, for each step of the history and then of the forecast; NaN where none holds yet. */
  limits: Float64Array;
  /** The planner's threshold, in percent of the limit. */
  threshold: number;
  direction: Limit['direction'];
}

/** A forecast with what the planner added to it. */
export interface AdjustedForecast extends AdjustedBands {
  result: SeriesForecast;
  /** Those that were applied. */
  adjustments: Adjustments;
  /** The result's, with the adjustments taken in. */
  growth: GrowthFigure;
  checks: Check[];
  notes: string[];
  capacity?: Capacity;
}

/** Says what the planner changed, if anything. `without` tells what the answer would otherwise be. */
export function adjustedCheck(
  adjustedBy: readonly string[],
  growth: GrowthFigure,
  without = '',
): Check | undefined {
  const causes = adjustedBy.length === 0 && growth.source === 'planner' ? ['the growth target'] : adjustedBy;
  if (causes.length === 0) return undefined;
  return { id: 'adjusted', text: `Changed by ${causes.join('; ')}. ${without}Check that this still holds.` };
}

function capacityOf({ grid, history, forecast }: SeriesForecast, limit: Limit): Capacity | undefined {
  if (limit.schedule.length === 0 || limit.schedule.some(({ value }) => value <= 0)) return undefined;
  const limits = levelsOver(limit, 'limit', grid, history.length + forecast.point.length);
  return { limits, threshold: thresholdLevel(100, limit), direction: limit.direction };
}

export function adjustedForecast(
  result: SeriesForecast,
  asked: Adjustments,
  limit?: Limit,
): AdjustedForecast {
  const { adjustments, notes } = pendingAdjustments(result, asked);
  const growth = grownBy(result, adjustments);
  return {
    ...adjustBands(result, adjustments),
    result,
    adjustments,
    growth,
    checks: mergeChecks(result.checks, [adjustedCheck(describeAdjustments(adjustments), growth)]),
    notes: [...result.notes, ...notes],
    capacity: limit && capacityOf(result, limit),
  };
}

export function isAdjusted({ adjustments }: AdjustedForecast): boolean {
  return changesAnything(adjustments);
}

/** The history or the forecast in percent of the capacity; NaN without one. */
export function fillFactors(
  { result, bands, capacity }: AdjustedForecast,
  part: 'history' | 'forecast',
): Float64Array {
  const [values, from] = part === 'history' ? [result.history, 0] : [bands.point, result.history.length];
  return values.map((value, i) => (100 * value) / (capacity?.limits[from + i] ?? NaN));
}
