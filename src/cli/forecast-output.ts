import type { AdjustedForecast } from '../forecast/adjusted.ts';
import type { Diagnostics } from '../forecast/diagnostics.ts';
import { findMethod } from '../forecast/methods.ts';
import type { ForecastRequest } from '../forecast/request.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import { diagnosticsSheet } from '../report/diagnostics.ts';
import {
  checkForecastFits,
  methodReport,
  MOST_DETAILED_SERIES,
  type MethodRun,
} from '../report/forecast/method-sheet.ts';
import { summariseMethod } from '../report/forecast/method-summary.ts';
import { outliersSheet } from '../report/forecast/outliers-sheet.ts';
import { forecastPoints, forecastRecord } from '../report/forecast/records.ts';
import { startSheet } from '../report/forecast/start-sheet.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Value } from '../report/report.ts';
import type { Skipped } from '../series/dataset.ts';
import type { Output, Place } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

const COLUMNS = ['element', 'kpi', 'method', 'time', 'forecast', 'lo80', 'hi80', 'lo95', 'hi95'];

export type AdjustedBatch = Omit<MethodRun, 'name'>;

interface OutputOptions {
  request: ForecastRequest;
  seriesCount: number;
  hasCapacity: boolean;
  diagnose?(result: SeriesForecast): Promise<Diagnostics>;
}

async function* csvRows(
  batches: AsyncIterable<AdjustedBatch>,
  { request, hasCapacity }: OutputOptions,
): AsyncGenerator<(Value | undefined)[][]> {
  for await (const { forecasts } of batches) {
    for (const adjusted of forecasts) {
      const { element, kpi, method } = adjusted.result;
      yield forecastPoints(adjusted).map(({ time, forecast, lo80, hi80, lo95, hi95, actual, fillFactor }) => {
        const row: (Value | undefined)[] = [element, kpi, method, time, forecast, lo80, hi80, lo95, hi95];
        if (request.holdout) row.push(actual);
        if (hasCapacity) row.push(fillFactor);
        return row;
      });
    }
  }
}

async function* jsonRecords(
  batches: AsyncIterable<AdjustedBatch>,
  { diagnose }: OutputOptions,
  skipped: Skipped[],
): AsyncGenerator<object[]> {
  const recordOf = async (adjusted: AdjustedForecast): Promise<object> => ({
    ...forecastRecord(adjusted),
    diagnostics: await diagnose?.(adjusted.result),
  });
  for await (const batch of batches) {
    skipped.push(...batch.skipped);
    yield await Promise.all(batch.forecasts.map(recordOf));
  }
}

async function sheetsOf(
  batches: AsyncIterable<AdjustedBatch>,
  { request, seriesCount, diagnose }: OutputOptions,
  place: Place,
): Promise<PlacedSheet[]> {
  checkForecastFits(seriesCount, request.horizon);
  const run: MethodRun = { name: findMethod(request.method).name, forecasts: [], skipped: [] };
  for await (const { forecasts, skipped } of batches) {
    run.forecasts.push(...forecasts);
    run.skipped.push(...skipped);
  }
  const results = run.forecasts.map(({ result }) => result);
  const own = methodReport(run).map(place);
  const diagnostics = diagnose
    ? [diagnosticsSheet(await Promise.all(results.slice(0, MOST_DETAILED_SERIES).map(diagnose)))]
    : [];
  const others = [outliersSheet(results, request.outliers?.filter ?? 'robust'), ...diagnostics];
  const sheets = [...own, ...others.map(place)];
  return [place(startSheet(sheets, [summariseMethod(run, own[0])])), ...sheets];
}

export function forecastOutput(batches: AsyncIterable<AdjustedBatch>, options: OutputOptions): Output {
  const header = [
    ...COLUMNS,
    ...(options.request.holdout ? ['actual'] : []),
    ...(options.hasCapacity ? ['fill_factor'] : []),
  ];
  const skipped: Skipped[] = [];
  return {
    csv: () => csvText(header, csvRows(batches, options)),
    json: () => jsonText('series', jsonRecords(batches, options, skipped), () => ({ skipped })),
    xlsx: (place) => sheetsOf(batches, options, place),
  };
}
