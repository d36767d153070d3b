import { maximum, minimum } from '../../numeric/descriptive.ts';
import { levenbergMarquardt, type SquaresProblem } from '../../numeric/levenberg-marquardt.ts';
import { conditionalErrors } from './conditional-errors.ts';
import { ExactFilter } from './exact-filter.ts';
import { ArmaProcess } from './process.ts';
import { arReach, pointLength, type Estimate, type Shape } from './shape.ts';
import { errorVariance } from './working-series.ts';

const LARGEST_PARTIAL = 0.9999;

export interface Fit extends Estimate {
  /** −2 log likelihood on the working scale, with the error variance at its best value. */
  deviance: number;
}

interface Effort {
  /** A step that lowers the deviance by less than this is the last. */
  tolerance: number;
  maxSteps: number;
}

export const ROUGH: Effort = { tolerance: 0.05, maxSteps: 12 };
export const THOROUGH: Effort = { tolerance: 1e-6, maxSteps: 100 };

/** The exact likelihood as a sum of squares: each scaled error carries an equal share of the determinant. */
export function exactObjective(values: Float64Array, shape: Shape): SquaresProblem {
  const process = new ArmaProcess(shape);
  const filter = new ExactFilter(process);
  function evaluate(point: Float64Array, residuals: Float64Array): number {
    process.set(point);
    const squares = filter.run(values, residuals);
    const share = Math.exp(filter.logDeterminant / (2 * values.length));
    for (let t = 0; t < residuals.length; t++) residuals[t] *= share;
    return squares * share * share;
  }
  return { residualCount: values.length, evaluate, ...boundsOf(values, shape) };
}

/** The conditional sum of squares of the values from index `from` on. */
export function conditionalObjective(
  values: Float64Array,
  shape: Shape,
  from = arReach(shape),
): SquaresProblem {
  const process = new ArmaProcess(shape);
  return {
    residualCount: values.length - from,
    evaluate: (point, residuals) => conditionalErrors(process.set(point), values, from, residuals),
    ...boundsOf(values, shape),
  };
}

export function devianceOf(squares: number, count: number): number {
  return count * (Math.log(2 * Math.PI * errorVariance(squares, count)) + 1);
}

/** Gives up early once the deviance falls too slowly to reach `target`. */
export function improve(objective: SquaresProblem, start: Estimate, effort: Effort, target = Infinity): Fit {
  const count = objective.residualCount;
  const from = start.point.map((value, i) =>
    Math.min(objective.upper[i], Math.max(objective.lower[i], value)),
  );
  const { point, value } = levenbergMarquardt(objective, from, (before, after, steps) => {
    const deviance = devianceOf(after, count);
    const gain = devianceOf(before, count) - deviance;
    const stepsLeft = effort.maxSteps - steps;
    return gain < effort.tolerance || stepsLeft === 0 || deviance - gain * stepsLeft > target;
  });
  return { shape: start.shape, point, deviance: devianceOf(value, count) };
}

export function bestOf(fits: readonly Fit[]): Fit {
  return fits.reduce((best, fit) => (fit.deviance < best.deviance ? fit : best));
}

/** Near a unit root the data hardly pin the mean down, and one far outside them would pull long forecasts away. */
function boundsOf(values: Float64Array, shape: Shape): Pick<SquaresProblem, 'lower' | 'upper'> {
  const lower = new Float64Array(pointLength(shape)).fill(-LARGEST_PARTIAL);
  const upper = new Float64Array(pointLength(shape)).fill(LARGEST_PARTIAL);
  if (shape.constant) {
    const [least, most] = [minimum(values), maximum(values)];
    lower[lower.length - 1] = least - (most - least);
    upper[upper.length - 1] = most + (most - least);
  }
  return { lower, upper };
}
