import type { Random } from '../../numeric/random.ts';
import type { FitOptions, MethodSetting, ModelTable } from '../method.ts';
import type { Lags } from './lags.ts';
import type { Examples, Predictor } from './network.ts';

export interface Training<State> {
  examples: Examples;
  lags: Lags;
  settings: NonNullable<FitOptions['settings']>;
  random: Random;
  /** The `state` of a fit with the same lags and settings on an earlier part of the series. */
  earlier?: State;
  onProgress?: (share: number) => void;
}

export interface Learned<State> {
  label: string;
  parameters: Record<string, number | string>;
  /** How many values the data decided, without the error variance. */
  parameterCount: number;
  predict: Predictor;
  /** The standard deviation of one-step errors on new examples, which training errors understate. */
  noise: number;
  /** Another network that the data would support, where the method knows how unsure its weights are. */
  drawPredictor?(random: Random): Predictor;
  tables?: ModelTable[];
  state: State;
}

/** A way to learn the next value from lagged ones. All else is the same for every neural method. */
export interface Learner<State = unknown> {
  settings: readonly MethodSetting[];
  /** False for a method that is defined by its plain lags. */
  takesSeasonalMeans: boolean;
  learn(training: Training<State>): Learned<State>;
}

export function hiddenNodesSetting(byDefault: string, max: number): MethodSetting {
  return {
    key: 'hidden',
    label: 'Hidden nodes',
    hint: `More can learn more, and take longer. Default: ${byDefault}.`,
    kind: 'integer',
    min: 1,
    max,
  };
}
