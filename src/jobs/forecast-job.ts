import { fitAssumptionsFor, type Assumptions } from '../forecast/assumptions.ts';
import type { ForecastRequest } from '../forecast/request.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import type { Dataset, Skipped } from '../series/dataset.ts';
import { elementLookup } from '../series/select.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';

export interface ForecastBatch {
  results: SeriesForecast[];
  skipped: Skipped[];
}

/** Forecasts every series of a dataset with one method, yielding the results in the dataset's order. */
export async function* forecastDataset(
  dataset: Dataset,
  request: ForecastRequest,
  assumptions: Assumptions,
  context: JobContext,
  stage = 'Forecasting',
): AsyncGenerator<ForecastBatch> {
  const elementOf = elementLookup(dataset);
  const batches = inBatches(
    dataset.series,
    (batch, options) => {
      const orders = batch.map((series) => ({
        series,
        request: { ...request, ...fitAssumptionsFor(assumptions, elementOf(series.element), series.kpi) },
      }));
      return context.pool.run('forecast', orders, options);
    },
    context,
    stage,
  );
  for await (const outcomes of batches) {
    yield {
      results: outcomes.filter((outcome) => 'forecast' in outcome),
      skipped: outcomes.filter((outcome) => 'reason' in outcome),
    };
  }
}
