import type { ForecastBatch } from '../forecast/element/element-forecasts.ts';
import { orderedKpis, type ForecastOrder } from '../forecast/element/order.ts';
import { Totals, type Total } from '../forecast/totals.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';
import type { LearntNetwork } from './pipeline.ts';

export interface ForecastResults extends ForecastBatch {
  /** Only in the last batch, and only if asked for. */
  totals?: Total[];
}

/** Yields the chosen elements' forecasts in their order. Totals take every element, chosen or not. */
export async function* forecastNetwork(
  { all, chosen }: LearntNetwork,
  order: ForecastOrder,
  context: JobContext,
  { stage = 'Forecasting', withTotals = false } = {},
): AsyncGenerator<ForecastResults> {
  const totals = withTotals ? new Totals(all, order.model) : undefined;
  const names = new Set(chosen.map(({ name }) => name));
  const batches = inBatches(
    totals ? all : chosen,
    (elements, task) =>
      context.pool.run('forecastElements', { elements, order: { ...order, isForTotals: withTotals } }, task),
    context,
    stage,
  );
  for await (const { forecasts, skipped } of batches) {
    for (const forecast of forecasts) totals?.add(forecast);
    yield {
      forecasts: forecasts.filter(({ result }) => names.has(result.element)),
      skipped: skipped.filter(({ element, bug }) => bug || names.has(element)),
    };
  }
  if (totals) yield { forecasts: [], skipped: [], totals: totals.above(chosen, orderedKpis(order)) };
}
