/**
 * The ACF at lags 0 to `maxLag`, so that the index is the lag. NaN values are missing, and their pairs are
 * left out. A series with no variation has no correlation: 0 at every lag after the first.
 */
export function autocorrelations(values: Float64Array, maxLag: number): Float64Array {
  const deviations = deviationsFromMean(values);
  const total = laggedProduct(deviations, 0);
  const correlations = new Float64Array(maxLag + 1);
  correlations[0] = 1;
  for (let lag = 1; lag <= maxLag && total > 0; lag++) {
    correlations[lag] = laggedProduct(deviations, lag) / total;
  }
  return correlations;
}

/** The PACF from an ACF, indexed by lag like it (Durbin-Levinson). */
export function partialAutocorrelations(correlations: Float64Array): Float64Array {
  const partials = new Float64Array(correlations.length);
  const coefficients = new Float64Array(correlations.length);
  partials[0] = 1;
  let unexplained = 1;
  for (let lag = 1; lag < correlations.length && unexplained > 0; lag++) {
    let excess = correlations[lag];
    for (let k = 1; k < lag; k++) excess -= coefficients[k - 1] * correlations[lag - k];
    partials[lag] = excess / unexplained;
    extendAutoregression(coefficients, lag - 1, partials[lag]);
    unexplained *= 1 - partials[lag] ** 2;
  }
  return partials;
}

/** Turns the first `order` coefficients into those of the next order, whose last one is `partial`. */
export function extendAutoregression(coefficients: Float64Array, order: number, partial: number): void {
  for (let low = 0, high = order - 1; low <= high; low++, high--) {
    const first = coefficients[low];
    const last = coefficients[high];
    coefficients[low] = first - partial * last;
    coefficients[high] = last - partial * first;
  }
  coefficients[order] = partial;
}

/** The sum of each value times the one `lag` steps before it. */
export function laggedProduct(values: Float64Array, lag: number): number {
  let sum = 0;
  for (let t = lag; t < values.length; t++) sum += values[t] * values[t - lag];
  return sum;
}

/** Missing values become 0, which adds nothing to a sum of products. */
function deviationsFromMean(values: Float64Array): Float64Array {
  // Measuring from one of the values keeps a constant series at exactly zero.
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  let sum = 0;
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    sum += values[t] - origin;
    count++;
  }
  const deviations = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) deviations[t] = values[t] - origin - sum / count;
  }
  return deviations;
}
