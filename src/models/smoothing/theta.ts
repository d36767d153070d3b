import { fitLine } from '../../numeric/descriptive.ts';
import {
  applySeason,
  classicalDecomposition,
  pastOnlyIndices,
  removeSeason,
  seasonallyAdjust,
  type SeasonalForm,
} from '../../series/classical-decomposition.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { withLazyFit } from './lazy-model.ts';
import { estimateLevelTrend, SINGLE_SMOOTHING, trackLevel } from './level-trend.ts';
import { comingIndices } from './projection.ts';
import { allowedForms, chooseSeason, formSetting, startWithSeasonalNaive, twoCycles } from './seasonality.ts';
import { parameterSettings } from './tuning.ts';

/** The standard Theta method, as single smoothing with half the overall slope (Hyndman and Billah, 2003). */
export const theta: Method = {
  id: 'theta',
  name: 'Theta',
  description: 'The recent level with half the long-run slope and a fixed season: simple, and hard to beat.',
  group: 'statistical',
  settings: [formSetting('multiplicative'), ...parameterSettings('alpha')],
  minimumLength: (options) => twoCycles(options, 5),
  fallback: 'seasonal-naive',
  fit: fitTheta,
};

function fitTheta(values: Float64Array, options: FitOptions): FittedModel {
  const { season, notes } = chooseSeason(values, options.seasons);
  const allowed = season > 1 ? allowedForms(values, options.settings?.form, ['multiplicative']) : undefined;
  const form = allowed?.forms[0] ?? 'additive';
  const { indices } = classicalDecomposition(values, season, form);
  const adjusted = seasonallyAdjust(values, indices, form);

  const { smoothing, start, estimated } = estimateLevelTrend(adjusted, SINGLE_SMOOTHING, options);
  const { alpha } = smoothing;
  const gains = SINGLE_SMOOTHING.gainsOf(smoothing);
  const slope = fitLine(adjusted).slope / 2;
  // A smoothed level trails a steady rise by this many steps.
  const lag = alpha > 0 ? (1 - (1 - alpha) ** values.length) / alpha : values.length;
  const level = trackLevel(adjusted, gains, start).level + slope * (lag - 1);

  function oneStepValues(): Float64Array {
    const known = knownIndices(values, season, form);
    const knownAdjusted = values.map((value, t) => removeSeason(value, known[t], form));
    const { fitted } = trackLevel(knownAdjusted, gains, start);
    for (let t = 0, steps = 0; t < values.length; t++, steps = 1 + (1 - alpha) * steps) {
      fitted[t] = applySeason(fitted[t] + slope * steps, known[t], form);
    }
    return startWithSeasonalNaive(fitted, values, season);
  }

  return withLazyFit(
    {
      label: season > 1 ? `Theta, ${form} season of ${season}` : 'Theta',
      parameters: { alpha, level, slope, ...(season > 1 && { season, form }) },
      parameterCount: estimated + season + 1,
      notes: [...notes, ...(allowed?.notes ?? [])],
      warmStart: smoothing,
    },
    { alpha, level, slope, form, indices: comingIndices(indices, values.length) },
    { values, horizon: options.horizon },
    oneStepValues,
  );
}

/** Past-only indices. The first two cycles, which only warm up the level, get their own. */
function knownIndices(values: Float64Array, season: number, form: SeasonalForm): Float64Array {
  const known = pastOnlyIndices(values, season, form);
  const { indices } = classicalDecomposition(values.subarray(0, 2 * season), season, form);
  known.set(indices);
  known.set(indices, season);
  return known;
}
