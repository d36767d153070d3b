import { minimum } from '../../numeric/descriptive.ts';
import { PLAIN_SCALE, toScale, workingScale } from '../../series/working-scale.ts';
import { growthOf } from '../growth/estimate.ts';
import { growthCurve, yearlyGrowth } from '../growth/growth.ts';
import { levelsOf } from '../growth/levels.ts';
import type { FitOptions, FittedModel, Method } from '../method.ts';
import { lagRegression } from './lag-regression.ts';

const FEWEST_POINTS = 8;

export const seasonalRegression: Method = {
  id: 'seasonal-regression',
  name: 'Seasonal regression',
  description:
    'Predicts each point from the last few and from the same time a season ago. Strong on hourly data.',
  group: 'statistical',
  minimumLength: ({ seasons }) => Math.max(FEWEST_POINTS, 2 * (seasons[0] ?? 0)),
  fallback: 'linear',
  fit,
};

function fit(
  values: Float64Array,
  { seasons: given, step = { unit: 'day', count: 1 }, growthPrior = 'unknown' }: FitOptions,
): FittedModel {
  const seasons = given.filter((season) => values.length >= 2 * season);
  // A free trend among the lags can explode; growth is estimated first, and the lags model what it leaves.
  const growth = growthOf(levelsOf(values, step), growthPrior);
  const curve = growthCurve(values, growth, step);
  const flat = curve.remove(values.slice());
  const scale = minimum(values) > 0 ? workingScale(flat, 0) : PLAIN_SCALE;
  const model = lagRegression(toScale(flat, scale), seasons);
  const restored = (rest: Float64Array, from: number): Float64Array =>
    curve.restore(rest.map(scale.from), from);
  return {
    label: scale.isLog ? 'Seasonal regression on logs' : 'Seasonal regression, additive',
    parameters: {
      ...Object.fromEntries(model.lags.map((lag, j) => [`lag ${lag}`, model.coefficients[j]])),
      'season dummies': seasons[0] ?? 0,
      'growth, % a year': 100 * yearlyGrowth(growth),
    },
    parameterCount: model.parameterCount + 2,
    fitted: restored(model.fitted(), 0),
    notes: scale.isLog
      ? []
      : ['The series has zeros or negative values, so the additive form was used, not logs.'],
    growthPerYear: yearlyGrowth(growth),
    forecast: (horizon) => restored(model.forecast(horizon), values.length),
  };
}
