import { minimum } from '../../numeric/descriptive.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { fitBestEts, type EtsFit } from './ets-fit.ts';
import { etsLabel, etsParameterCount, hasDamping, TRENDS, type EtsForm } from './ets-form.ts';
import { averagingStart, HoltWintersFilter } from './holt-winters-filter.ts';
import { project } from './projection.ts';
import { BROKE_DOWN_NOTE, chooseSeason, FORMS, NOT_POSITIVE_NOTE, twoCycles } from './seasonality.ts';

const SEASONS = ['none', ...FORMS] as const;
/** Multiplicative trends forecast poorly, so they are fitted only on request. */
const SEARCHED_TRENDS = ['none', 'damped', 'additive'] as const;
/** A form needs this many more points than parameters for its AICc to mean something. */
const SPARE_POINTS = 3;
/** With fewer cycles, each observation has a large say in the initial index that predicts it. */
const CYCLES_TO_DILUTE = 8;

const ADDITIVE_TWIN = new Map([
  ['multiplicative', 'additive'],
  ['multiplicative-damped', 'damped'],
]);

const FAULT_NOTES = {
  unstable: 'This form is unstable here: old points outweigh new ones. Try it with no trend.',
  'false trend': 'The history does not bear out the slope of this form. Try an additive error, or no trend.',
};

export const ets: Method = {
  id: 'ets',
  name: 'ETS',
  description: 'Tries the exponential smoothing family and keeps the error, trend and season that fit best.',
  group: 'statistical',
  settings: [
    {
      key: 'error',
      label: 'Error',
      hint: 'Multiplicative if the noise grows with the level. Default: by AICc.',
      kind: 'choice',
      choices: FORMS,
    },
    {
      key: 'trend',
      label: 'Trend',
      hint: 'A damped trend levels off; a multiplicative one compounds. Default: by AICc.',
      kind: 'choice',
      choices: TRENDS,
    },
    {
      key: 'form',
      label: 'Seasonal form',
      hint: 'Multiplicative if the swings grow with the level. Default: by AICc.',
      kind: 'choice',
      choices: SEASONS,
    },
  ],
  minimumLength(options) {
    const season = options.settings?.form === 'none' ? 1 : (options.seasons[0] ?? 1);
    const needed = etsParameterCount(etsForms(options.settings, season)[0], season) + SPARE_POINTS;
    return season > 1 ? twoCycles(options, needed) : needed;
  },
  fallback: 'seasonal-naive',
  fit: fitEts,
};

/** The forms that the settings leave open, simplest first. */
export function etsForms(settings: FitOptions['settings'] = {}, season: number, positive = true): EtsForm[] {
  function open<Choice extends string>(key: string, searched: readonly Choice[]): Choice[] {
    const choices = settings[key] === undefined ? searched : [String(settings[key])];
    return [
      ...new Set(choices.map((choice) => ((!positive && ADDITIVE_TWIN.get(choice)) || choice) as Choice)),
    ];
  }
  const forms = open('trend', SEARCHED_TRENDS).flatMap((trend) =>
    (season > 1 ? open('form', SEASONS) : (['none'] as const)).flatMap((kind) =>
      open('error', FORMS).map((error) => ({ error, trend, season: kind })),
    ),
  );
  // An additive error divided by a multiplicative state has no finite variance.
  const sound = forms.filter((form) => form.error === 'multiplicative' || !isMultiplicative(form));
  return sound.length > 0 ? sound : forms;
}

/** The forms that `length` points can support, or the simplest if there is none. */
export function affordableForms(forms: readonly EtsForm[], season: number, length: number): EtsForm[] {
  return forms.filter((form, rank) => rank === 0 || etsParameterCount(form, season) + SPARE_POINTS <= length);
}

/** The gains and final states that a form has, by name. */
export function etsParameters({ form, state }: EtsFit): Record<string, number> {
  const { alpha, beta, gamma, phi, level, slope, compound } = state;
  return {
    alpha,
    ...(form.trend !== 'none' && { beta }),
    ...(form.season !== 'none' && { gamma }),
    ...(hasDamping(form) && { phi }),
    level,
    ...(form.trend !== 'none' && { [compound ? 'growth' : 'slope']: slope }),
  };
}

function isMultiplicative({ trend, season }: EtsForm): boolean {
  return ADDITIVE_TWIN.has(trend) || ADDITIVE_TWIN.has(season);
}

function fitEts(values: Float64Array, options: FitOptions): FittedModel {
  const { settings = {} } = options;
  const { season, notes } = chooseSeason(values, settings.form === 'none' ? [] : options.seasons);
  const attempt = (positive: boolean): EtsFit | undefined =>
    fitBestEts(values, affordableForms(etsForms(settings, season, positive), season, values.length), season, {
      warmStart: options.warmStart,
      thorough: true,
    });

  const positive = minimum(values) > 0;
  let fit = attempt(positive);
  if (!positive) notes.push(NOT_POSITIVE_NOTE);
  if (!fit) {
    notes.push(BROKE_DOWN_NOTE);
    fit = attempt(false)!;
  }
  if (season === 1 && FORMS.some((form) => form === settings.form)) {
    notes.push('No season was found, so none was fitted. Give the season length to have one.');
  }
  if (fit.fault) notes.push(FAULT_NOTES[fit.fault]);

  const projection = project(fit.state, values, options.horizon);
  return {
    ...projection,
    label: etsLabel(fit.form),
    parameters: { ...etsParameters(fit), ...(fit.form.season !== 'none' && { season }) },
    parameterCount: fit.parameterCount,
    logLikelihood: fit.logLikelihood,
    fitted: oneStepValues(values, fit, season),
    notes: [...notes, ...projection.notes],
    tables: [fit.candidates],
    warmStart: fit.warmStart,
  };
}

/** The model's own predictions or, over few cycles, those of its gains with a season learnt from the past alone. */
function oneStepValues(values: Float64Array, { form, state, fitted }: EtsFit, season: number): Float64Array {
  if (form.season === 'none' || values.length >= CYCLES_TO_DILUTE * season) return fitted;
  const { alpha, beta, gamma, phi } = state;
  const start = averagingStart(values, season, form.season, form.trend === 'none' ? 0 : undefined);
  const filter = new HoltWintersFilter(values, season);
  const sse = filter.run(start, { alpha, beta: beta / alpha, gamma: gamma / (1 - alpha), phi });
  return sse < Infinity ? filter.fitted : fitted;
}
