import { median } from 'simple-statistics';
import { counted } from '../../common/text.ts';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import { growthSource, percentPerYear } from '../growth.ts';
import type { PlacedSheet } from '../placed.ts';
import { MOST_DETAILED_SERIES, type MethodRun } from './method-sheet.ts';
import type { MethodInformation, MethodSummary } from './method-summary-schema.ts';

/** Keeps all the summaries together well under Excel's limit for stored settings. */
const MOST_CHARTS = 8;

const FIGURES = {
  observations: ({ result }) =>
    result.history.reduce((count, value) => count + (Number.isNaN(value) ? 0 : 1), 0),
  mape: ({ result }) => result.fit.mape,
  mapeCount: ({ result }) => result.fit.mapeCount,
  wape: ({ result }) => result.fit.wape,
  aic: ({ result }) => result.fit.aic,
  sse: ({ result }) => result.fit.sse,
  r2: ({ result }) => result.fit.r2,
  durbinWatson: ({ result }) => result.fit.durbinWatson,
  heldOutMape: ({ result }) => result.heldOut?.mape,
  heldOutWape: ({ result }) => result.heldOut?.wape,
  growthPerYear: ({ growth }) => percentPerYear(growth),
} satisfies Record<string, (adjusted: AdjustedForecast) => number | undefined>;

export type Figure = keyof typeof FIGURES;

function informationOf(forecasts: AdjustedForecast[]): MethodInformation {
  const { element, kpi, label } = forecasts[0].result;
  const figures = Object.entries(FIGURES).flatMap(([name, figureOf]) => {
    const values = forecasts.map((adjusted) => figureOf(adjusted) ?? NaN).filter(Number.isFinite);
    return values.length > 0 ? [[name, median(values)]] : [];
  });
  const names =
    forecasts.length === 1
      ? { element, model: label, growthFrom: growthSource(forecasts[0].growth) }
      : { element: `Median of ${counted(forecasts.length, 'element')}`, model: '' };
  return { ...names, kpi, figures: Object.fromEntries(figures) };
}

export function summariseMethod({ name, forecasts }: MethodRun, sheet: PlacedSheet): MethodSummary {
  const kpis = [...new Set(forecasts.map(({ result }) => result.kpi))];
  const groups =
    forecasts.length <= MOST_DETAILED_SERIES
      ? forecasts.map((adjusted) => [adjusted])
      : kpis.map((kpi) => forecasts.filter(({ result }) => result.kpi === kpi));
  return { name, rows: groups.map(informationOf), charts: sheet.charts.slice(0, MOST_CHARTS) };
}
