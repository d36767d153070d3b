import type { AdjustedForecast } from '../forecast/adjusted.ts';
import type { Diagnostics } from '../forecast/diagnostics.ts';
import type { FitChoices } from '../forecast/element/order.ts';
import { findMethod } from '../forecast/methods.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import type { ForecastResults } from '../jobs/forecast-job.ts';
import { checkField } from '../report/checks.ts';
import { diagnosticsSheet } from '../report/diagnostics.ts';
import {
  checkForecastFits,
  methodReport,
  MOST_DETAILED_SERIES,
  type MethodRun,
} from '../report/forecast/method-sheet.ts';
import { summariseMethod } from '../report/forecast/method-summary.ts';
import { outliersSheet } from '../report/forecast/outliers-sheet.ts';
import {
  forecastPoints,
  forecastRecord,
  totalPoints,
  totalRecord,
  type ForecastPoint,
} from '../report/forecast/records.ts';
import { totalsReport } from '../report/forecast/totals-sheet.ts';
import { GROWTH_COLUMNS, growthFields, percentPerYear } from '../report/growth.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Value } from '../report/column.ts';
import { startSheet } from '../report/start/start-sheet.ts';
import type { Skipped } from '../series/dataset.ts';
import type { Output, Place } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

const COLUMNS = ['element', 'kpi', 'method', 'time', 'forecast', 'lo80', 'hi80', 'lo95', 'hi95'];
const ELEMENT_LEVEL = 'element';

interface OutputOptions {
  fit: FitChoices;
  /** The longest of any series. */
  horizon: number;
  seriesCount: number;
  hasCapacity: boolean;
  withTotals?: boolean;
  diagnose?(result: SeriesForecast): Promise<Diagnostics>;
}

type Row = (Value | undefined)[];

async function* csvRows(
  batches: AsyncIterable<ForecastResults>,
  { fit, hasCapacity, withTotals }: OutputOptions,
): AsyncGenerator<Row[]> {
  const rowsOf = (names: Row, points: ForecastPoint[], level: string, about: Row): Row[] =>
    points.map(({ time, forecast, lo80, hi80, lo95, hi95, actual, fillFactor }) => {
      const row: Row = [...names, time, forecast, lo80, hi80, lo95, hi95];
      if (fit.holdout) row.push(actual);
      if (hasCapacity) row.push(fillFactor);
      if (withTotals) row.push(level);
      row.push(...about);
      return row;
    });
  for await (const { forecasts, totals = [] } of batches) {
    for (const adjusted of forecasts) {
      const { element, kpi, method } = adjusted.result;
      const about = [checkField(adjusted.checks), ...growthFields(adjusted.growth)];
      yield rowsOf([element, kpi, method], forecastPoints(adjusted), ELEMENT_LEVEL, about);
    }
    for (const total of totals) {
      const about = ['', percentPerYear({ perYear: total.growthPerYear }), ''];
      yield rowsOf([total.name, total.kpi, total.method], totalPoints(total), total.level, about);
    }
  }
}

async function* jsonRecords(
  batches: AsyncIterable<ForecastResults>,
  { diagnose, withTotals }: OutputOptions,
  skipped: Skipped[],
): AsyncGenerator<object[]> {
  const recordOf = async (adjusted: AdjustedForecast): Promise<object> => ({
    ...forecastRecord(adjusted),
    level: withTotals ? ELEMENT_LEVEL : undefined,
    diagnostics: await diagnose?.(adjusted.result),
  });
  for await (const batch of batches) {
    skipped.push(...batch.skipped);
    yield [...(await Promise.all(batch.forecasts.map(recordOf))), ...(batch.totals ?? []).map(totalRecord)];
  }
}

async function sheetsOf(
  batches: AsyncIterable<ForecastResults>,
  { fit, horizon, seriesCount, diagnose }: OutputOptions,
  place: Place,
): Promise<PlacedSheet[]> {
  checkForecastFits(seriesCount, horizon);
  const run: MethodRun = { name: findMethod(fit.method).name, forecasts: [], skipped: [] };
  for await (const { forecasts, skipped, totals } of batches) {
    run.totals = totals;
    run.forecasts.push(...forecasts);
    run.skipped.push(...skipped);
  }
  const results = run.forecasts.map(({ result }) => result);
  const own = methodReport(run).map(place);
  const diagnostics = diagnose
    ? [diagnosticsSheet(await Promise.all(results.slice(0, MOST_DETAILED_SERIES).map(diagnose)))]
    : [];
  const totals = run.totals?.length ? totalsReport(run.name, run.totals) : [];
  const others = [...totals, outliersSheet(results, fit.outliers?.filter ?? 'robust'), ...diagnostics];
  const sheets = [...own, ...others.map(place)];
  return [place(startSheet(sheets, [summariseMethod(run, own[0])])), ...sheets];
}

export function forecastOutput(batches: AsyncIterable<ForecastResults>, options: OutputOptions): Output {
  const header = [
    ...COLUMNS,
    ...(options.fit.holdout ? ['actual'] : []),
    ...(options.hasCapacity ? ['fill_factor'] : []),
    ...(options.withTotals ? ['level'] : []),
    'checks',
    ...GROWTH_COLUMNS,
  ];
  const skipped: Skipped[] = [];
  return {
    csv: () => csvText(header, csvRows(batches, options)),
    json: () => jsonText('series', jsonRecords(batches, options, skipped), () => ({ skipped })),
    xlsx: (place) => sheetsOf(batches, options, place),
  };
}
