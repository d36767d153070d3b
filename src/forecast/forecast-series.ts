import { HeadroomError } from '../common/errors.ts';
import { counted } from '../common/text.ts';
import { calendarSeasons } from '../series/seasons.ts';
import type { Series } from '../series/dataset.ts';
import { accuracyOf, fitStatistics, naiveError } from './accuracy.ts';
import { pooledAccuracy } from './backtest.ts';
import { checkRequest } from './check-request.ts';
import { applyEffects, describeEffects, occurrencesOf, withoutEvents } from './events.ts';
import { fitAndBacktest } from './fit-method.ts';
import { intervalsOf } from './intervals.ts';
import { findMethod } from './methods.ts';
import { prepare, type Plan, type Prepared } from './prepare.ts';
import type { ForecastRequest } from './request.ts';
import type { SeriesForecast, ValueRange } from './result.ts';
import { describeRealignment, restoreLevels } from './shifts.ts';
import { spanOf } from './span.ts';
import { keepInRange, rangeOf } from './value-range.ts';

/**
 * Cleans one series, fits a method and forecasts with intervals. Throws a `usage` error for a wrong request, and
 * an `input` error with the reason if this series must be skipped.
 */
export function forecastSeries(
  series: Series,
  request: ForecastRequest,
  onProgress?: (share: number) => void,
): SeriesForecast {
  checkRequest(request);
  const { horizon, order, settings, seed, seasons, outliers, shiftDecisions } = request;
  const span = spanOf(series, request.holdout ?? 0);
  const { grid, history, heldBack } = span;
  const occurrences = occurrencesOf(request.events ?? [], grid);
  const plan: Plan = { grid, occurrences, seasons, outliers, shiftDecisions };
  const prepared = prepare(history, plan);
  if (!prepared)
    throw new HeadroomError('input', 'Events cover all its history. Shorten them, or add history.');

  const errorScale = naiveError(history, prepared.seasons[0] ?? calendarSeasons(grid.step)[0] ?? 1);
  const options = { horizon, step: grid.step, order, settings, seed, onProgress, errorScale };
  const { method, model, trials, notes } = fitAndBacktest(
    findMethod(request.method),
    history,
    plan,
    prepared,
    options,
  );
  const range = rangeOf(series, history, request.ceiling);
  // Every held-back point is scored, even past the horizon.
  const ahead = model.forecast(Math.max(horizon, heldBack.length));
  if (!ahead.every(Number.isFinite)) {
    throw new HeadroomError(
      'input',
      `${method.name} gave no usable forecast. Choose another method, such as Auto.`,
    );
  }
  const point = ahead.slice();
  applyEffects(point, history.length, occurrences, prepared.effects);
  keepInRange(point, range);
  for (const trial of trials) keepInRange(trial.forecast, range);

  const { bands, errorProcess } = intervalsOf(point.slice(0, horizon), prepared, trials, range);
  const fitted = restoreLevels(model.fitted, prepared.realignments);
  const backtested = trials.length > 0 ? pooledAccuracy(trials, errorScale) : undefined;
  onProgress?.(1);
  return {
    element: series.element,
    kpi: series.kpi,
    unit: series.unit,
    method: method.id,
    label: model.label,
    grid,
    seasons: prepared.seasons,
    history,
    reporting: span.reporting,
    cleaning: prepared.cleaning,
    fitted,
    forecast: bands,
    errorProcess,
    range,
    heldBack,
    parameters: model.parameters,
    fit: fitStatistics(withoutEvents(history, occurrences), fitted, model, errorScale),
    heldOut: heldBack.length > 0 ? accuracyOf(heldBack, point, errorScale) : backtested,
    levelShifts: prepared.shifts,
    parts: model.parts?.(horizon) ?? [],
    tables: model.tables ?? [],
    notes: [
      ...span.notes,
      ...notes,
      ...model.notes,
      ...notesOnHistory(prepared, plan),
      ...describeEffects(history.length, horizon, occurrences, prepared.effects),
      ...notesOnRange(ahead.subarray(0, horizon), range),
    ],
  };
}

function notesOnHistory({ cleaning, realignments }: Prepared, { grid }: Plan): string[] {
  const notes = realignments.map((shift) => describeRealignment(shift, grid));
  const gaps = cleaning.changes.filter((change) => change.reason === 'gap').length;
  if (gaps > cleaning.values.length / 5) {
    notes.push(
      `${counted(gaps, 'point')} of ${cleaning.values.length} were missing and filled in; trust it less.`,
    );
  }
  return notes;
}

function notesOnRange(unbounded: Float64Array, { min, max }: ValueRange): string[] {
  const notes: string[] = [];
  if (unbounded.some((value) => value < min))
    notes.push(`The forecast is held at ${min}, the least this KPI can be.`);
  if (unbounded.some((value) => value > max))
    notes.push(`The forecast is held at ${max}, the most this KPI can be.`);
  return notes;
}
