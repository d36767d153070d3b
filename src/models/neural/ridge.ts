import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled } from '../../numeric/lbfgs.ts';
import { dot } from '../../numeric/least-squares.ts';
import { gramMatrix } from './vectors.ts';

export interface RidgeFit {
  weights: Float64Array;
  ridge: number;
  effectiveParameters: number;
  /** The root mean square of leave-one-out errors: each row's, had the fit not seen it. */
  noise: number;
}

/** Eigenvalues below this share of the largest are rounding error, and the pseudo-inverse leaves them out. */
const RANK_TOLERANCE = 1e-13;
/** A fit that passes through a row leaves it 0/0 as its leave-one-out error. */
const MOST_LEVERAGE = 1 - 1e-9;

/** Least squares on `columns` for any number of penalties at the cost of one. A ridge of 0 is the pseudo-inverse. */
export function ridgeSolver(
  columns: readonly Float64Array[],
  targets: Float64Array,
): (ridge: number) => RidgeFit {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(gramMatrix(columns)),
    { assumeSymmetric: true },
  );
  const moments = Float64Array.from(columns, (column) => dot(column, targets));
  const smallest = RANK_TOLERANCE * Math.max(...realEigenvalues);
  const directions = realEigenvalues
    .map((eigenvalue, i) => ({ eigenvalue, vector: Float64Array.from(eigenvectorMatrix.getColumn(i)) }))
    .filter(({ eigenvalue }) => eigenvalue > smallest)
    .map((direction) => {
      const scores = new Float64Array(targets.length);
      columns.forEach((column, i) => addScaled(scores, column, direction.vector[i]));
      return { ...direction, squaredScores: scores.map((score) => score * score) };
    });

  return (ridge) => {
    const weights = new Float64Array(columns.length);
    const leverages = new Float64Array(targets.length);
    let effectiveParameters = 0;
    for (const { eigenvalue, vector, squaredScores } of directions) {
      addScaled(leverages, squaredScores, 1 / (eigenvalue + ridge));
      addScaled(weights, vector, dot(vector, moments) / (eigenvalue + ridge));
      effectiveParameters += eigenvalue / (eigenvalue + ridge);
    }
    const errors = targets.slice();
    columns.forEach((column, i) => addScaled(errors, column, -weights[i]));
    const leftOut = errors.map((error, row) => error / (1 - Math.min(leverages[row], MOST_LEVERAGE)));
    const noise = Math.sqrt(dot(leftOut, leftOut) / targets.length);
    return { weights, ridge, effectiveParameters, noise };
  };
}
