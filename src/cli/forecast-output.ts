import type { Diagnostics } from '../forecast/diagnostics.ts';
import { findMethod } from '../forecast/methods.ts';
import type { PlannedForecast } from '../forecast/planned.ts';
import type { ForecastRequest } from '../forecast/request.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import { diagnosticsSheet } from '../report/diagnostics.ts';
import {
  checkForecastFits,
  methodSheet,
  MOST_DETAILED_SERIES,
  type MethodRun,
} from '../report/forecast/method-sheet.ts';
import { summariseMethod } from '../report/forecast/method-summary.ts';
import { outliersSheet } from '../report/forecast/outliers-sheet.ts';
import { forecastPoints, forecastRecord } from '../report/forecast/records.ts';
import { startSheet } from '../report/forecast/start-sheet.ts';
import { placeSheet } from '../report/layout.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Value } from '../report/report.ts';
import type { Skipped } from '../series/dataset.ts';
import type { Output } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

const COLUMNS = ['element', 'kpi', 'method', 'time', 'forecast', 'lo80', 'hi80', 'lo95', 'hi95'];

export type PlanBatch = Omit<MethodRun, 'name'>;

interface OutputOptions {
  request: ForecastRequest;
  seriesCount: number;
  hasCapacity: boolean;
  diagnose?(result: SeriesForecast): Promise<Diagnostics>;
}

async function* csvRows(
  batches: AsyncIterable<PlanBatch>,
  { request, hasCapacity }: OutputOptions,
): AsyncGenerator<(Value | undefined)[][]> {
  for await (const { plans } of batches) {
    for (const plan of plans) {
      const { element, kpi, method } = plan.result;
      yield forecastPoints(plan).map(({ time, forecast, lo80, hi80, lo95, hi95, actual, fillFactor }) => {
        const row: (Value | undefined)[] = [element, kpi, method, time, forecast, lo80, hi80, lo95, hi95];
        if (request.holdout) row.push(actual);
        if (hasCapacity) row.push(fillFactor);
        return row;
      });
    }
  }
}

async function* jsonRecords(
  batches: AsyncIterable<PlanBatch>,
  { diagnose }: OutputOptions,
  skipped: Skipped[],
): AsyncGenerator<object[]> {
  const recordOf = async (plan: PlannedForecast): Promise<object> => ({
    ...forecastRecord(plan),
    diagnostics: await diagnose?.(plan.result),
  });
  for await (const batch of batches) {
    skipped.push(...batch.skipped);
    yield await Promise.all(batch.plans.map(recordOf));
  }
}

async function sheetsOf(
  batches: AsyncIterable<PlanBatch>,
  { request, seriesCount, diagnose }: OutputOptions,
): Promise<PlacedSheet[]> {
  checkForecastFits(seriesCount, request.horizon);
  const run: MethodRun = { name: findMethod(request.method).name, plans: [], skipped: [] };
  for await (const { plans, skipped } of batches) {
    run.plans.push(...plans);
    run.skipped.push(...skipped);
  }
  const results = run.plans.map(({ result }) => result);
  const sheet = placeSheet(methodSheet(run));
  const diagnostics = diagnose
    ? [diagnosticsSheet(await Promise.all(results.slice(0, MOST_DETAILED_SERIES).map(diagnose)))]
    : [];
  const others = [outliersSheet(results, request.outliers?.filter ?? 'robust'), ...diagnostics];
  return [placeSheet(startSheet([summariseMethod(run, sheet)])), sheet, ...others.map(placeSheet)];
}

export function forecastOutput(batches: AsyncIterable<PlanBatch>, options: OutputOptions): Output {
  const header = [
    ...COLUMNS,
    ...(options.request.holdout ? ['actual'] : []),
    ...(options.hasCapacity ? ['fill_factor'] : []),
  ];
  const skipped: Skipped[] = [];
  return {
    csv: () => csvText(header, csvRows(batches, options)),
    json: () => jsonText('series', jsonRecords(batches, options, skipped), () => ({ skipped })),
    xlsx: () => sheetsOf(batches, options),
  };
}
