import { HeadroomError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/text.ts';
import { fillFactors, isAdjusted, type PlannedForecast } from '../../forecast/planned.ts';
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
  plans: PlannedForecast[];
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

function forecastTable(plans: PlannedForecast[]): Table {
  const horizonOf = ({ bands }: PlannedForecast): number => bands.point.length;
  const column = (
    header: string,
    source: (plan: PlannedForecast) => Float64Array,
    format: ColumnFormat = 'number',
  ): Column => ({
    header,
    format,
    values: stacked(plans.map(source)),
  });
  const columns = [
    ...nameColumns(plans, horizonOf),
    column(
      'Time',
      (plan) => timesOf(plan.result.grid, horizonOf(plan), plan.result.history.length),
      timeFormatOf(plans[0].result.grid),
    ),
    column('Forecast', ({ bands }) => bands.point),
    column('Low 80%', ({ bands }) => bands.lo80),
    column('High 80%', ({ bands }) => bands.hi80),
    column('Low 95%', ({ bands }) => bands.lo95),
    column('High 95%', ({ bands }) => bands.hi95),
    plans.some(isAdjusted) && column('Unadjusted', ({ result }) => result.forecast.point),
    plans.some(({ result }) => result.heldBack.length > 0) &&
      column('Real values', (plan) =>
        padded(plan.result.heldBack.subarray(0, horizonOf(plan)), 0, horizonOf(plan)),
      ),
    plans.some(({ capacity }) => capacity) &&
      column('Fill factor', ({ bands, capacity }) => fillFactors(bands.point, capacity), 'percent'),
  ];
  return { kind: 'table', title: 'Forecast', columns: columns.filter((each) => each !== false) };
}

export function parameterTable({ result }: PlannedForecast): Table {
  return tableOf(`Parameters of ${result.label}`, Object.entries(result.parameters), [
    ['Parameter', 'text', ([name]) => name],
    ['Value', 'general', ([, value]) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value)],
  ]);
}

function detailedLanes(plans: PlannedForecast[]): SheetItem[][] {
  const timeline = timelineOf(plans);
  const overview = plans.flatMap((plan, i): SheetItem[] => [
    ...timeline.charts[i],
    { kind: 'text', lines: explain(plan) },
    parameterTable(plan),
  ]);
  const reasons = plans.flatMap(({ result }) =>
    result.tables.flatMap((table): SheetItem[] => [
      modelTable({ ...table, title: `${seriesTitle(result)}: ${table.title}` }),
      { kind: 'text', lines: [table.reading] },
    ]),
  );
  return [overview, [forecastTable(plans)], [timeline.table], reasons];
}

export function byGrowth(plans: readonly PlannedForecast[]): PlannedForecast[] {
  const growthOf = ({ overallGrowth }: PlannedForecast): number =>
    Number.isNaN(overallGrowth) ? -2 : overallGrowth;
  return [...plans].sort((a, b) => growthOf(b) - growthOf(a));
}

function rankedLanes(plans: PlannedForecast[]): SheetItem[][] {
  const summary = tableOf('Fastest growth first', byGrowth(plans), [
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
  return [[summary], [forecastTable(plans)]];
}

export function methodSheet({ name, plans, skipped }: MethodRun): Sheet {
  const isDetailed = plans.length <= MOST_DETAILED_SERIES;
  const lanes = plans.length === 0 ? [] : isDetailed ? detailedLanes(plans) : rankedLanes(plans);
  const facts = [
    counted(plans.length, 'series', 'series'),
    plans.length > 0 && counted(plans[0].bands.point.length, 'prediction'),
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
