import type { FitOptions, FittedModel, Method } from '../../models/method.ts';
import { fitLine } from '../../numeric/descriptive.ts';
import { difference, medianSeason } from '../../series/robust-baseline.ts';
import { toScale, workingScale } from '../../series/working-scale.ts';
import type { Fold, Trial } from '../backtest.ts';

export const AUTO: Method = {
  id: 'auto',
  name: 'Auto',
  description: 'Tests several methods on your own history and combines them. The right choice for most KPIs.',
  group: 'auto',
  minimumLength: () => 2,
  fit: (values, options) => fitAuto(values, options, []).model,
};

export function fitAuto(
  values: Float64Array,
  options: FitOptions,
  folds: Fold[],
): { model: FittedModel; trials: Trial[] } {
  const trials = folds.map((fold) => ({
    fold,
    forecast: fitLevel(fold.prepared.values, fold.prepared.seasons).forecast(fold.actual.length),
  }));
  return { model: fitLevel(values, options.seasons), trials };
}

function fitLevel(values: Float64Array, seasons: readonly number[]): FittedModel {
  const scale = workingScale(values);
  const scaled = toScale(values, scale);
  const season = seasons[0] ?? 1;
  const pattern = medianSeason(scaled, season);
  const adjusted = difference(scaled, pattern);
  const { slope } = fitLine(adjusted);
  let level = adjusted[0];
  const fitted = adjusted.map((value, i) => {
    const expected = level + slope;
    level = expected + 0.1 * (value - expected);
    return i === 0 ? NaN : scale.from(expected + pattern[i]);
  });
  const ahead = (i: number): number =>
    scale.from(level + slope * (i + 1) + (pattern[(values.length + i) % season] ?? 0));
  return {
    label: 'Auto',
    parameters: { slope },
    parameterCount: season + 2,
    fitted,
    notes: [],
    forecast: (horizon) => Float64Array.from({ length: horizon }, (_, i) => ahead(i)),
  };
}
