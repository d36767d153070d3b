import type { FitOptions, FittedModel, Method } from '../method.ts';
import { holt } from './holt.ts';
import { averagingStart, HoltWintersFilter, textbookStart } from './holt-winters-filter.ts';
import { lowest } from './lowest.ts';
import { errorDeviation, project } from './projection.ts';
import { allowedForms, chooseSeason, formSetting, twoCycles } from './seasonality.ts';
import {
  DAMPED_SETTING,
  isDamped,
  parameterSettings,
  pick,
  tune,
  type ParameterName,
  type Smoothing,
} from './tuning.ts';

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
  const filter = new HoltWintersFilter(values, season);
  const earlier = options.warmStart as Smoothing | undefined;
  // A longer season is taken for its average over many cycles, which the textbook start would throw away.
  const starts = season === options.seasons[0] ? [textbookStart, averagingStart] : [averagingStart];
  const fits = allowed.forms
    .flatMap((form) => starts.map((startOf) => startOf(values, season, form)))
    .map((start) => ({
      start,
      ...tune(names, (trial) => filter.run(start, trial), options.settings, earlier),
    }));
  const { start, smoothing, estimated } = lowest(fits, (fit) => fit.sse);

  filter.run(start, smoothing);
  const { fitted, level, slope } = filter;
  const { form } = start;
  const { alpha, beta, gamma, phi } = smoothing;
  const indices = filter.indices.slice(values.length);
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
    parameters: { ...pick(smoothing, names), level, slope, season, form, start: start.kind },
    parameterCount: estimated + season + 2,
    fitted,
    notes: [...notes, ...allowed.notes, ...projection.notes],
    warmStart: smoothing,
  };
}
