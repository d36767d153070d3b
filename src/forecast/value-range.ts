import { Column } from '../kpi/meaning/column.ts';
import { inferMeaning } from '../kpi/meaning/infer.ts';
import type { Series } from '../series/dataset.ts';
import type { ValueRange } from './result.ts';

/** The KPI's bounds, less any that this series' own history breaks. */
export function rangeOf(
  { kpi, unit, meaning: given }: Pick<Series, 'kpi' | 'unit' | 'meaning'>,
  history: Float64Array,
  ceiling?: number,
): ValueRange {
  const own = new Column(kpi, [{ values: history, unit }]);
  // The series of a KPI that nobody knows may have nothing in common, so each speaks for itself.
  const isKnown =
    given && (given.isCorrected || given.kind !== 'unknown' || (given.max < Infinity && !given.isMaxGuessed));
  const meaning = isKnown ? given : inferMeaning(own);
  const min = own.lowest < meaning.min ? -Infinity : meaning.min;
  if (ceiling !== undefined) return { min, max: ceiling };
  if (!own.staysUnder(meaning.max)) return { min, max: Infinity };
  return { min, max: meaning.max, ...(meaning.isMaxGuessed && { isMaxGuessed: true }) };
}

/** Changes `values` in place, and returns them. */
export function keepInRange(values: Float64Array, { min, max }: ValueRange): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = Math.min(max, Math.max(min, values[i]));
  return values;
}
