import { dot, solveNormalEquations } from './least-squares.ts';

const DERIVATIVE_STEP = 1e-6;
/** A step covers at most this share of the way to a bound, so that it does not leap past a minimum near it. */
const REACH = 0.9;
const PINNED = 1e20;
const MAX_ATTEMPTS = 8;

export interface SquaresProblem {
  residualCount: number;
  /** Fills `residuals` and returns their sum of squares: Infinity or NaN where there is none. */
  evaluate(point: Float64Array, residuals: Float64Array): number;
  lower: Float64Array;
  upper: Float64Array;
}

/** Asked after each step, with the sum of squares before it and after it. */
export type StopRule = (before: number, after: number, steps: number) => boolean;

/**
 * Minimises a sum of squares within bounds, for coordinates of about unit size. It needs tens of evaluations
 * where Nelder-Mead needs hundreds.
 */
export function levenbergMarquardt(
  problem: SquaresProblem,
  start: Float64Array,
  shouldStop: StopRule,
): { point: Float64Array; value: number } {
  const storage = new Float64Array(problem.residualCount * (start.length + 1));
  const [residuals, ...slopes] = Array.from({ length: start.length + 1 }, (_, i) =>
    storage.subarray(i * problem.residualCount, (i + 1) * problem.residualCount),
  );
  let point = start;
  let value = problem.evaluate(point, residuals);
  let damping = 1e-3;
  for (let steps = 1; value > 0 && value < Infinity && point.length > 0; steps++) {
    const local = linearise(problem, point, residuals, slopes);
    const before = value;
    for (let attempt = 0; attempt < MAX_ATTEMPTS && value === before; attempt++) {
      const trial = boundedStep(problem, point, local, damping);
      const trialValue = problem.evaluate(trial, residuals);
      const realised = (before - trialValue) / expectedGain(local, point, trial);
      if (trialValue < before) [point, value] = [trial, trialValue];
      if (trialValue < before && realised > 0.25) damping /= realised > 0.75 ? 5 : 1;
      else damping = Math.max(damping, 1e-4) * (trialValue < before ? 4 : 10);
    }
    if (value === before || shouldStop(before, value, steps)) break;
  }
  return { point, value: Number.isNaN(value) ? Infinity : value };
}

/** J'J by rows, and −J'r. */
interface LocalModel {
  curvature: Float64Array;
  descent: Float64Array;
}

function linearise(
  problem: SquaresProblem,
  point: Float64Array,
  residuals: Float64Array,
  slopes: Float64Array[],
): LocalModel {
  const size = point.length;
  const curvature = new Float64Array(size * size);
  const descent = new Float64Array(size);
  const moved = point.slice();
  for (let i = 0; i < size; i++) {
    const slope = slopes[i];
    const step = point[i] + DERIVATIVE_STEP > problem.upper[i] ? -DERIVATIVE_STEP : DERIVATIVE_STEP;
    moved[i] += step;
    if (!(problem.evaluate(moved, slope) < Infinity)) slope.set(residuals);
    moved[i] = point[i];
    const perStep = 1 / step;
    for (let t = 0; t < slope.length; t++) slope[t] = (slope[t] - residuals[t]) * perStep;
    descent[i] = -dot(slope, residuals);
    for (let j = 0; j <= i; j++) curvature[i * size + j] = curvature[j * size + i] = dot(slope, slopes[j]);
  }
  return { curvature, descent };
}

/** A coordinate that would go too far is pinned at its limit, and the others are solved for again. */
function boundedStep(
  { lower, upper }: SquaresProblem,
  point: Float64Array,
  local: LocalModel,
  damping: number,
): Float64Array {
  const size = point.length;
  const curvature = local.curvature.slice();
  const descent = local.descent.slice();
  for (let i = 0; i < size; i++) curvature[i * size + i] *= 1 + damping;
  for (;;) {
    const trial = solveNormalEquations(curvature, descent).coefficients;
    let newlyPinned = false;
    for (let i = 0; i < size; i++) {
      const allowed = Math.min(
        REACH * (upper[i] - point[i]),
        Math.max(REACH * (lower[i] - point[i]), trial[i]),
      );
      if (allowed !== trial[i] && curvature[i * size + i] !== PINNED) {
        curvature[i * size + i] = PINNED;
        descent[i] = PINNED * allowed;
        newlyPinned = true;
      }
      trial[i] = point[i] + allowed;
    }
    if (!newlyPinned) return trial;
  }
}

/** How much the sum of squares would fall if the residuals were linear. */
function expectedGain({ curvature, descent }: LocalModel, from: Float64Array, to: Float64Array): number {
  const size = from.length;
  let gain = 0;
  for (let i = 0; i < size; i++) {
    let bend = 0;
    for (let j = 0; j < size; j++) bend += curvature[i * size + j] * (to[j] - from[j]);
    gain += (to[i] - from[i]) * (2 * descent[i] - bend);
  }
  return gain;
}
