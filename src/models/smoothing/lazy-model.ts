import type { FittedModel } from '../method.ts';
import { errorDeviation, project, type FinalState, type Projection } from './projection.ts';

/**
 * Completes a model that forecasts from a decomposition. Its one-step values take a pass of their own, which a
 * backtest never reads, so they and the error variance that rests on them are worked out on first use.
 */
export function withLazyFit(
  model: Pick<FittedModel, 'label' | 'parameters' | 'parameterCount' | 'notes' | 'tables' | 'warmStart'>,
  state: Omit<FinalState, 'sigma'>,
  { values, horizon }: { values: Float64Array; horizon?: number },
  oneStepValues: () => Float64Array,
): FittedModel {
  let fitted: Float64Array | undefined;
  const fittedValues = (): Float64Array => (fitted ??= oneStepValues());
  const { forecast, notes } = project({ ...state, sigma: NaN }, values, horizon);
  let withErrors: Projection | undefined;
  const uncertain = (): Projection =>
    (withErrors ??= project({ ...state, sigma: errorDeviation(values, fittedValues()) }, values));
  const { label, parameters, parameterCount, tables, warmStart } = model;
  return {
    label,
    parameters,
    parameterCount,
    tables,
    warmStart,
    notes: [...model.notes, ...notes],
    get fitted() {
      return fittedValues();
    },
    forecast,
    standardErrors: (steps) => uncertain().standardErrors(steps),
  };
}
