import type { FitOptions, FittedModel, Method } from '../method.ts';
import {
  fitAutoregression,
  type MethodNaming,
  type NetworkModel,
  type NetworkStart,
} from './autoregression.ts';
import { LAG_SETTINGS, shortestSeries } from './lags.ts';
import type { Learner } from './learner.ts';

interface HybridStart {
  linear: unknown;
  network: NetworkStart;
}

/** The part of the progress bar that the linear model takes. */
const LINEAR_SHARE = 0.6;

function added(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value + b[i]);
}

/**
 * The linear model's error h steps ahead is made of h shocks. The network predicts some of the last one, so its
 * own error takes that shock's place.
 */
function hybridErrors(linearErrors: Float64Array, networkErrors: Float64Array): Float64Array {
  const shock = linearErrors[0];
  return linearErrors.map((error, step) =>
    Math.sqrt(Math.max(0, error ** 2 - shock ** 2) + networkErrors[step] ** 2),
  );
}

function combine(linear: FittedModel, network: NetworkModel): FittedModel {
  // Where the network has too few residuals to look back on, it adds nothing.
  const start = linear.fitted.length - network.fitted.length;
  const residualFit = linear.fitted.map((value, i) =>
    Number.isNaN(value) ? NaN : network.fitted[i - start] || 0,
  );
  const forecast = (horizon: number): Float64Array =>
    added(linear.forecast(horizon), network.forecast(horizon));
  const standardErrors = (horizon: number): Float64Array =>
    hybridErrors(linear.standardErrors!(horizon), network.standardErrors(horizon));
  return {
    label: `${linear.label} + ${network.label}`,
    parameters: { ...linear.parameters, ...network.parameters },
    // Each counts the one error variance.
    parameterCount: linear.parameterCount + network.parameterCount - 1,
    fitted: added(linear.fitted, residualFit),
    notes: [...linear.notes, ...network.notes],
    forecast,
    standardErrors,
    parts: (horizon) => [
      { name: 'Linear part', fitted: linear.fitted, forecast: linear.forecast(horizon) },
      { name: 'Residual part', fitted: residualFit, forecast: network.forecast(horizon) },
    ],
    tables: linear.tables,
    warmStart: { linear: linear.warmStart, network: network.warmStart } satisfies HybridStart,
  };
}

/** A network fitted to the residuals of `linear`, which must give standard errors; the forecasts add up. */
export function hybridMethod(linear: Method, learner: Learner, naming: MethodNaming): Method {
  function fit(values: Float64Array, options: FitOptions): FittedModel {
    const earlier = options.warmStart as HybridStart | undefined;
    const linearModel = linear.fit(values, {
      ...options,
      warmStart: earlier?.linear,
      onProgress: (share) => options.onProgress?.(LINEAR_SHARE * share),
    });
    const residuals = values
      .map((value, i) => value - linearModel.fitted[i])
      .slice(linearModel.fitted.findLastIndex(Number.isNaN) + 1);
    const networkOptions: FitOptions = {
      ...options,
      warmStart: earlier?.network,
      onProgress: (share) => options.onProgress?.(LINEAR_SHARE + (1 - LINEAR_SHARE) * share),
    };
    return combine(linearModel, fitAutoregression(learner, residuals, networkOptions, 'residuals'));
  }

  return {
    ...naming,
    group: 'neural',
    settings: [...(linear.settings ?? []), ...LAG_SETTINGS, ...learner.settings],
    takesOrder: true,
    minimumLength(options) {
      const [, d = 2, , , seasonalD = 1] = options.order ?? [];
      const differenced = d + seasonalD * (options.seasons[0] ?? 0);
      return Math.max(linear.minimumLength(options), differenced + shortestSeries(options));
    },
    fallback: linear.id,
    fit,
  };
}
