import type { Method } from '../method.ts';
import { fitLevelTrend, SINGLE_SMOOTHING } from './level-trend.ts';
import { parameterSettings } from './tuning.ts';

export const ses: Method = {
  id: 'ses',
  name: 'Single smoothing',
  description: 'A flat forecast from a recent weighted mean, for a KPI with no trend and no season.',
  group: 'statistical',
  settings: parameterSettings('alpha'),
  minimumLength: () => 4,
  fallback: 'naive',
  fit: (values, options) => fitLevelTrend(values, SINGLE_SMOOTHING, options),
};
