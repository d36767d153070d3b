import { quantileInPlace } from '../numeric/descriptive.ts';
import { scratchArray, scratchCopy } from '../numeric/scratch.ts';

// Medians that describe a series' ordinary course. All of them skip missing values.

/** A seasonal index needs this many cycles before one odd value cannot set it. */
const FEWEST_CYCLES = 3;

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const rest = scratchArray(a.length);
  for (let i = 0; i < a.length; i++) rest[i] = a[i] - b[i];
  return rest;
}

/** The median of `values[from]`, `values[from + stride]`, ... before `to`; NaN if all are missing. */
export function stridedMedian(
  values: Float64Array,
  from: number,
  to: number,
  stride: number,
  scratch: Float64Array,
): number {
  let count = 0;
  for (let i = from; i < to; i += stride) if (!Number.isNaN(values[i])) scratch[count++] = values[i];
  return quantileInPlace(scratch, 0.5, count);
}

const byRank = new Float64Array(7);

/** The median of a week of days, or of seven values `stride` apart, as far as they are known and within `values`. */
export function medianOfSeven(values: Float64Array, from: number, stride = 1): number {
  const last = from + 6 * stride;
  if (from >= 0 && last < values.length) {
    const a = values[from];
    const b = values[from + stride];
    const c = values[from + 2 * stride];
    const d = values[from + 3 * stride];
    const e = values[from + 4 * stride];
    const f = values[from + 5 * stride];
    const g = values[last];
    if (!Number.isNaN(a + b + c + d + e + f + g)) {
      // Counting ranks has no branch to mispredict, so it is several times quicker than sorting.
      byRank[+(b < a) + +(c < a) + +(d < a) + +(e < a) + +(f < a) + +(g < a)] = a;
      byRank[+(a <= b) + +(c < b) + +(d < b) + +(e < b) + +(f < b) + +(g < b)] = b;
      byRank[+(a <= c) + +(b <= c) + +(d < c) + +(e < c) + +(f < c) + +(g < c)] = c;
      byRank[+(a <= d) + +(b <= d) + +(c <= d) + +(e < d) + +(f < d) + +(g < d)] = d;
      byRank[+(a <= e) + +(b <= e) + +(c <= e) + +(d <= e) + +(f < e) + +(g < e)] = e;
      byRank[+(a <= f) + +(b <= f) + +(c <= f) + +(d <= f) + +(e <= f) + +(g < f)] = f;
      byRank[+(a <= g) + +(b <= g) + +(c <= g) + +(d <= g) + +(e <= g) + +(f <= g)] = g;
      return byRank[3];
    }
  }
  const first = from < 0 ? (from + 7 * stride) % stride : from;
  return stridedMedian(values, first, Math.min(values.length, last + 1), stride, byRank);
}

/** The median of the points within `reach` of each. Unlike a mean, it keeps a step sharp. */
export function runningMedian(values: Float64Array, reach: number): Float64Array {
  const medians = scratchArray(values.length);
  if (reach === 3) {
    for (let i = 0; i < values.length; i++) medians[i] = medianOfSeven(values, i - reach);
    return medians;
  }
  const sorted = scratchArray(2 * reach + 2);
  let count = 0;
  for (let i = -reach; i < values.length; i++) {
    const leaving = i > reach ? values[i - reach - 1] : NaN;
    if (!Number.isNaN(leaving)) {
      let at = 0;
      while (sorted[at] !== leaving) at++;
      for (count--; at < count; at++) sorted[at] = sorted[at + 1];
    }
    const entering = i + reach < values.length ? values[i + reach] : NaN;
    if (!Number.isNaN(entering)) {
      let at = count++;
      for (; at > 0 && sorted[at - 1] > entering; at--) sorted[at] = sorted[at - 1];
      sorted[at] = entering;
    }
    if (i >= 0) medians[i] = count > 0 ? (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2 : NaN;
  }
  return medians;
}

/** The median change per step, over pairs of points `lag` apart; 0 if there is no pair. */
export function medianSlope(values: Float64Array, lag: number): number {
  if (values.length <= lag) return 0;
  const changes = difference(values.subarray(lag), values.subarray(0, -lag));
  return stridedMedian(changes, 0, changes.length, 1, changes) / lag || 0;
}

/** A running median that does not lag behind a steady slope at the series' ends. */
export function medianTrend(values: Float64Array, reach: number, season: number): Float64Array {
  const slope = medianSlope(values, Math.ceil(reach / season) * season);
  const level = tilted(values, -slope);
  const trend = runningMedian(level, reach);
  // A lopsided window would put a step near the end too late, so the last windows shrink to stay centred.
  const scratch = scratchArray(2 * reach + 1);
  for (let after = 0, lastFrom = -1, median = NaN; after < Math.min(reach, level.length); after++) {
    const from = Math.max(0, level.length - 1 - 2 * Math.max(after, reach >> 1));
    if (from !== lastFrom) median = stridedMedian(level, from, level.length, 1, scratch);
    trend[level.length - 1 - after] = median;
    lastFrom = from;
  }
  return tilted(trend, slope);
}

/** The median of the cycle around each point; near the ends, of the nearest whole cycle. */
function centredTrend(values: Float64Array, season: number): Float64Array {
  const slope = medianSlope(values, season);
  const reach = season >> 1;
  const trend = runningMedian(tilted(values, -slope), reach);
  trend.fill(trend[reach], 0, reach).fill(trend[values.length - 1 - reach], -reach);
  return tilted(trend, slope);
}

/** A copy with `slope` added for each step from the start. */
export function tilted(values: Float64Array, slope: number): Float64Array {
  const moved = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) moved[i] = values[i] + slope * i;
  return moved;
}

/** One fixed pattern, repeated over the series; zeros if the series has too few cycles to tell it. */
export function medianSeason(values: Float64Array, season: number): Float64Array {
  const pattern = scratchArray(values.length);
  if (season < 2 || values.length < FEWEST_CYCLES * season) return pattern;
  const detrended = difference(values, centredTrend(values, season));
  const scratch = scratchArray(Math.ceil(values.length / season));
  for (let i = 0; i < values.length; i++) {
    pattern[i] =
      i < season ? stridedMedian(detrended, i, values.length, season, scratch) || 0 : pattern[i - season];
  }
  return pattern;
}

/**
 * What three cycles on each side show at the same point of the season. The point itself is replaced by zero, so it cannot
 * vouch for itself, and a lone odd neighbour is outvoted.
 */
export function neighbourSeason(residuals: Float64Array, season: number): Float64Array {
  const usual = scratchArray(residuals.length);
  const others = scratchCopy(residuals);
  for (let i = 0; i < residuals.length; i++) {
    others[i] = 0;
    usual[i] = medianOfSeven(others, i - 3 * season, season);
    others[i] = residuals[i];
  }
  return usual;
}
