import type { FitOptions, FittedModel } from '../method.ts';
import { errorDeviation, project } from './projection.ts';
import { pick, tune, type ParameterName, type Smoothing } from './tuning.ts';

/** Once the start's influence is this small it is dropped, before it decays into slow denormal numbers. */
const FORGOTTEN = 1e-12;

export interface LevelAndSlope {
  level: number;
  slope: number;
}

/** The shares of each one-step error that go to the level and to the slope, and the damping. */
export interface Gains {
  alpha: number;
  beta: number;
  phi: number;
}

/** A method that smooths a level and perhaps a slope, with no season. */
export interface LevelTrendForm {
  label: string;
  names: readonly ParameterName[];
  hasSlope: boolean;
  gainsOf(smoothing: Smoothing): Gains;
}

export const SINGLE_SMOOTHING: LevelTrendForm = {
  label: 'Single exponential smoothing',
  names: ['alpha'],
  hasSlope: false,
  gainsOf: ({ alpha }) => ({ alpha, beta: 0, phi: 1 }),
};

/** The one-step predictions from a given start, and the states after the last value. */
export function trackLevel(
  values: Float64Array,
  { alpha, beta, phi }: Gains,
  { level, slope }: LevelAndSlope,
): LevelAndSlope & { fitted: Float64Array } {
  const fitted = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) {
    fitted[t] = level + phi * slope;
    const error = values[t] - fitted[t];
    level = fitted[t] + alpha * error;
    slope = phi * slope + beta * error;
  }
  return { fitted, level, slope };
}

/** Searches for the smoothing parameters. The best start for each of them is solved, not searched. */
export function estimateLevelTrend(
  values: Float64Array,
  form: LevelTrendForm,
  options: FitOptions,
): { smoothing: Smoothing; estimated: number; start: LevelAndSlope } {
  const start = { level: 0, slope: 0 };
  // `tune` evaluates its answer last, which leaves that answer's start in `start`.
  const { smoothing, estimated } = tune(
    form.names,
    (trial) => solveStart(values, form.gainsOf(trial), form.hasSlope, start),
    options.settings,
    options.warmStart as Smoothing | undefined,
  );
  return { smoothing, start, estimated: estimated + (form.hasSlope ? 2 : 1) };
}

export function fitLevelTrend(values: Float64Array, form: LevelTrendForm, options: FitOptions): FittedModel {
  const { smoothing, estimated, start } = estimateLevelTrend(values, form, options);
  const gains = form.gainsOf(smoothing);
  const { fitted, level, slope } = trackLevel(values, gains, start);
  const sigma = errorDeviation(values, fitted, estimated);
  const projection = project({ ...gains, level, slope, sigma }, values, options.horizon);
  if (options.seasons.length > 0) {
    projection.notes.push(
      'This method ignores the season, so it forecasts the mean of a cycle and misses its peaks.',
    );
  }
  return {
    label: form.label,
    parameters: { ...pick(smoothing, form.names), level, ...(form.hasSlope && { slope }) },
    parameterCount: estimated + 1,
    fitted,
    warmStart: smoothing,
    ...projection,
  };
}

/**
 * Writes the start with the least squared error, and returns that error. Predictions are linear in the start, so
 * one pass that also follows a unit of level and a unit of slope gives a regression for it.
 */
function solveStart(values: Float64Array, gains: Gains, hasSlope: boolean, start: LevelAndSlope): number {
  const { alpha, beta, phi } = gains;
  let [level, slope, sse] = [values[0], 0, 0];
  // u and v are the predictions' responses to the first level and the first slope.
  let [uLevel, uSlope, vLevel, vSlope] = [1, 0, 0, hasSlope ? 1 : 0];
  let [uu, uv, vv, ue, ve] = [0, 0, 0, 0, 0];
  let remembers = true;
  for (let t = 0; t < values.length; t++) {
    const prediction = level + phi * slope;
    const error = values[t] - prediction;
    level = prediction + alpha * error;
    slope = phi * slope + beta * error;
    sse += error * error;
    if (!remembers) continue;
    const u = uLevel + phi * uSlope;
    const v = vLevel + phi * vSlope;
    uLevel = (1 - alpha) * u;
    uSlope = phi * uSlope - beta * u;
    vLevel = (1 - alpha) * v;
    vSlope = phi * vSlope - beta * v;
    uu += u * u;
    uv += u * v;
    vv += v * v;
    ue += u * error;
    ve += v * error;
    remembers = Math.abs(uLevel) + Math.abs(uSlope) + Math.abs(vLevel) + Math.abs(vSlope) > FORGOTTEN;
  }
  const determinant = uu * vv - uv * uv;
  start.slope = determinant > 1e-12 * uu * vv ? (uu * ve - uv * ue) / determinant : 0;
  const shift = (ue - uv * start.slope) / uu;
  start.level = values[0] + shift;
  return Math.max(0, sse - shift * ue - start.slope * ve);
}
