// The forecast summary: each ordered KPI of one element as a whole forecast, with the planner's adjustments.

import { HeadroomError } from '../../common/errors.ts';
import { valuesOn } from '../../kpi/inputs.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { limitOf } from '../../kpi/limits.ts';
import { labelOf } from '../../kpi/pack.ts';
import { forecastBasis, partsOf } from '../../kpi/parts.ts';
import { sum } from '../../numeric/descriptive.ts';
import type { Skipped } from '../../series/dataset.ts';
import { forOneSeries, orSkip } from '../../series/skip.ts';
import { timeAt, type Step } from '../../series/time.ts';
import { accuracyOf, fitStatistics, naiveError } from '../accuracy.ts';
import { factorPerStep } from '../adjust.ts';
import { adjustedForecast, type AdjustedForecast } from '../adjusted.ts';
import type { Adjustments } from '../adjustments.ts';
import { forecastSeries } from '../forecast-series.ts';
import type { Accuracy, SeriesForecast } from '../result.ts';
import { valuesFromParts } from './combined-outlook.ts';
import { forecasterFor, type Forecaster } from './forecaster.ts';
import { kpisOf, type ElementInput, type ForecastOrder } from './order.ts';
import { sharesOf } from './share.ts';

export interface ForecastBatch {
  forecasts: AdjustedForecast[];
  skipped: Skipped[];
}

/** What must be done to a part for it to end up with its own adjustments, once the whole's are applied on top. */
function beyond(whole: Adjustments, part: Adjustments, step: Step): Adjustments {
  const factorOf = ({ growth }: Adjustments): number => (growth ? factorPerStep(growth, step) : 1);
  const rate = factorOf(part) / factorOf(whole) - 1;
  return {
    slopeFrom: part.slopeFrom === whole.slopeFrom ? undefined : part.slopeFrom,
    growth: rate === 0 ? undefined : whole.growth ? { rate, per: 'step' } : part.growth,
    offsets: part.offsets?.filter((offset) => !whole.offsets?.includes(offset)),
  };
}

/** The parts' forecasts put through the formula, as a fill factor's is made from those of CS and PS traffic. */
function forecastFromParts(
  kpi: Kpi,
  element: ElementInput,
  order: ForecastOrder,
  forecaster: Forecaster,
): SeriesForecast {
  const { kpis } = order.model;
  // The whole is cleaned as any series is, for the Outliers sheet and the errors; the cheapest method will do.
  const { horizon, holdout, outliers, events, historyFrom } = forecaster.request(kpi);
  const whole = forecastSeries(forecaster.history(kpi), {
    method: 'naive',
    horizon,
    holdout,
    outliers,
    events,
    historyFrom,
  });
  const { grid, history, heldBack, seasons } = whole;
  const parts = forecastBasis(kpi, kpis).map((part) => ({
    label: labelOf(part),
    result: forecaster.fit(part),
  }));
  const results = parts.map(({ result }) => result);
  if (results.some((part) => timeAt(part.grid, part.history.length) !== timeAt(grid, history.length))) {
    throw new HeadroomError(
      'input',
      'The KPIs that it is made of end on different dates. Forecast them one by one.',
    );
  }
  const adjustmentsFor = forecaster.adjustmentsIn();
  const outlook = forecaster.outlook(kpi, (part) =>
    beyond(adjustmentsFor(kpi), adjustmentsFor(part), grid.step),
  );
  const fittedOf = (each: Kpi): Float64Array => {
    if (!each.fromParts)
      return valuesOn({ ...forecaster.fit(each), values: forecaster.fit(each).fitted }, grid, history.length);
    return valuesFromParts(each, element.limits, grid, history.length, (id) =>
      fittedOf(partsOf(each, kpis).find((part) => part.id === id)!),
    );
  };
  const fitted = fittedOf(kpi);
  const forecast = outlook.bands();
  const scale = naiveError(history, seasons[0] ?? 1);
  const parameterCount = sum(
    Float64Array.from(results, ({ fit }) => (fit.aic + 2 * fit.logLikelihood) / 2 || 0),
  );

  function backtest(): Accuracy | undefined {
    const steps = Math.min(horizon, Math.floor(history.length / 4));
    const earlier = { ...order, fit: { ...order.fit, horizon: steps, holdout: steps } };
    // What was learnt from the network has seen the held-back days.
    const alone = forecasterFor({ ...element, learnt: undefined }, earlier);
    return orSkip(() =>
      accuracyOf(history.subarray(-steps), alone.outlook(kpi, () => ({})).bands().point, scale),
    );
  }

  return {
    ...whole,
    method: outlook.method,
    label: [...new Set(results.map(({ label }) => label))].join(' + '),
    fitted,
    forecast,
    growth: outlook.growth,
    sharedShare: Math.max(...results.map(({ sharedShare }) => sharedShare)),
    checks: outlook.checks,
    parameters: Object.fromEntries(
      parts.flatMap(({ label, result }) =>
        Object.entries(result.parameters).map(([name, value]) => [`${label}: ${name}`, value]),
      ),
    ),
    fit: fitStatistics(history, fitted, { parameterCount }, scale),
    heldOut:
      heldBack.length > 0
        ? accuracyOf(heldBack.subarray(0, horizon), forecast.point, scale)
        : history.length < 4
          ? undefined
          : backtest(),
    tables: parts.flatMap(({ label, result }) =>
      result.tables.map((table) => ({ ...table, title: `${label}: ${table.title}` })),
    ),
    notes: [
      `It is worked out from the forecasts of ${parts.map(({ label }) => label).join(' and ')}.`,
      ...outlook.adjustedBy.map((phrase) => `A part of it is adjusted by ${phrase}.`),
      ...outlook.notes,
    ],
  };
}

export function forecastElement(
  element: ElementInput,
  order: ForecastOrder,
  onProgress?: (share: number) => void,
): ForecastBatch {
  const kpis = kpisOf(element, order);
  let done = 0;
  const forecaster = forecasterFor(element, order, (share) => onProgress?.((done + share) / kpis.length));
  const shareOf = order.isForTotals ? sharesOf(element, order) : undefined;
  const skipped: Skipped[] = [];
  const forecasts = kpis.flatMap((kpi) => {
    const forecast = forOneSeries({ element: element.name, kpi: kpi.id }, skipped, () => {
      const result = kpi.fromParts ? forecastFromParts(kpi, element, order, forecaster) : forecaster.fit(kpi);
      return adjustedForecast(
        { ...result, kpiName: kpi.name, share: shareOf?.(kpi, result) },
        forecaster.adjustmentsIn()(kpi),
        limitOf(kpi, element.limits),
      );
    });
    done++;
    return forecast ?? [];
  });
  return { forecasts, skipped };
}
