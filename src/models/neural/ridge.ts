import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addScaled } from '../../numeric/lbfgs.ts';
import { dot } from '../../numeric/least-squares.ts';
import { crossValidatedNoise } from './learner.ts';
import { gramMatrix } from './vectors.ts';

export interface RidgeFit {
  weights: Float64Array;
  ridge: number;
  effectiveParameters: number;
  /** The standard deviation of errors to expect on new rows. */
  noise: number;
}

/** Eigenvalues below this share of the largest are rounding error, and the pseudo-inverse leaves them out. */
const RANK_TOLERANCE = 1e-13;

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
    .filter(({ eigenvalue }) => eigenvalue > smallest);

  return (ridge) => {
    const weights = new Float64Array(columns.length);
    let effectiveParameters = 0;
    for (const { eigenvalue, vector } of directions) {
      addScaled(weights, vector, dot(vector, moments) / (eigenvalue + ridge));
      effectiveParameters += eigenvalue / (eigenvalue + ridge);
    }
    const errors = targets.slice();
    columns.forEach((column, i) => addScaled(errors, column, -weights[i]));
    const noise = crossValidatedNoise(dot(errors, errors), targets.length, effectiveParameters);
    return { weights, ridge, effectiveParameters, noise };
  };
}
