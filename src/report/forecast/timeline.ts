import { fillFactors, isAdjusted, PLANNING_FILL, type PlannedForecast } from '../../forecast/planned.ts';
import type { Bands, SeriesForecast } from '../../forecast/result.ts';
import type { ModelPart } from '../../models/method.ts';
import { timeFormatOf } from '../format.ts';
import { timesOf } from '../../series/time.ts';
import type { Chart, ChartSeries, Column, ColumnFormat, SeriesRole, Table } from '../report.ts';
import { stacked, padded } from '../table.ts';

const HISTORY_PER_FORECAST_STEP = 4;
const FEWEST_HISTORY_POINTS = 120;

/** Histories and forecasts, one series below the other, with the charts that draw them. */
export interface Timeline {
  table: Table;
  /** For each series, its forecast chart and, if it has a capacity, its fill-factor chart. */
  charts: Chart[][];
}

export function seriesTitle({ element, kpi }: Pick<SeriesForecast, 'element' | 'kpi'>): string {
  return `${element} · ${kpi}`;
}

function lengthOf({ result, bands }: PlannedForecast): number {
  return result.history.length + bands.point.length;
}

type Source = (plan: PlannedForecast) => ArrayLike<number>;

type ColumnName =
  | keyof Omit<Bands, 'point'>
  | 'time'
  | 'history'
  | 'fitted'
  | 'forecast'
  | 'unadjusted'
  | 'actual'
  | 'fillHistory'
  | 'fillForecast'
  | 'threshold';
type Columns = Record<ColumnName, Column> & { parts: Column[] };

function timelineColumns(plans: readonly PlannedForecast[]): Columns {
  const column = (
    header: string,
    format: ColumnFormat,
    past: Source | undefined,
    future: Source | undefined,
  ): Column => ({
    header,
    format,
    values: stacked(
      plans.map((plan) => {
        const values = padded(past?.(plan) ?? [], 0, lengthOf(plan));
        values.set(future?.(plan) ?? [], plan.result.history.length);
        return values;
      }),
    ),
  });
  const past = (header: string, source: Source, format: ColumnFormat = 'number'): Column =>
    column(header, format, source, undefined);
  const future = (header: string, source: Source, format: ColumnFormat = 'number'): Column =>
    column(header, format, undefined, source);
  const partNames = new Set(plans.flatMap(({ result }) => result.parts.map(({ name }) => name)));
  const partOf = (plan: PlannedForecast, name: string): ModelPart | undefined =>
    plan.result.parts.find((part) => part.name === name);

  return {
    time: past(
      'Time',
      (plan) => timesOf(plan.result.grid, lengthOf(plan)),
      timeFormatOf(plans[0].result.grid),
    ),
    history: past('History', ({ result }) => result.history),
    fitted: past('Fitted', ({ result }) => result.fitted),
    forecast: future('Forecast', ({ bands }) => bands.point),
    lo80: future('Low 80%', ({ bands }) => bands.lo80),
    hi80: future('High 80%', ({ bands }) => bands.hi80),
    lo95: future('Low 95%', ({ bands }) => bands.lo95),
    hi95: future('High 95%', ({ bands }) => bands.hi95),
    unadjusted: future('Unadjusted', ({ result }) => result.forecast.point),
    actual: future('Real values', ({ result, bands }) => result.heldBack.subarray(0, bands.point.length)),
    parts: [...partNames].map((name) =>
      column(
        name,
        'number',
        (plan) => partOf(plan, name)?.fitted ?? [],
        (plan) => partOf(plan, name)?.forecast ?? [],
      ),
    ),
    fillHistory: past(
      'Fill factor',
      ({ result, capacity }) => fillFactors(result.history, capacity),
      'percent',
    ),
    fillForecast: future(
      'Fill factor forecast',
      ({ bands, capacity }) => fillFactors(bands.point, capacity),
      'percent',
    ),
    threshold: past(
      `${PLANNING_FILL}% line`,
      (plan) => new Float64Array(lengthOf(plan)).fill(plan.capacity ? PLANNING_FILL : NaN),
      'percent',
    ),
  };
}

function chartsOf(plan: PlannedForecast, columns: Columns, firstRow: number): Chart[] {
  const { result, bands } = plan;
  const shown = Math.max(FEWEST_HISTORY_POINTS, HISTORY_PER_FORECAST_STEP * bands.point.length);
  const rows = { from: firstRow + Math.max(0, result.history.length - shown), to: firstRow + lengthOf(plan) };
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
      ...(isAdjusted(plan) ? [line(columns.unadjusted, 'unadjusted')] : []),
      line(columns.forecast, 'forecast'),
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
  return plan.capacity ? [forecast, fill] : [forecast];
}

/** The Element and KPI columns of a table in which each series takes `rowsOf` rows. */
export function nameColumns<Item extends { result: SeriesForecast }>(
  items: readonly Item[],
  rowsOf: (item: Item) => number,
): Column[] {
  const repeated = (name: 'element' | 'kpi'): string[] => {
    const names: string[] = [];
    for (const item of items) for (let i = rowsOf(item); i > 0; i--) names.push(item.result[name]);
    return names;
  };
  return [
    { header: 'Element', format: 'text', values: repeated('element') },
    { header: 'KPI', format: 'text', values: repeated('kpi') },
  ];
}

export function timelineOf(plans: readonly PlannedForecast[]): Timeline {
  const columns = timelineColumns(plans);
  const { time, history, fitted, forecast, lo80, hi80, lo95, hi95 } = columns;
  const shown = [
    ...nameColumns(plans, lengthOf),
    ...[time, history, fitted, forecast, lo80, hi80, lo95, hi95],
    ...(plans.some(isAdjusted) ? [columns.unadjusted] : []),
    ...(plans.some(({ result }) => result.heldBack.length > 0) ? [columns.actual] : []),
    ...columns.parts,
    ...(plans.some(({ capacity }) => capacity)
      ? [columns.fillHistory, columns.fillForecast, columns.threshold]
      : []),
  ];
  let nextRow = 0;
  const charts = plans.map((plan) => chartsOf(plan, columns, (nextRow += lengthOf(plan)) - lengthOf(plan)));
  return { table: { kind: 'table', title: 'History, fit and forecast', columns: shown }, charts };
}
