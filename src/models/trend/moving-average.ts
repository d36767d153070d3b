import { fitLine, lowest } from '../../numeric/descriptive.ts';
import {
  applySeason,
  classicalDecomposition,
  pastOnlyIndices,
  type SeasonalForm,
} from '../../series/classical-decomposition.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { comingIndices, errorDeviation, project } from '../smoothing/projection.ts';
import {
  allowedForms,
  chooseSeason,
  formSetting,
  startWithSeasonalNaive,
  twoCycles,
} from '../smoothing/seasonality.ts';
import { extendRunningLine } from './running-line.ts';

/** Classical decomposition: the line of the moving-average trend, with the seasonal indices put back. */
export const movingAverage: Method = {
  id: 'moving-average',
  name: 'Moving average',
  description: 'A straight trend with a fixed season, for steady growth with a pattern that does not change.',
  group: 'classical',
  settings: [
    formSetting('whichever fits better'),
    {
      key: 'points',
      label: 'Trend points (N)',
      hint: "How many of the trend's last points its line goes through. Default: all.",
      kind: 'integer',
      min: 2,
      max: 1_000_000,
    },
  ],
  minimumLength: (options) => twoCycles(options, 4),
  fallback: 'seasonal-naive',
  fit: fitMovingAverage,
};

function fitMovingAverage(values: Float64Array, options: FitOptions): FittedModel {
  const { season, notes } = chooseSeason(values, options.seasons);
  const half = season >> 1;
  const allowed = allowedForms(values, season > 1 ? options.settings?.form : 'additive');
  if (season === 1)
    notes.push('There is no season to average over, so the line goes through the values themselves.');
  const { form, indices, trend } = lowest(
    allowed.forms.map((form) => ({ form, ...classicalDecomposition(values, season, form) })),
    ({ form, indices, trend }) =>
      errorDeviation(
        values,
        trend.map((level, t) => applySeason(level, indices[t % season], form)),
      ),
  );

  const knownTrend = trend.subarray(half, values.length - half);
  const points = Math.min(knownTrend.length, Number(options.settings?.points ?? Infinity));
  const { intercept, slope } = fitLine(knownTrend.subarray(-points));
  const level = intercept + slope * (points - 1 + half);
  const fitted = oneStepValues(values, extendRunningLine(knownTrend, points, half + 1), season, form);
  const state = { level, slope, form, indices: comingIndices(indices, values.length), alpha: 0, sigma: NaN };
  const projection = project(state, values, options.horizon);
  return {
    label: season > 1 ? `Moving average, ${form}` : 'Moving average',
    parameters: { level, slope, points, ...(season > 1 && { season, form }) },
    parameterCount: season + 2,
    fitted,
    notes: [...notes, ...allowed.notes, ...projection.notes],
    forecast: projection.forecast,
  };
}

/** What the method would have forecast at each point. `lines[i]` extends the trend as far as its point i. */
function oneStepValues(
  values: Float64Array,
  lines: Float64Array,
  season: number,
  form: SeasonalForm,
): Float64Array {
  const delay = 2 * (season >> 1) + 1;
  const fitted = pastOnlyIndices(values, season, form);
  for (let t = delay; t < values.length; t++) fitted[t] = applySeason(lines[t - delay], fitted[t], form);
  return startWithSeasonalNaive(fitted, values, season);
}
