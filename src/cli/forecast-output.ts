import type { AdjustedForecast } from '../forecast/adjusted.ts';
import type { Diagnostics } from '../forecast/diagnostics.ts';
import type { FitChoices } from '../forecast/element/order.ts';
import { findMethod } from '../forecast/methods.ts';
import type { SeriesForecast } from '../forecast/result.ts';
import type { ForecastResults } from '../jobs/forecast-job.ts';
import { diagnosticsSheet } from '../report/diagnostics.ts';
import { courseOf, ELEMENT_LEVEL, STEP_COLUMNS, totalCourse } from '../report/forecast/columns.ts';
import {
  checkForecastFits,
  methodReport,
  MOST_DETAILED_SERIES,
  type MethodRun,
} from '../report/forecast/method-sheet.ts';
import { summariseMethod } from '../report/forecast/method-summary.ts';
import { outliersSheet } from '../report/forecast/outliers-sheet.ts';
import { forecastRecord, totalRecord } from '../report/forecast/records.ts';
import { totalsReport } from '../report/forecast/totals-sheet.ts';
import type { PlacedSheet } from '../report/placed.ts';
import { startSheet } from '../report/start/start-sheet.ts';
import type { Skipped } from '../series/dataset.ts';
import type { Output, Place } from './output.ts';
import { csvText, jsonText } from './text-formats.ts';

interface OutputOptions {
  fit: FitChoices;
  /** The longest of any series. */
  horizon: number;
  seriesCount: number;
  hasCapacity: boolean;
  withTotals?: boolean;
  /** Absent where there is only the base. */
  scenario?: string;
  diagnose?(result: SeriesForecast): Promise<Diagnostics>;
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
  { fit, horizon, seriesCount, scenario, diagnose }: OutputOptions,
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
  return [
    place(startSheet(sheets, [summariseMethod(run, own[0])], { methodsScenario: scenario })),
    ...sheets,
  ];
}

export function forecastOutput(batches: AsyncIterable<ForecastResults>, options: OutputOptions): Output {
  const { header, rowOf } = STEP_COLUMNS.csv({ ...options, hasRealValues: Boolean(options.fit.holdout) });
  async function* csvRows(): AsyncGenerator<ReturnType<typeof rowOf>[]> {
    for await (const { forecasts, totals = [] } of batches)
      for (const course of [...forecasts.map(courseOf), ...totals.map(totalCourse)])
        yield course.times.map((_, step) => rowOf(course, step));
  }
  const skipped: Skipped[] = [];
  return {
    csv: () => csvText(header, csvRows()),
    json: () => jsonText('series', jsonRecords(batches, options, skipped), () => ({ skipped })),
    xlsx: (place) => sheetsOf(batches, options, place),
  };
}
