import { BINS, type BinnedMatrix } from './bins.ts';

/** The rows of a tree's sample that have reached one node, and how many draws of each class they hold. */
export interface Span {
  from: number;
  to: number;
  negatives: number;
  positives: number;
}

/** What one draw of each class weighs. */
export interface ClassWeights {
  negative: number;
  positive: number;
}

// A sampled row is one integer: its index, how often it was drawn, and its label in the lowest bit.
const ROW_SHIFT = 8;
const MOST_DRAWS = 127;
// Up to this many rows, it is quicker to note the bins they fall in than to walk all the bins.
const SPARSE_ROWS = 192;

export function packRow(row: number, draws: number, label: number): number {
  return (row << ROW_SHIFT) | (Math.min(draws, MOST_DRAWS) << 1) | label;
}

/** Finds the split of a node with the least Gini impurity, one feature at a time. */
export class Splitter {
  /** The best split since `reset`; -1 if there is none. */
  feature = -1;
  /** The last occupied bin on the left and the first on the right. */
  lowerBin = 0;
  upperBin = 0;
  /** Half the children's Gini impurity, times their weight. */
  impurity = Infinity;

  private readonly counts = new Int32Array(2 * BINS);
  private readonly occupied = new Int32Array(BINS / 32);
  private readonly matrix: BinnedMatrix;
  private readonly sample: Int32Array;
  private readonly weights: ClassWeights;
  private readonly leastWeight: number;

  constructor(matrix: BinnedMatrix, sample: Int32Array, weights: ClassWeights, leastWeight: number) {
    this.matrix = matrix;
    this.sample = sample;
    this.weights = weights;
    this.leastWeight = leastWeight;
  }

  reset(): void {
    this.feature = -1;
    this.impurity = Infinity;
  }

  tryFeature(feature: number, span: Span): void {
    this.count(feature, span);
    this.scan(feature, span);
  }

  /** Moves the rows left of the best split to the front of the span, and gives the two sides. */
  divide(span: Span): [Span, Span] {
    const { sample, lowerBin } = this;
    const { codes } = this.matrix;
    const column = this.feature * this.matrix.rows;
    let middle = span.from;
    let draws = 0;
    let positives = 0;
    for (let i = span.from; i < span.to; i++) {
      const packed = sample[i];
      if (codes[column + (packed >> ROW_SHIFT)] > lowerBin) continue;
      const drawn = (packed >> 1) & MOST_DRAWS;
      draws += drawn;
      positives += drawn * (packed & 1);
      sample[i] = sample[middle];
      sample[middle++] = packed;
    }
    const negatives = draws - positives;
    return [
      { from: span.from, to: middle, negatives, positives },
      {
        from: middle,
        to: span.to,
        negatives: span.negatives - negatives,
        positives: span.positives - positives,
      },
    ];
  }

  private count(feature: number, { from, to }: Span): void {
    const { sample, counts, occupied } = this;
    const { codes } = this.matrix;
    const column = feature * this.matrix.rows;
    const isSparse = to - from <= SPARSE_ROWS;
    if (!isSparse) occupied.fill(-1);
    for (let i = from; i < to; i++) {
      const packed = sample[i];
      const bin = codes[column + (packed >> ROW_SHIFT)];
      counts[(bin << 1) | (packed & 1)] += (packed >> 1) & MOST_DRAWS;
      if (isSparse) occupied[bin >> 5] |= 1 << bin;
    }
  }

  /** Tries a cut before each occupied bin, and leaves the counts empty for the next feature. */
  private scan(feature: number, span: Span): void {
    const { counts, occupied, leastWeight } = this;
    const { negative, positive } = this.weights;
    let negatives = 0;
    let positives = 0;
    let previous = -1;
    for (let word = 0; word < occupied.length; word++) {
      for (let bits = occupied[word]; bits !== 0; bits &= bits - 1) {
        const bin = (word << 5) + 31 - Math.clz32(bits & -bits);
        if ((counts[2 * bin] | counts[2 * bin + 1]) === 0) continue;
        const leftNo = negatives * negative;
        const leftYes = positives * positive;
        const rightNo = (span.negatives - negatives) * negative;
        const rightYes = (span.positives - positives) * positive;
        const left = leftNo + leftYes;
        const right = rightNo + rightYes;
        // Multiplied through by both weights, which keeps division out of the loop.
        const scaled = leftNo * leftYes * right + rightNo * rightYes * left;
        if (left >= leastWeight && right >= leastWeight && scaled < this.impurity * left * right) {
          this.impurity = scaled / (left * right);
          this.feature = feature;
          this.lowerBin = previous;
          this.upperBin = bin;
        }
        negatives += counts[2 * bin];
        positives += counts[2 * bin + 1];
        counts[2 * bin] = counts[2 * bin + 1] = 0;
        previous = bin;
      }
      occupied[word] = 0;
    }
  }
}
