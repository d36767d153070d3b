import { lowest } from '../../numeric/descriptive.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { averagingStart, HoltWintersFilter, textbookStart } from './holt-winters-filter.ts';
import { holt } from './holt.ts';
import { errorDeviation, project } from './projection.ts';
import { allowedForms, BROKE_DOWN_NOTE, chooseSeason, formSetting, twoCycles } from './seasonality.ts';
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
    {
      key: 'start',
      label: 'Start',
      hint: 'From the first two cycles, or by averaging the cycles as they come. Default: whichever fits better.',
      kind: 'choice',
      choices: ['textbook', 'averaging'],
    },
    ...parameterSettings('alpha', 'beta', 'gamma', 'phi'),
  ],
  minimumLength: (options) =>
    twoCycles(options, holt.minimumLength(options)) + (options.settings?.start === 'textbook' ? 2 : 0),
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
  const fits = allowed.forms
    .flatMap((form) =>
      startsFor(values.length, season, options).map((startOf) => startOf(values, season, form)),
    )
    .map((start) => ({
      start,
      ...tune(names, (trial) => filter.run(start, trial), options.settings, earlier),
    }));
  const { start, smoothing, estimated, sse } = lowest(fits, (fit) => fit.sse);
  if (sse === Infinity && start.form === 'multiplicative') {
    const model = fitHoltWinters(values, { ...options, settings: { ...options.settings, form: 'additive' } });
    return { ...model, notes: [BROKE_DOWN_NOTE, ...model.notes] };
  }

  filter.run(start, smoothing);
  const { fitted, level, slope } = filter;
  const { form } = start;
  // That start has seen the second cycle, so its predictions there are not one step ahead.
  if (start.kind === 'textbook') fitted.fill(NaN, 0, 2 * season);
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

function startsFor(
  length: number,
  season: number,
  { seasons, settings }: FitOptions,
): (typeof textbookStart)[] {
  if (settings?.start) return [settings.start === 'textbook' ? textbookStart : averagingStart];
  // The textbook start uses up two cycles, and would waste the long average that a second season is taken for.
  return season === seasons[0] && length >= 3 * season ? [textbookStart, averagingStart] : [averagingStart];
}
