import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { addScaled } from '../../numeric/lbfgs.ts';
import { dot } from '../../numeric/least-squares.ts';
import type { Random } from '../../numeric/random.ts';
import type { Examples, Network } from './network.ts';
import { gramMatrix, transposed, zeroVectors } from './vectors.ts';

/** The Gaussian that approximates the weights' posterior; its precision is A = β·JᵀJ + α·I. */
export interface Laplace {
  /** γ = Σ λ/(λ+α) over the eigenvalues λ of β·JᵀJ, the Gauss-Newton Hessian of β·E_D. */
  effectiveParameters: number;
  /** Σ ln(1 + λ/α): how much narrower than the prior the data has made the posterior. */
  logNarrowing: number;
  /** A draw of how far the true weights may be from the fitted ones. */
  drawOffset(random: Random): Float64Array;
}

/** J: for each example, the gradient of its prediction by the weights. */
export function jacobian(network: Network, weights: Float64Array, examples: Examples): Float64Array[] {
  const rows = zeroVectors(examples.targets.length, weights.length);
  rows.forEach((row, i) => {
    network.predict(weights, examples.inputs, i * examples.width);
    network.addGradient(weights, examples.inputs, i * examples.width, 1, row);
  });
  return rows;
}

/** The columns of L⁻¹, where L is the Cholesky factor of `matrix`. */
function inverseFactor(matrix: Float64Array[]): Float64Array[] {
  const lower = new CholeskyDecomposition(new Matrix(matrix)).lowerTriangularMatrix;
  const rows = matrix.map((_, i) => Float64Array.from(lower.getRow(i)));
  const columns = zeroVectors(rows.length, rows.length);
  columns.forEach((column, j) => {
    for (let i = j; i < rows.length; i++) {
      const row = rows[i];
      let sum = i === j ? 1 : 0;
      for (let k = j; k < i; k++) sum -= row[k] * column[k];
      column[i] = sum / row[i];
    }
  });
  return columns;
}

/**
 * JᵀJ and JJᵀ have the same non-zero eigenvalues, so the smaller is factored: 100 hidden nodes on a week of
 * hours need a matrix of 132 rows, not of 3,801.
 */
export function laplace(rows: Float64Array[], alpha: number, beta: number): Laplace {
  const weightCount = rows[0].length;
  const byWeights = weightCount <= rows.length;
  const matrix = gramMatrix(byWeights ? transposed(rows) : rows);
  matrix.forEach((row, i) => (row[i] += alpha / beta));
  const inverse = inverseFactor(matrix);
  // The trace of the inverse is Σ β/(λ+α), which gives γ at a tenth of the cost of finding each λ.
  const trace = inverse.reduce((sum, column) => sum + dot(column, column), 0);

  const normals = (count: number, random: Random, precision: number): Float64Array =>
    new Float64Array(count).map(() => random.normal() / Math.sqrt(precision));

  function drawByWeights(random: Random): Float64Array {
    const noise = normals(weightCount, random, beta);
    return noise.map((_, i) => dot(inverse[i], noise));
  }

  // A draw from the prior, less the part of it that the examples would have corrected.
  function drawByExamples(random: Random): Float64Array {
    const offset = normals(weightCount, random, alpha);
    const errors = normals(rows.length, random, beta);
    const halfSolved = new Float64Array(rows.length);
    rows.forEach((row, i) => addScaled(halfSolved, inverse[i], errors[i] + dot(row, offset)));
    rows.forEach((row, i) => addScaled(offset, row, -dot(inverse[i], halfSolved)));
    return offset;
  }

  return {
    effectiveParameters: matrix.length - (alpha / beta) * trace,
    logNarrowing: inverse.reduce((sum, column, i) => sum - Math.log((alpha / beta) * column[i] ** 2), 0),
    drawOffset: byWeights ? drawByWeights : drawByExamples,
  };
}
