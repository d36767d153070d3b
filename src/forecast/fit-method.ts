import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import type { Growth } from '../models/growth/growth.ts';
import type { FitOptions, FittedModel, Method } from '../models/method.ts';
import { maximum, minimum } from '../numeric/descriptive.ts';
import { isSparse } from '../series/sparse.ts';
import { AUTO, autoOrigins, fitAuto } from './auto/auto.ts';
import { MEAN_RATE } from './auto/mean-rate.ts';
import { foldsOf, type Fold, type Trial } from './backtest.ts';
import { findMethod } from './methods.ts';
import type { CleaningRules, Prepared } from './prepare.ts';

const ORIGINS = 3;
const NEURAL_ORIGINS = 2;
/** The share of a slow method's progress bar that its fit takes; the backtest takes the rest. */
const FIT_SHARE = 0.5;

export interface MethodFit {
  /** The method that was fitted, which is a simpler one after a fallback. */
  method: Method;
  model: FittedModel;
  /** The same method's backtest, earliest origin first. */
  trials: Trial[];
  /** Whether a yearly pattern, beyond the seasons, is a large part of the model. */
  repeatsYear?: boolean;
  /** Auto's growth. Its errors are measured at today's level, and grow with it. */
  growth?: Growth;
  notes: string[];
}

/** Fits a method, or the first of its fallbacks that the history is long enough for, and backtests it. */
export function fitAndBacktest(
  asked: Method,
  history: Float64Array,
  rules: CleaningRules,
  { values, seasons }: Prepared,
  { maseScale, ...wanted }: Omit<FitOptions, 'seasons'> & { horizon: number; maseScale: number },
): MethodFit {
  const { horizon, onProgress } = wanted;
  const folds = (count: number): Fold[] => foldsOf(history, rules, horizon, count);
  if (isConstant(values)) {
    const trials = backtest(asked, folds(ORIGINS), { ...wanted, seasons });
    return { method: asked, model: constantModel(values), trials, notes: [] };
  }

  const suited = asked === AUTO && isSparse(values, seasons) ? MEAN_RATE : asked;
  const { method, options, notes } = usableMethod(suited, values.length, { ...wanted, seasons });
  if (method === AUTO)
    return {
      method,
      ...fitAuto(values, options, folds(autoOrigins(values.length, horizon)), maseScale),
      notes,
    };
  const model = method.fit(values, { ...options, onProgress: (share) => onProgress?.(share * FIT_SHARE) });
  const trials = backtest(method, folds(method.group === 'neural' ? NEURAL_ORIGINS : ORIGINS), options);
  return { method, model, trials, notes };
}

function usableMethod(
  asked: Method,
  length: number,
  options: FitOptions,
): { method: Method; options: FitOptions; notes: string[] } {
  const needed = asked.minimumLength(options);
  if (length >= needed) return { method: asked, options, notes: [] };
  const shortfall = `${asked.name} needs ${counted(needed, 'point')} and there are ${length}`;
  // Orders and settings belong to the method that was asked for.
  const plain = { ...options, order: undefined, settings: undefined };
  for (let id = asked.fallback; id; id = findMethod(id).fallback) {
    const method = findMethod(id);
    if (length < method.minimumLength(plain)) continue;
    return { method, options: plain, notes: [`${shortfall}, so ${method.name} was used instead.`] };
  }
  throw new HeadroomError('input', `${shortfall}. Add more history, or choose a simpler method.`);
}

/** Only the first origin searches for a model; later ones start from the one before, never from a later one. */
function backtest(method: Method, folds: Fold[], options: FitOptions): Trial[] {
  const trials: Trial[] = [];
  let earlier: { seasons: string; warmStart: unknown } | undefined;
  folds.forEach((fold, done) => {
    const { values, seasons } = fold.prepared;
    const model = tryFit(method, values, {
      ...options,
      seasons,
      warmStart: earlier?.seasons === seasons.join() ? earlier.warmStart : undefined,
      onProgress: (share) =>
        options.onProgress?.(FIT_SHARE + ((1 - FIT_SHARE) * (done + share)) / folds.length),
    });
    if (!model) return;
    earlier = { seasons: seasons.join(), warmStart: model.warmStart };
    const forecast = model.forecast(fold.actual.length);
    if (!forecast.every(Number.isFinite)) return;
    trials.push({ fold, forecast });
  });
  return trials;
}

/** A method may refuse part of a history that it accepts whole; that origin is then left out. */
function tryFit(method: Method, values: Float64Array, options: FitOptions): FittedModel | undefined {
  if (isConstant(values)) return constantModel(values);
  if (values.length < method.minimumLength(options)) return undefined;
  try {
    return method.fit(values, options);
  } catch (error) {
    if (error instanceof HeadroomError && error.kind !== 'cancelled') return undefined;
    throw error;
  }
}

/** To within rounding, which cleaning and realigning leave behind. */
function isConstant(values: Float64Array): boolean {
  return maximum(values) - minimum(values) <= 1e-13 * Math.abs(values[0]);
}

function constantModel(values: Float64Array): FittedModel {
  const level = values.toSorted()[values.length >> 1];
  return {
    label: 'Constant',
    parameters: { level },
    parameterCount: 1,
    fitted: new Float64Array(values.length).fill(level).fill(NaN, 0, 1),
    notes: ['The history does not vary, so the forecast is that constant.'],
    forecast: (horizon) => new Float64Array(horizon).fill(level),
  };
}
