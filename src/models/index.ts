import { ARIMA_METHODS } from './arima/list.ts';
import type { Method } from './method.ts';
import { NEURAL_METHODS } from './neural/list.ts';
import { REGRESSION_METHODS } from './regression/list.ts';
import { SMOOTHING_METHODS } from './smoothing/list.ts';

export const MODELS: readonly Method[] = [
  ...SMOOTHING_METHODS,
  ...REGRESSION_METHODS,
  ...ARIMA_METHODS,
  ...NEURAL_METHODS,
];
