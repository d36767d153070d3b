import { scratchArray } from '../../numeric/scratch.ts';

/** Points whose weight has fallen under this are left out of a recency-weighted average. */
const NEGLIGIBLE = 0.02;
/** A weighted median averages the values in this middle share of the weight, which makes it less jumpy. */
const MIDDLE_SHARE = 0.4;

/** The mean of the `width` points around each; near the ends, of the nearest whole window. */
export function windowMeans(values: Float64Array, width: number): Float64Array {
  const size = Math.min(width, values.length);
  const sums = scratchArray(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  const means = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) {
    const from = Math.max(0, Math.min(values.length - size, i - (size >> 1)));
    means[i] = (sums[from + size] - sums[from]) / size;
  }
  return means;
}

/**
 * The median of `values[last]`, `values[last - stride]`, ..., with weights that halve every `halfLife` of them.
 */
export function recentMedian(
  values: Float64Array,
  halfLife: number,
  last = values.length - 1,
  stride = 1,
): number {
  const decay = 0.5 ** (1 / halfLife);
  const sorted: number[] = [];
  const weights: number[] = [];
  let whole = 0;
  for (let i = last, weight = 1; i >= 0 && weight > NEGLIGIBLE; i -= stride, weight *= decay) {
    let at = sorted.length;
    for (; at > 0 && sorted[at - 1] > values[i]; at--) {
      sorted[at] = sorted[at - 1];
      weights[at] = weights[at - 1];
    }
    sorted[at] = values[i];
    weights[at] = weight;
    whole += weight;
  }
  const from = (whole * (1 - MIDDLE_SHARE)) / 2;
  let total = 0;
  for (let i = 0, passed = 0; i < sorted.length; passed += weights[i++]) {
    total += sorted[i] * Math.max(0, Math.min(passed + weights[i], whole - from) - Math.max(passed, from));
  }
  return total / (whole * MIDDLE_SHARE);
}
