/**
 * The mean, over the positives, of the precision at their score. Equal scores are taken together, so a tie earns
 * nothing from its order. NaN with no positive.
 */
export function averagePrecision(scores: Float64Array, labels: Uint8Array): number {
  const all = scores.slice().sort();
  const positives = scores.filter((_, i) => labels[i] === 1).sort();
  let total = 0;
  for (let i = 0, lowerScores = 0, lowerPositives = 0; i < positives.length; i++) {
    while (all[lowerScores] < positives[i]) lowerScores++;
    while (positives[lowerPositives] < positives[i]) lowerPositives++;
    total += (positives.length - lowerPositives) / (all.length - lowerScores);
  }
  return total / positives.length;
}

/** The average precision that a random order has on average. On a short list it is well above the positive share. */
export function chancePrecision(count: number, positives: number): number {
  if (count === 1) return positives;
  let harmonic = 0;
  for (let rank = 1; rank <= count; rank++) harmonic += 1 / rank;
  return (positives - 1 + ((count - positives) * harmonic) / count) / (count - 1);
}

export interface KolmogorovSmirnov {
  /** D: the widest gap between the two cumulative distributions. */
  statistic: number;
  pValue: number;
}

/** The two-sided, two-sample test, with the exact p-value. */
export function kolmogorovSmirnov(first: readonly number[], second: readonly number[]): KolmogorovSmirnov {
  const [m, n] = [first.length, second.length];
  const countUpTo = (sample: readonly number[], limit: number): number =>
    sample.filter((x) => x <= limit).length;
  const gapAt = (i: number, j: number): number => Math.abs(i * n - j * m);
  const widest = Math.max(
    ...[...first, ...second].map((x) => gapAt(countUpTo(first, x), countUpTo(second, x))),
  );

  // Each way to interleave the samples is a path across an m by n grid. This is the share of the paths to a point
  // that have opened so wide a gap.
  const reached = new Float64Array(n + 1);
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      const inherited = i + j === 0 ? 0 : (i * reached[j] + (j > 0 ? j * reached[j - 1] : 0)) / (i + j);
      reached[j] = gapAt(i, j) >= widest ? 1 : inherited;
    }
  }
  return { statistic: widest / (m * n), pValue: reached[n] };
}
