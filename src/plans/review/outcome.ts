// A saved forecast against what then happened.

import { forecasterFor } from '../../forecast/element/forecaster.ts';
import type { ElementInput, ForecastOrder } from '../../forecast/element/order.ts';
import type { Series } from '../../series/dataset.ts';
import { orSkip } from '../../series/skip.ts';
import { indexAtOrAfter, stepLength, type Time } from '../../series/time.ts';
import { bandsOf, TOLERANCE, valuesOfCurve } from '../saved/curve.ts';
import type { KeptForecast, KeptForecasts } from '../saved/kept-forecast.ts';

/** Over the steps since the plan that have both a value and, if one was kept, a forecast. Plain data. */
export interface Outcome {
  steps: number;
  /** The means. */
  actual: number;
  forecast?: number;
  /** Absent unless the forecast's bounds were kept. */
  judged?: Judgement;
}

export interface Judgement {
  /** The shares of the steps that fell within the intervals. */
  within80: number;
  within95: number;
  /** The mean absolute error of a step. */
  error: number;
  /** The same without the planner's adjustments; absent if they have made no difference so far. */
  unadjustedError?: number;
}

export function outcomeOf(
  { grid, values }: Pick<Series, 'grid' | 'values'>,
  since: Time,
  saved?: KeptForecast,
): Outcome | undefined {
  const kept = saved && stepLength(saved.grid.step) === stepLength(grid.step) ? saved : undefined;
  const first = indexAtOrAfter(grid, kept?.grid.start ?? since);
  const length = Math.min(values.length - first, kept?.point.length ?? Infinity);
  const steps = Array.from({ length }, (_, i) => i).filter((i) => Number.isFinite(values[first + i]));
  if (steps.length === 0) return undefined;
  const meanOf = (valueAt: (step: number, actual: number) => number | boolean): number =>
    steps.reduce((total, i) => total + Number(valueAt(i, values[first + i])), 0) / steps.length;
  const point = kept && valuesOfCurve(kept.point);
  const outcome = {
    steps: steps.length,
    actual: meanOf((_, actual) => actual),
    forecast: point && meanOf((i) => point[i]),
  };
  if (!point || !kept.reaches) return outcome;

  const { lo80, hi80, lo95, hi95 } = bandsOf(kept.point, kept.reaches);
  // The bounds are kept to a thousandth of the forecast, and a value that lies on one, such as 0 or 100%, is within.
  const within = (low: Float64Array, high: Float64Array): number =>
    meanOf((i, actual) => Math.max(low[i] - actual, actual - high[i]) <= Math.abs(point[i]) / 1000);
  const plain = kept.unadjusted && valuesOfCurve(kept.unadjusted);
  const differs =
    plain && meanOf((i) => Math.abs(plain[i] - point[i])) > TOLERANCE * meanOf((i) => Math.abs(point[i]));
  const judged = {
    within80: within(lo80, hi80),
    within95: within(lo95, hi95),
    error: meanOf((i, actual) => Math.abs(point[i] - actual)),
    unadjustedError: differs ? meanOf((i, actual) => Math.abs(plain[i] - actual)) : undefined,
  };
  return { ...outcome, judged };
}

/** Of each ordered KPI that has a value since the plan, by its id. Nothing is fitted. */
export function outcomesOf(
  element: ElementInput,
  order: ForecastOrder,
  since: Time,
  saved: KeptForecasts | undefined,
): Map<string, Outcome> {
  const forecaster = forecasterFor(element, order);
  const outcomes = new Map<string, Outcome>();
  for (const kpi of order.model.kpis.filter(({ id }) => order.kpis.includes(id))) {
    const history = orSkip(() => forecaster.history(kpi));
    const outcome = history && outcomeOf(history, since, saved?.get(kpi.id));
    if (outcome) outcomes.set(kpi.id, outcome);
  }
  return outcomes;
}

/** Whether the planner's adjustments brought the forecast nearer to what happened. */
export function verdictOf({
  error,
  unadjustedError,
}: Pick<Judgement, 'error' | 'unadjustedError'>): 'helped' | 'hurt' | undefined {
  if (unadjustedError === undefined) return undefined;
  return error < unadjustedError ? 'helped' : 'hurt';
}
