import { finiteValues, maximum, minimum, quantile } from '../numeric/descriptive.ts';
import type { Series } from '../series/dataset.ts';
import type { ValueRange } from './result.ts';

const PERCENT_NAME = /%|percent|(?<![a-z])(pct|perc)(?![a-z])/i;
const SHARE_NAME = /utili[sz]|availab|occupancy|success.?(rate|ratio)|(?<![a-z])(util|cssr|sr)(?![a-z])/i;
const UNIT_LOAD_NAME = /(?<![a-z])(cpu|icsu|rsmu|dsp|dmpg|gtpu)(?![a-z]).*(load|usage)|^cpu$/i;
/** Demand as a share of a capacity, and rates of change, can pass 100%. */
const UNBOUNDED_NAME = /fill|demand|growth|overhead/i;

/**
 * A KPI that was never negative stays at or above 0. A ceiling is inferred only on good evidence, since a wrong
 * one hides an overload: the unit or name says that the KPI is a share, or the values press against 100.
 */
export function rangeOf(
  series: Pick<Series, 'kpi' | 'unit'>,
  history: Float64Array,
  ceiling?: number,
): ValueRange {
  const observed = finiteValues(history);
  if (minimum(observed) < 0) return { min: -Infinity, max: ceiling ?? Infinity };
  const max = ceiling ?? namedCeiling(series, maximum(observed));
  if (max !== undefined) return { min: 0, max };
  return pressesAgainst100(observed) ? { min: 0, max: 100, isMaxGuessed: true } : { min: 0, max: Infinity };
}

/** Undefined where neither the unit nor the name tells. */
function namedCeiling({ kpi, unit }: Pick<Series, 'kpi' | 'unit'>, highest: number): number | undefined {
  if (highest > 100 || UNBOUNDED_NAME.test(kpi)) return Infinity;
  const name = kpi.replace(/([a-z])([A-Z])/g, '$1 $2');
  if (unit === '%' || PERCENT_NAME.test(name)) return 100;
  if (unit) return Infinity;
  if (SHARE_NAME.test(name)) return highest <= 1 ? 1 : 100;
  return UNIT_LOAD_NAME.test(name) ? 100 : undefined;
}

/** It sits at exactly 100 again and again, or has spent a long time just under it. */
function pressesAgainst100(observed: Float64Array): boolean {
  if (observed.filter((value) => value === 100).length >= 3) return true;
  return observed.length >= 12 && maximum(observed) >= 99 && quantile(observed, 0.75) >= 96;
}

/** Changes `values` in place, and returns them. */
export function keepInRange(values: Float64Array, { min, max }: ValueRange): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = Math.min(max, Math.max(min, values[i]));
  return values;
}
