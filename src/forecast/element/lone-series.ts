// The library and the cell functions have one series, which goes through the pipeline as a network of one.

import { HeadroomError } from '../../common/errors.ts';
import type { LimitRule } from '../../kpi/limits.ts';
import { NO_PACK } from '../../kpi/packs/index.ts';
import { prepareNetwork, type KpiModel } from '../../kpi/prepare-network.ts';
import type { Series, Skipped } from '../../series/dataset.ts';
import type { AdjustedForecast } from '../adjusted.ts';
import { NO_ASSUMPTIONS, type AdjustmentRule } from '../assumptions.ts';
import { checkRequest } from '../check-request.ts';
import { forecastElement } from './element-forecasts.ts';
import type { ElementInput, FitChoices } from './order.ts';

export function networkOfOne(series: Series, limit?: LimitRule): { model: KpiModel; element: ElementInput } {
  const { element: name, kpi, grid, values } = series;
  const dataset = {
    grid,
    length: values.length,
    elements: [{ name, attributes: {} }],
    kpis: [kpi],
    series: [series],
  };
  const limits = limit ? [{ ...limit, kpi }] : [];
  const { model, elements } = prepareNetwork([dataset], { pack: NO_PACK, columns: [kpi], limits });
  return { model, element: { ...elements[0], assumptions: NO_ASSUMPTIONS } };
}

/** With no others to go on with, a skipped series is an error. */
export function refusal({ reason, bug }: Skipped): Error {
  return bug ? new Error(reason, { cause: bug }) : new HeadroomError('input', reason);
}

export function forecastAlone(
  series: Series,
  fit: FitChoices & { horizon: number },
  adjustments: readonly AdjustmentRule[] = [],
): AdjustedForecast {
  checkRequest(fit);
  const { model, element } = networkOfOne(series);
  const assumptions = { ...NO_ASSUMPTIONS, adjustments };
  const { forecasts, skipped } = forecastElement(
    { ...element, assumptions },
    { model, kpis: [series.kpi], fit },
  );
  if (skipped.length > 0) throw refusal(skipped[0]);
  return forecasts[0];
}
