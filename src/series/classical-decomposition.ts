import { mean } from '../numeric/descriptive.ts';

export type SeasonalForm = 'additive' | 'multiplicative';

export interface ClassicalDecomposition {
  /** NaN for half a cycle at each end. */
  trend: Float64Array;
  /** One for each step of the cycle, from the series' first point. They average 0, or 1 if multiplicative. */
  indices: Float64Array;
}

/** The mean of one cycle around each point (2×m for an even m). NaN where the cycle is incomplete. */
export function centredMovingAverage(values: Float64Array, season: number): Float64Array {
  const half = season >> 1;
  const endExcess = season % 2 === 0 ? 0.5 : 0;
  const averages = new Float64Array(values.length).fill(NaN);
  let total = 0;
  for (let t = 0; t < 2 * half; t++) total += values[t];
  for (let t = half; t + half < values.length; t++) {
    total += values[t + half];
    averages[t] = (total - endExcess * (values[t - half] + values[t + half])) / season;
    total -= values[t - half];
  }
  return averages;
}

/** Needs two cycles with no gaps, and positive values for the multiplicative form. */
export function classicalDecomposition(
  values: Float64Array,
  season: number,
  form: SeasonalForm,
): ClassicalDecomposition {
  const trend = centredMovingAverage(values, season);
  const half = season >> 1;
  const indices = new Float64Array(season);
  for (let phase = 0; phase < season; phase++) {
    let count = 0;
    for (let t = phase < half ? phase + season : phase; t + half < values.length; t += season, count++) {
      indices[phase] += removeSeason(values[t], trend[t], form);
    }
    indices[phase] /= count;
  }
  const centre = mean(indices);
  for (let phase = 0; phase < season; phase++) indices[phase] = removeSeason(indices[phase], centre, form);
  return { trend, indices };
}

/**
 * For each point, the index that a decomposition of the points before it gives it. NaN in the first two cycles.
 * One-step fitted values use these, since the final indices have seen every observation.
 */
export function pastOnlyIndices(values: Float64Array, season: number, form: SeasonalForm): Float64Array {
  const trend = centredMovingAverage(values, season);
  const half = season >> 1;
  const means = new Float64Array(season);
  const counts = new Float64Array(season);
  const indices = new Float64Array(values.length).fill(NaN);
  let total = 0;
  for (let t = 2 * half + 1; t < values.length; t++) {
    const newest = t - 1 - half;
    const phase = newest % season;
    const change = (removeSeason(values[newest], trend[newest], form) - means[phase]) / ++counts[phase];
    means[phase] += change;
    total += change;
    if (t >= 2 * season) indices[t] = removeSeason(means[t % season], total / season, form);
  }
  return indices;
}

export function removeSeason(value: number, index: number, form: SeasonalForm): number {
  return form === 'additive' ? value - index : value / index;
}

export function applySeason(value: number, index: number, form: SeasonalForm): number {
  return form === 'additive' ? value + index : value * index;
}

export function seasonallyAdjust(
  values: Float64Array,
  indices: Float64Array,
  form: SeasonalForm,
): Float64Array {
  const adjusted = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++)
    adjusted[t] = removeSeason(values[t], indices[t % indices.length], form);
  return adjusted;
}
