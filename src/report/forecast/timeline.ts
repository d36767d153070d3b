import { fillFactors, isAdjusted, type AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Bands, SeriesForecast } from '../../forecast/result.ts';
import type { ModelPart } from '../../models/method.ts';
import { timesOf } from '../../series/time.ts';
import type { Column, ColumnFormat } from '../column.ts';
import { timeFormatOf } from '../format.ts';
import type { SeriesRole } from '../placed.ts';
import type { Chart, ChartSeries, Table } from '../report.ts';
import { padded, stacked } from '../table.ts';

const HISTORY_PER_FORECAST_STEP = 4;
const FEWEST_HISTORY_POINTS = 120;

export const TIMELINE_TABLE = 'History, fit and forecast';
export const HISTORY_HEADER = 'History';
export const BAND_HEADERS: Record<keyof Bands, string> = {
  point: 'Forecast',
  lo80: 'Low 80%',
  hi80: 'High 80%',
  lo95: 'Low 95%',
  hi95: 'High 95%',
};
export const BANDS = Object.keys(BAND_HEADERS) as (keyof Bands)[];

/** Histories and forecasts, one series below the other, with the charts that draw them. */
export interface Timeline {
  table: Table;
  columns: Columns;
  /** For each series, its forecast chart and, if it has a capacity, its fill-factor chart. */
  charts: Chart[][];
}

export function seriesTitle({
  element,
  kpi,
  kpiName = kpi,
}: Pick<SeriesForecast, 'element' | 'kpi' | 'kpiName'>): string {
  return `${element} · ${kpiName}`;
}

function lengthOf({ result, bands }: AdjustedForecast): number {
  return result.history.length + bands.point.length;
}

type Source = (adjusted: AdjustedForecast) => ArrayLike<number>;

type ColumnName =
  | keyof Bands
  | 'time'
  | 'history'
  | 'fitted'
  | 'unadjusted'
  | 'actual'
  | 'fillHistory'
  | 'fillForecast'
  | 'threshold';
type Columns = Record<ColumnName, Column> & { parts: Column[] };

/** For each series, the rows of its history and then those of its forecast. */
export function timelineColumn(
  forecasts: readonly AdjustedForecast[],
  header: string,
  format: ColumnFormat,
  past: Source | undefined,
  future: Source | undefined,
): Column {
  const parts = forecasts.map((adjusted) => {
    const values = padded(past?.(adjusted) ?? [], 0, lengthOf(adjusted));
    values.set(future?.(adjusted) ?? [], adjusted.result.history.length);
    return values;
  });
  return { header, format, values: stacked(parts) };
}

function timelineColumns(forecasts: readonly AdjustedForecast[]): Columns {
  const column = timelineColumn.bind(undefined, forecasts);
  const band = (name: keyof Bands): Column => future(BAND_HEADERS[name], ({ bands }) => bands[name]);
  const past = (header: string, source: Source, format: ColumnFormat = 'number'): Column =>
    column(header, format, source, undefined);
  const future = (header: string, source: Source, format: ColumnFormat = 'number'): Column =>
    column(header, format, undefined, source);
  const partNames = new Set(forecasts.flatMap(({ result }) => result.parts.map(({ name }) => name)));
  const partOf = (adjusted: AdjustedForecast, name: string): ModelPart | undefined =>
    adjusted.result.parts.find((part) => part.name === name);

  return {
    time: past(
      'Time',
      (adjusted) => timesOf(adjusted.result.grid, lengthOf(adjusted)),
      timeFormatOf(forecasts[0].result.grid),
    ),
    history: past(HISTORY_HEADER, ({ result }) => result.history),
    fitted: past('Fitted', ({ result }) => result.fitted),
    point: band('point'),
    lo80: band('lo80'),
    hi80: band('hi80'),
    lo95: band('lo95'),
    hi95: band('hi95'),
    unadjusted: future('Unadjusted', ({ result }) => result.forecast.point),
    actual: future('Real values', ({ result, bands }) => result.heldBack.subarray(0, bands.point.length)),
    parts: [...partNames].map((name) =>
      column(
        name,
        'number',
        (adjusted) => partOf(adjusted, name)?.fitted ?? [],
        (adjusted) => partOf(adjusted, name)?.forecast ?? [],
      ),
    ),
    fillHistory: past('Fill factor', (adjusted) => fillFactors(adjusted, 'history'), 'percent'),
    fillForecast: future('Fill factor forecast', (adjusted) => fillFactors(adjusted, 'forecast'), 'percent'),
    threshold: past(
      'Threshold',
      (adjusted) => new Float64Array(lengthOf(adjusted)).fill(adjusted.capacity?.threshold ?? NaN),
      'percent',
    ),
  };
}

/** How many points of history a chart shows. */
export function shownHistory(horizon: number): number {
  return Math.max(FEWEST_HISTORY_POINTS, HISTORY_PER_FORECAST_STEP * horizon);
}

function chartsOf(adjusted: AdjustedForecast, columns: Columns, firstRow: number): Chart[] {
  const { result, bands } = adjusted;
  const shown = shownHistory(bands.point.length);
  const rows = {
    from: firstRow + Math.max(0, result.history.length - shown),
    to: firstRow + lengthOf(adjusted),
  };
  const line = (column: Column, role: SeriesRole, name?: string): ChartSeries => ({ column, role, name });
  const frame = { kind: 'chart', type: 'line', x: columns.time, rows } as const;
  const forecast: Chart = {
    ...frame,
    title: `${seriesTitle(result)}: ${result.label}`,
    yTitle: result.unit ?? result.kpi,
    series: [
      line(columns.fitted, 'fitted'),
      line(columns.history, 'history'),
      line(columns.lo95, 'bound95'),
      line(columns.hi95, 'bound95'),
      line(columns.lo80, 'bound80'),
      line(columns.hi80, 'bound80'),
      ...(isAdjusted(adjusted) ? [line(columns.unadjusted, 'unadjusted')] : []),
      line(columns.point, 'forecast'),
      ...(result.heldBack.length > 0 ? [line(columns.actual, 'actual')] : []),
    ],
  };
  const fill: Chart = {
    ...frame,
    title: `${seriesTitle(result)}: fill factor`,
    yTitle: '% of capacity',
    series: [
      line(columns.fillHistory, 'history', 'History'),
      line(columns.fillForecast, 'forecast', 'Forecast'),
      line(columns.threshold, 'threshold'),
    ],
  };
  return adjusted.capacity ? [forecast, fill] : [forecast];
}

function nameColumns(forecasts: readonly AdjustedForecast[]): Column[] {
  const repeated = (name: 'element' | 'kpi'): string[] =>
    forecasts.flatMap((adjusted) => new Array<string>(lengthOf(adjusted)).fill(adjusted.result[name]));
  return [
    { header: 'Element', format: 'text', values: repeated('element') },
    { header: 'KPI', format: 'text', values: repeated('kpi') },
  ];
}

export function timelineOf(forecasts: readonly AdjustedForecast[]): Timeline {
  const columns = timelineColumns(forecasts);
  const shown = [
    ...nameColumns(forecasts),
    ...(['time', 'history', 'fitted', ...BANDS] as const).map((name) => columns[name]),
    ...(forecasts.some(isAdjusted) ? [columns.unadjusted] : []),
    ...(forecasts.some(({ result }) => result.heldBack.length > 0) ? [columns.actual] : []),
    ...columns.parts,
    ...(forecasts.some(({ capacity }) => capacity)
      ? [columns.fillHistory, columns.fillForecast, columns.threshold]
      : []),
  ];
  let nextRow = 0;
  const charts = forecasts.map((adjusted) =>
    chartsOf(adjusted, columns, (nextRow += lengthOf(adjusted)) - lengthOf(adjusted)),
  );
  return { table: { kind: 'table', title: TIMELINE_TABLE, columns: shown }, columns, charts };
}
