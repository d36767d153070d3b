import { fitLine } from '../../numeric/descriptive.ts';
import type { FittedModel, Method } from '../method.ts';
import { errorDeviation } from '../smoothing/projection.ts';
import { extendRunningLine } from './running-line.ts';

export const linear: Method = {
  id: 'linear',
  name: 'Linear regression',
  description:
    'A straight line through the whole history, for steady growth where the season does not matter.',
  group: 'classical',
  minimumLength: () => 3,
  fallback: 'naive',
  fit: fitLinear,
};

function fitLinear(values: Float64Array): FittedModel {
  const { length } = values;
  const { intercept, slope } = fitLine(values);
  const lineAt = (t: number): number => intercept + slope * t;
  const sigma = errorDeviation(
    values,
    values.map((_, t) => lineAt(t)),
    2,
  );
  const meanError = sigma / Math.sqrt(length);
  const slopeError = sigma * Math.sqrt(12 / (length * (length * length - 1)));
  const fromMiddle = (step: number): number => (length + 1) / 2 + step;
  const over = (horizon: number, at: (step: number) => number): Float64Array =>
    new Float64Array(horizon).map((_, step) => at(step));

  // The final line has seen every point, so each fitted value comes from the line through the points before it.
  const fitted = new Float64Array(length).fill(NaN);
  fitted.set(extendRunningLine(values, length, 1).subarray(1, -1), 2);
  return {
    label: 'Linear regression',
    // Time counts from 1 at the first point, as in a spreadsheet's trend line.
    parameters: { intercept: lineAt(-1), slope },
    parameterCount: 3,
    fitted,
    notes: [],
    forecast: (horizon) => over(horizon, (step) => lineAt(length + step)),
    standardErrors: (horizon) =>
      over(horizon, (step) => Math.hypot(sigma, meanError, slopeError * fromMiddle(step))),
  };
}
