import type { Method } from '../method.ts';
import { fitLevelTrend, type LevelTrendForm } from './level-trend.ts';
import { DAMPED_SETTING, isDamped, parameterSettings } from './tuning.ts';

const LINEAR: LevelTrendForm = {
  label: "Holt's linear trend",
  names: ['alpha', 'beta'],
  hasSlope: true,
  gainsOf: ({ alpha, beta, phi }) => ({ alpha, beta: alpha * beta, phi }),
};
const DAMPED: LevelTrendForm = { ...LINEAR, label: "Holt's damped trend", names: ['alpha', 'beta', 'phi'] };

export const holt: Method = {
  id: 'holt',
  name: 'Holt smoothing',
  description: 'Follows a level and a trend that each change at their own pace, for a KPI with no season.',
  group: 'statistical',
  settings: [DAMPED_SETTING, ...parameterSettings('alpha', 'beta', 'phi')],
  minimumLength: () => 7,
  fallback: 'ses',
  fit: (values, options) => fitLevelTrend(values, isDamped(options) ? DAMPED : LINEAR, options),
};
