import { fitLine, mean } from '../../numeric/descriptive.ts';
import { classicalDecomposition, type SeasonalForm } from '../../series/classical-decomposition.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { holt } from './holt.ts';
import type { LevelAndSlope } from './level-trend.ts';
import { errorDeviation, project } from './projection.ts';
import { allowedForms, chooseSeason, formSetting, lowest, twoCycles } from './seasonality.ts';
import {
  DAMPED_SETTING,
  isDamped,
  parameterSettings,
  pick,
  tune,
  type ParameterName,
  type Smoothing,
} from './tuning.ts';

/** The states at the end of the first cycle, where smoothing begins. */
interface Start extends LevelAndSlope {
  form: SeasonalForm;
  indices: Float64Array;
}

export const holtWinters: Method = {
  id: 'holt-winters',
  name: 'Holt-Winters',
  description:
    'Follows a level, a trend and a season as they change: the classic for traffic with a weekly pattern.',
  group: 'classical',
  settings: [
    formSetting('whichever fits better'),
    DAMPED_SETTING,
    ...parameterSettings('alpha', 'beta', 'gamma', 'phi'),
  ],
  minimumLength: (options) => twoCycles(options, holt.minimumLength(options)),
  fallback: 'seasonal-naive',
  fit: fitHoltWinters,
};

function fitHoltWinters(values: Float64Array, options: FitOptions): FittedModel {
  const { season, notes } = chooseSeason(values, options.seasons);
  if (season === 1) {
    const model = holt.fit(values, options);
    return {
      ...model,
      notes: ['There is no season, so only the level and the trend are smoothed.', ...model.notes],
    };
  }
  const allowed = allowedForms(values, options.settings?.form);
  const names: ParameterName[] = isDamped(options)
    ? ['alpha', 'beta', 'gamma', 'phi']
    : ['alpha', 'beta', 'gamma'];
  const pass = new Pass(values, season);
  const earlier = options.warmStart as Smoothing | undefined;
  const fits = allowed.forms
    .flatMap((form) => startsOf(values, season, form))
    .map((start) => ({
      start,
      ...tune(names, (trial) => pass.run(start, trial), options.settings, earlier),
    }));
  const { start, smoothing, estimated } = lowest(fits, (fit) => fit.sse);

  pass.run(start, smoothing);
  const { fitted, level, slope } = pass;
  const { form } = start;
  const { alpha, beta, gamma, phi } = smoothing;
  const indices = pass.indices.slice(values.length);
  const sigma = errorDeviation(values, fitted, estimated);
  const state = {
    level,
    slope,
    indices,
    form,
    alpha,
    beta: alpha * beta,
    gamma: (1 - alpha) * gamma,
    phi,
    sigma,
  };
  const projection = project(state, values, options.horizon);
  return {
    ...projection,
    label: `Holt-Winters ${form}${isDamped(options) ? ', damped' : ''}`,
    parameters: { ...pick(smoothing, names), level, slope, season, form },
    parameterCount: estimated + season + 2,
    fitted,
    notes: [...notes, ...allowed.notes, ...projection.notes],
    warmStart: smoothing,
  };
}

function startsOf(values: Float64Array, season: number, form: SeasonalForm): Start[] {
  const half = season >> 1;
  const { trend, indices } = classicalDecomposition(values.subarray(0, 2 * season), season, form);
  const { intercept, slope } = fitLine(trend.subarray(half, -half));
  const textbook = { form, indices, slope, level: intercept - slope };
  const whole = classicalDecomposition(values, season, form);
  const overall = fitLine(whole.trend.subarray(half, -half)).slope;
  const steady = {
    form,
    indices: whole.indices,
    slope: overall,
    level: mean(values.subarray(0, 2 * season)) - overall / 2,
  };
  return [textbook, steady];
}

/** The recursions, with their buffers kept between runs. */
class Pass {
  level = 0;
  slope = 0;
  readonly fitted: Float64Array;
  /** The index that each step used, followed by those of the coming cycle. */
  readonly indices: Float64Array;
  private readonly values: Float64Array;

  constructor(values: Float64Array, season: number) {
    this.values = values;
    this.fitted = new Float64Array(values.length).fill(NaN);
    this.indices = new Float64Array(values.length + season);
  }

  /** Returns the sum of squared one-step errors after the first cycle. */
  run(start: Start, { alpha, beta, gamma, phi }: Smoothing): number {
    const { values, fitted, indices } = this;
    const season = start.indices.length;
    const additive = start.form === 'additive';
    const slopeGain = alpha * beta;
    let { level, slope } = start;
    let sse = 0;
    indices.set(start.indices, season);
    for (let t = season; t < values.length; t++) {
      const value = values[t];
      const index = indices[t];
      const base = level + phi * slope;
      const prediction = additive ? base + index : base * index;
      const change = (additive ? value - index : value / index) - base;
      level = base + alpha * change;
      slope = phi * slope + slopeGain * change;
      indices[t + season] = index + gamma * ((additive ? value - level : value / level) - index);
      fitted[t] = prediction;
      sse += (value - prediction) * (value - prediction);
    }
    this.level = level;
    this.slope = slope;
    return sse;
  }
}
