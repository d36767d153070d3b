import { maximum, mean, minimum } from '../../numeric/descriptive.ts';
import { dot } from '../../numeric/least-squares.ts';
import { applyPolynomial, differencingPolynomial, type Polynomial } from './polynomial.ts';
import type { Differences } from './shape.ts';

const GRAIN = 2 ** -24;
/** Differences this far below the values are rounding, and must not be magnified into a signal. */
const SMALLEST_SCALE = 1e-6;

/** A series as the estimators see it: differenced, and of about unit size. */
export interface WorkingSeries {
  original: Float64Array;
  differences: Differences;
  differencing: Polynomial;
  /** The differenced series is `centre + scale · values`. */
  centre: number;
  scale: number;
  values: Float64Array;
  /**
   * `values` on a fine grid. The same series in another unit then gives a search the same bits, so that it
   * takes the same turns where two models are nearly tied.
   */
  rounded: Float64Array;
}

export function workingSeries(
  original: Float64Array,
  differences: Differences,
  season: number,
): WorkingSeries {
  const differencing = differencingPolynomial(differences, season);
  const values = applyPolynomial(differencing, original);
  const centre = differencing.length === 1 ? mean(values) : 0;
  const size = Math.max(maximum(original), -minimum(original));
  for (let t = 0; t < values.length; t++) values[t] = (values[t] - centre) / size;
  const spread = Math.max(Math.sqrt(dot(values, values) / values.length), SMALLEST_SCALE);
  const rounded = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    values[t] /= spread;
    rounded[t] = Math.round(values[t] / GRAIN) * GRAIN;
  }
  return { original, differences, differencing, centre, scale: size * spread, values, rounded };
}

/** The variance of errors on a working series. A perfect fit gets the grid's, which keeps its AIC finite. */
export function errorVariance(squares: number, count: number): number {
  return Math.max(squares / count, GRAIN * GRAIN);
}
