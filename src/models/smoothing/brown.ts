import type { Method } from '../method.ts';
import { fitLevelTrend, type LevelTrendForm } from './level-trend.ts';
import { parameterSettings } from './tuning.ts';

/** Smoothing twice with one alpha is the same as smoothing a level and a slope with these gains. */
const DOUBLE_SMOOTHING: LevelTrendForm = {
  label: "Brown's double smoothing",
  names: ['alpha'],
  hasSlope: true,
  gainsOf: ({ alpha }) => ({ alpha: alpha * (2 - alpha), beta: alpha * alpha, phi: 1 }),
};

export const brown: Method = {
  id: 'brown',
  name: 'Brown smoothing',
  description: 'Follows a changing trend with a single parameter, for a short history with no season.',
  group: 'statistical',
  settings: parameterSettings('alpha'),
  minimumLength: () => 5,
  fallback: 'ses',
  fit: (values, options) => fitLevelTrend(values, DOUBLE_SMOOTHING, options),
};
