/** Training inputs, one feature after another. NaN counts as lower than any number. */
export interface FeatureMatrix {
  rows: number;
  features: number;
  values: Float32Array;
}

/** The same inputs as bytes, so that a split is found by counting instead of sorting. */
export interface BinnedMatrix {
  rows: number;
  features: number;
  codes: Uint8Array;
  /** The least and greatest value in each bin, `BINS` to a feature. */
  least: Float32Array;
  greatest: Float32Array;
}

export const BINS = 256;
const EDGE_SAMPLE = 2048;

/** The upper ends of about equally full bins; a feature with few distinct values gets a bin for each. */
function findEdges(column: Float32Array): Float32Array {
  const sample = new Float32Array(Math.min(column.length, EDGE_SAMPLE));
  for (let i = 0; i < sample.length; i++) sample[i] = column[Math.floor((i * column.length) / sample.length)];
  sample.sort();
  let count = sample.length;
  while (count > 0 && Number.isNaN(sample[count - 1])) count--;
  let distinct = 0;
  for (let i = 0; i < count; i++) if (sample[i] !== sample[i + 1]) distinct++;

  const edges = new Float32Array(BINS).fill(Infinity);
  for (let i = 0, bin = 0, binStart = 0; i < count && bin < BINS - 1; i++) {
    if (sample[i] === sample[i + 1]) continue;
    const isFull = i + 1 - binStart >= (count - binStart) / (BINS - bin);
    if (distinct > BINS && !isFull) continue;
    edges[bin++] = sample[i];
    binStart = i + 1;
  }
  return edges;
}

function binColumn(column: Float32Array, feature: number, into: BinnedMatrix): void {
  const { codes, least, greatest, rows } = into;
  const edges = findEdges(column);
  for (let row = 0; row < rows; row++) {
    const value = column[row];
    // A binary search with no branch, since its turns cannot be predicted.
    let bin = 0;
    for (let half = BINS >> 1; half > 0; half >>= 1) bin += half & -Number(value > edges[bin + half - 1]);
    codes[feature * rows + row] = bin;
    const slot = feature * BINS + bin;
    if (value < least[slot]) least[slot] = value;
    if (value > greatest[slot]) greatest[slot] = value;
  }
}

export function binMatrix({ rows, features, values }: FeatureMatrix): BinnedMatrix {
  const binned: BinnedMatrix = {
    rows,
    features,
    codes: new Uint8Array(rows * features),
    least: new Float32Array(features * BINS).fill(Infinity),
    greatest: new Float32Array(features * BINS).fill(-Infinity),
  };
  for (let feature = 0; feature < features; feature++) {
    binColumn(values.subarray(feature * rows, (feature + 1) * rows), feature, binned);
  }
  return binned;
}

/** Midway between two bins of a feature, and always below the upper one. */
export function thresholdBetween(
  matrix: BinnedMatrix,
  feature: number,
  lower: number,
  upper: number,
): number {
  const below = matrix.greatest[feature * BINS + lower];
  const above = matrix.least[feature * BINS + upper];
  const middle = Math.fround(below / 2 + above / 2);
  return middle < above ? middle : below;
}
