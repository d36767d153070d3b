import { HeadroomError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/text.ts';
import { fillFactors, isAdjusted, type AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Skipped } from '../../series/dataset.ts';
import { timesOf } from '../../series/time.ts';
import { timeFormatOf } from '../format.ts';
import { MAX_TABLE_ROWS } from '../layout.ts';
import type { Column, ColumnFormat, Sheet, SheetItem, Table } from '../report.ts';
import { padded, skippedTables, stacked, tableOf } from '../table.ts';
import { explain, modelTable } from './explain.ts';
import { nameColumns, seriesTitle, timelineOf } from './timeline.ts';

/** Past this many series a sheet has a ranked summary instead of a chart and a history for each. */
export const MOST_DETAILED_SERIES = 12;

/** One method's results over the chosen series. */
export interface MethodRun {
  /** The method that was asked for. */
  name: string;
  forecasts: AdjustedForecast[];
  skipped: Skipped[];
}

/** Refuses, before any fit, a run whose forecasts no sheet could hold. */
export function checkForecastFits(seriesCount: number, horizon: number): void {
  if (seriesCount * horizon <= MAX_TABLE_ROWS) return;
  throw new HeadroomError(
    'usage',
    `${formatNumber(seriesCount)} series with ${counted(horizon, 'prediction')} each need ${formatNumber(seriesCount * horizon)} rows, more than a sheet holds. Choose fewer elements, KPIs or predictions, or write a .csv on the command line.`,
  );
}

function forecastTable(forecasts: AdjustedForecast[]): Table {
  const horizonOf = ({ bands }: AdjustedForecast): number => bands.point.length;
  const column = (
    header: string,
    source: (adjusted: AdjustedForecast) => Float64Array,
    format: ColumnFormat = 'number',
  ): Column => ({
    header,
    format,
    values: stacked(forecasts.map(source)),
  });
  const columns = [
    ...nameColumns(forecasts, horizonOf),
    column(
      'Time',
      (adjusted) => timesOf(adjusted.result.grid, horizonOf(adjusted), adjusted.result.history.length),
      timeFormatOf(forecasts[0].result.grid),
    ),
    column('Forecast', ({ bands }) => bands.point),
    column('Low 80%', ({ bands }) => bands.lo80),
    column('High 80%', ({ bands }) => bands.hi80),
    column('Low 95%', ({ bands }) => bands.lo95),
    column('High 95%', ({ bands }) => bands.hi95),
    forecasts.some(isAdjusted) && column('Unadjusted', ({ result }) => result.forecast.point),
    forecasts.some(({ result }) => result.heldBack.length > 0) &&
      column('Real values', (adjusted) =>
        padded(adjusted.result.heldBack.subarray(0, horizonOf(adjusted)), 0, horizonOf(adjusted)),
      ),
    forecasts.some(({ capacity }) => capacity) &&
      column('Fill factor', ({ bands, capacity }) => fillFactors(bands.point, capacity), 'percent'),
  ];
  return { kind: 'table', title: 'Forecast', columns: columns.filter((each) => each !== false) };
}

export function parameterTable({ result }: AdjustedForecast): Table {
  return tableOf(`Parameters of ${result.label}`, Object.entries(result.parameters), [
    ['Parameter', 'text', ([name]) => name],
    ['Value', 'general', ([, value]) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value)],
  ]);
}

function detailedLanes(forecasts: AdjustedForecast[]): SheetItem[][] {
  const timeline = timelineOf(forecasts);
  const overview = forecasts.flatMap((adjusted, i): SheetItem[] => [
    ...timeline.charts[i],
    { kind: 'text', lines: explain(adjusted) },
    parameterTable(adjusted),
  ]);
  const reasons = forecasts.flatMap(({ result }) =>
    result.tables.flatMap((table): SheetItem[] => [
      modelTable({ ...table, title: `${seriesTitle(result)}: ${table.title}` }),
      { kind: 'text', lines: [table.reading] },
    ]),
  );
  return [overview, [forecastTable(forecasts)], [timeline.table], reasons];
}

export function byGrowth(forecasts: readonly AdjustedForecast[]): AdjustedForecast[] {
  const growthOf = ({ overallGrowth }: AdjustedForecast): number =>
    Number.isNaN(overallGrowth) ? -2 : overallGrowth;
  return [...forecasts].sort((a, b) => growthOf(b) - growthOf(a));
}

function rankedLanes(forecasts: AdjustedForecast[]): SheetItem[][] {
  const summary = tableOf('Fastest growth first', byGrowth(forecasts), [
    ['Rank', 'integer', (_, index) => index + 1],
    ['Element', 'text', ({ result }) => result.element],
    ['KPI', 'text', ({ result }) => result.kpi],
    ['Overall growth', 'percent', ({ overallGrowth }) => 100 * overallGrowth],
    ['Forecast peak', 'number', ({ bands }) => bands.point.reduce((a, b) => Math.max(a, b))],
    ['MAPE', 'percent', ({ result }) => result.fit.mape],
    ['Held-out WAPE', 'percent', ({ result }) => result.heldOut?.wape],
    ['Model', 'text', ({ result }) => result.label],
    ['Notes', 'text', ({ result }) => result.notes.join(' ')],
  ]);
  return [[summary], [forecastTable(forecasts)]];
}

export function methodSheet({ name, forecasts, skipped }: MethodRun): Sheet {
  const isDetailed = forecasts.length <= MOST_DETAILED_SERIES;
  const lanes = forecasts.length === 0 ? [] : isDetailed ? detailedLanes(forecasts) : rankedLanes(forecasts);
  const facts = [
    counted(forecasts.length, 'series', 'series'),
    forecasts.length > 0 && counted(forecasts[0].bands.point.length, 'prediction'),
    skipped.length > 0 && `${skipped.length} left out (see the last table)`,
    !isDetailed && 'choose one element for its chart, history and parameters',
  ];
  return {
    name,
    title: `${name} forecast`,
    subtitle: facts.filter(Boolean).join(' · '),
    lanes: [...lanes, skippedTables(skipped)],
  };
}
