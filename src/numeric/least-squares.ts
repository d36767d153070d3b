import { scratchCopy } from './scratch.ts';

/** A column is dropped when the earlier ones explain all but this share of its sum of squares. */
const RANK_TOLERANCE = 1e-11;

export interface LeastSquaresSolution {
  /** Zero for a column that the earlier columns already explain. */
  coefficients: Float64Array;
  /** How many columns were kept. */
  rank: number;
}

export interface LeastSquaresFit extends LeastSquaresSolution {
  residuals: Float64Array;
  sse: number;
  /** Times the error's standard deviation, these are the coefficients' standard errors. NaN if dropped. */
  unitStandardErrors(): Float64Array;
}

/** Regresses `target` on `columns`. There is no intercept unless one column is all ones. */
export function leastSquares(columns: readonly Float64Array[], target: Float64Array): LeastSquaresFit {
  const size = columns.length;
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) factor[i * size + j] = dot(columns[i], columns[j]);
  }
  const rank = factorise(factor, size);
  const coefficients = new Float64Array(size);
  const residuals = target.slice();
  // The second round solves for what rounding left in the residuals, which the normal equations magnify.
  for (let round = 0; round < 2; round++) {
    const change = Float64Array.from(columns, (column) => dot(column, residuals));
    substitute(factor, change);
    for (let i = 0; i < size; i++) {
      const column = columns[i];
      coefficients[i] += change[i];
      for (let t = 0; t < residuals.length; t++) residuals[t] -= change[i] * column[t];
    }
  }
  const unitStandardErrors = (): Float64Array =>
    coefficients.map((_, i) => {
      const unit = new Float64Array(size);
      unit[i] = 1;
      substitute(factor, unit);
      return Math.sqrt(unit[i]) || NaN;
    });
  return { coefficients, rank, residuals, sse: dot(residuals, residuals), unitStandardErrors };
}

/**
 * For callers that build X'X (`gram`, by rows; only the lower triangle is read) and X'y (`moments`)
 * themselves, say from sparse columns or with a ridge. Neither is changed.
 */
export function solveNormalEquations(gram: Float64Array, moments: Float64Array): LeastSquaresSolution {
  const factor = scratchCopy(gram);
  const rank = factorise(factor, moments.length);
  const coefficients = moments.slice();
  substitute(factor, coefficients);
  return { coefficients, rank };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Cholesky in place. A dependent column gets a zero on the diagonal. Returns the rank. */
function factorise(matrix: Float64Array, size: number): number {
  let rank = 0;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[other + k];
      if (j < i) matrix[row + j] = matrix[other + j] > 0 ? rest / matrix[other + j] : 0;
      else matrix[row + i] = rest > RANK_TOLERANCE * matrix[row + i] ? Math.sqrt(rest) : 0;
    }
    if (matrix[row + i] > 0) rank++;
  }
  return rank;
}

/** Solves L·L'·x = vector in place. */
function substitute(factor: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    let rest = vector[i];
    for (let k = 0; k < i; k++) rest -= factor[i * size + k] * vector[k];
    vector[i] = factor[i * size + i] > 0 ? rest / factor[i * size + i] : 0;
  }
  for (let i = size - 1; i >= 0; i--) {
    let rest = vector[i];
    for (let k = i + 1; k < size; k++) rest -= factor[k * size + i] * vector[k];
    vector[i] = factor[i * size + i] > 0 ? rest / factor[i * size + i] : 0;
  }
}
