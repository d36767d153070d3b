import { HeadroomError } from '../common/errors.ts';
import { meaningOf } from '../kpi/meaning/meanings.ts';
import { growthPriorOf } from '../models/growth/priors.ts';
import type { FittedModel, ModelPart } from '../models/method.ts';
import type { Series } from '../series/dataset.ts';
import { calendarSeasons } from '../series/seasons.ts';
import { accuracyOf, fitStatistics, naiveError } from './accuracy.ts';
import { pooledAccuracy } from './backtest.ts';
import { checkRequest } from './check-request.ts';
import { mergeChecks } from './checks.ts';
import { applyEffects, describeEffects, occurrencesOf, withoutEvents } from './events.ts';
import { fitAndBacktest, type MethodFit } from './fit-method.ts';
import { checksOnHistory } from './history-checks.ts';
import { intervalsOf } from './intervals.ts';
import { findMethod } from './methods.ts';
import { notesOnHistory, notesOnRange, notesOnScreening } from './notes.ts';
import { prepare, type CleaningRules } from './prepare.ts';
import type { ForecastRequest } from './request.ts';
import type { SeriesForecast } from './result.ts';
import { observedCleaning, screen, shiftsToShow, withFactors } from './screen.ts';
import { followTarget, growthFigureOf, growthFor, notesOnGrowth, trendChange } from './series-growth.ts';
import { restoreLevels } from './shifts.ts';
import { spanOf } from './span.ts';
import { keepInRange, rangeOf } from './value-range.ts';

/** Of the lasting error. What no history shows, such as a new tariff, comes to many elements at once. */
const LEAST_SHARED_SHARE = 0.3;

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
  const span = spanOf(series, request);
  const { grid, history, heldBack, reporting, notes } = span;
  const screening = screen(series, span, request);
  const { ordinary, recentShift } = screening;
  const upgrade = recentShift?.isUpgrade ? recentShift : undefined;
  const occurrences = occurrencesOf(request.events ?? [], grid);
  const rules: CleaningRules = {
    grid,
    occurrences,
    seasons,
    outliers,
    shiftDecisions,
    upgrade,
    meaning: series.meaning,
  };
  const prepared =
    prepare(ordinary, rules) ?? skip('Events cover all its history. Shorten them, or add history.');

  const maseScale = naiveError(history, prepared.seasons[0] ?? calendarSeasons(grid.step)[0] ?? 1);
  const growthPrior = growthPriorOf(meaningOf(series));
  const learnt = growthFor(prepared, grid.step, growthPrior, request);
  const { growth } = learnt;
  const options = {
    horizon,
    step: grid.step,
    order,
    settings,
    seed,
    onProgress,
    maseScale,
    growthPrior,
    growth,
  };
  const fit = fitAndBacktest(findMethod(request.method), ordinary, rules, prepared, options);
  const { model, trials } = fit;
  const range = rangeOf(series, history, request.ceiling);
  // Every held-back point is scored, even past the horizon.
  const unbounded = finiteForecast(fit, Math.max(horizon, heldBack.length));
  followTarget(unbounded, fit, growth, prepared, grid.step);
  applyEffects(unbounded, history.length, occurrences, prepared.effects);
  withFactors(unbounded, screening, history.length);
  const point = keepInRange(unbounded.slice(), range);
  for (const trial of trials) keepInRange(trial.forecast, range);

  const { bands, errorProcess } = intervalsOf(point.slice(0, horizon), fit, prepared, grid.step, range);
  const fitted = request.skipsFit
    ? new Float64Array(0)
    : withFactors(restoreLevels(model.fitted, prepared.realignments).slice(), screening);
  const cleaning = observedCleaning(prepared.cleaning, history, screening);
  const shifts = shiftsToShow(prepared.shifts, screening, grid);
  const backtested = trials.length > 0 ? pooledAccuracy(trials, maseScale) : undefined;
  const growthFigure = growthFigureOf(fit, learnt, prepared, grid.step);
  onProgress?.(1);
  return {
    element: series.element,
    kpi: series.kpi,
    unit: series.unit,
    method: fit.method.id,
    label: model.label,
    grid,
    seasons: prepared.seasons,
    history,
    reporting,
    cleaning,
    fitted,
    forecast: bands,
    growth: growthFigure,
    errorProcess,
    sharedShare: Math.max(LEAST_SHARED_SHARE, learnt.sharedShare ?? 0),
    range,
    heldBack,
    parameters: model.parameters,
    fit: fitStatistics(
      withFactors(withoutEvents(ordinary.subarray(0, fitted.length), occurrences), screening),
      fitted,
      model,
      maseScale,
    ),
    heldOut: heldBack.length > 0 ? accuracyOf(heldBack, point, maseScale) : backtested,
    levelShifts: shifts,
    parts: request.skipsFit ? [] : partsOf(model, fitted, horizon),
    tables: request.skipsFit ? [] : (model.tables ?? []),
    notes: [
      ...notes,
      ...fit.notes,
      ...model.notes,
      ...notesOnGrowth(fit, learnt, growthFigure),
      ...notesOnHistory({ ...prepared, cleaning }, grid),
      ...notesOnScreening(screening, grid, horizon),
      ...describeEffects(history.length, horizon, occurrences, prepared.effects),
      ...notesOnRange(unbounded.subarray(0, horizon), range),
    ],
    checks: mergeChecks(checksOnHistory({ series, span, request, screening, shifts }), [
      trendChange(fit, growth, grid, history.length),
    ]),
  };
}

function finiteForecast({ method, model }: MethodFit, horizon: number): Float64Array {
  const forecast = model.forecast(horizon).slice();
  if (forecast.every(Number.isFinite)) return forecast;
  return skip(`${method.name} gave no usable forecast. Choose another method, or a shorter horizon.`);
}

/** The first part takes up what level shifts changed, so that the parts still add up to the fitted values. */
function partsOf(model: FittedModel, fitted: Float64Array, horizon: number): ModelPart[] {
  const [first, ...others] = model.parts?.(horizon) ?? [];
  if (!first) return [];
  return [
    { ...first, fitted: first.fitted.map((value, i) => value + (fitted[i] - model.fitted[i] || 0)) },
    ...others,
  ];
}

function skip(reason: string): never {
  throw new HeadroomError('input', reason);
}
