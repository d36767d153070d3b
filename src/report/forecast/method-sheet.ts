import { HeadroomError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/text.ts';
import type { AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Total } from '../../forecast/totals.ts';
import type { Skipped } from '../../series/dataset.ts';
import { MAX_TABLE_ROWS } from '../layout.ts';
import type { Report, Sheet, SheetItem, Table } from '../report.ts';
import { bulkTable, mainTable, skippedTables, tableOf } from '../table.ts';
import { inputTables } from './adjustment-inputs.ts';
import { courseOf, STEP_COLUMNS, stepTable, SUMMARY_COLUMNS } from './columns.ts';
import { explain, modelTable } from './explain.ts';
import { makeLive } from './live-adjustments.ts';
import { seriesTitle, timelineOf } from './timeline.ts';

/** Past this many series a sheet has a ranked summary instead of a chart and a history for each. */
export const MOST_DETAILED_SERIES = 12;

/** Each takes 14 formulas, and Excel works them all out at every edit. */
const MOST_LIVE_PREDICTIONS = 5000;
const VALUES_ONLY = 'values, not formulas: the run is too large, so adjust it in the pane';

/** One method's results over the chosen series. */
export interface MethodRun {
  /** The method that was asked for. */
  name: string;
  forecasts: AdjustedForecast[];
  skipped: Skipped[];
  totals?: Total[];
}

/** Refuses, before any fit, a run whose forecasts no sheet could hold. */
export function checkForecastFits(seriesCount: number, horizon: number): void {
  if (seriesCount * horizon <= MAX_TABLE_ROWS) return;
  throw new HeadroomError(
    'usage',
    `${formatNumber(seriesCount)} series with ${counted(horizon, 'prediction')} each need ${formatNumber(seriesCount * horizon)} rows, more than a sheet holds. Choose fewer elements, KPIs or predictions, or write a .csv on the command line.`,
  );
}

type Content = Pick<Sheet, 'items' | 'workings'>;

function forecastTable(forecasts: AdjustedForecast[]): Table {
  const extras = {
    grid: forecasts[0].result.grid,
    hasRealValues: forecasts.some(({ result }) => result.heldBack.length > 0),
    hasCapacity: forecasts.some(({ capacity }) => capacity),
  };
  return stepTable(forecasts.map(courseOf), STEP_COLUMNS.sheet(extras));
}

export function parameterTable({ result }: AdjustedForecast, opening = 'Parameters of'): Table {
  // The forecast has one growth figure, which takes the adjustments in.
  const parameters = Object.entries(result.parameters).filter(([name]) => !name.startsWith('growth'));
  return tableOf(`${opening} ${result.label}`, parameters, [
    ['Parameter', 'text', ([name]) => name],
    ['Value', 'general', ([, value]) => (typeof value === 'number' ? Number(value.toPrecision(6)) : value)],
  ]);
}

function detailedContent(forecasts: AdjustedForecast[], isLive: boolean, skipped: Table[]): Content {
  const timeline = timelineOf(forecasts);
  const shown = bulkTable('Forecast', forecastTable(forecasts));
  const overview = forecasts.flatMap((adjusted, i): SheetItem[] => [
    ...timeline.charts[i],
    { kind: 'text', lines: explain(adjusted) },
  ]);
  const reasons = forecasts.flatMap((adjusted): SheetItem[] => [
    parameterTable(adjusted, `${seriesTitle(adjusted.result)}: parameters of`),
    ...adjusted.result.tables.flatMap((table): SheetItem[] => [
      modelTable({ ...table, title: `${seriesTitle(adjusted.result)}: ${table.title}` }),
      { kind: 'text', lines: [table.reading] },
    ]),
  ]);
  const items = [...overview, ...reasons, ...skipped, shown];
  if (!isLive) return { items, workings: [timeline.table] };
  const inputs = inputTables(forecasts);
  return {
    items: [inputs.typed, ...items],
    workings: [inputs.kept, makeLive(forecasts, inputs, timeline, shown)],
  };
}

export function byGrowth(forecasts: readonly AdjustedForecast[]): AdjustedForecast[] {
  const growthOf = ({ growth }: AdjustedForecast): number =>
    Number.isNaN(growth.perYear) ? -2 : growth.perYear;
  return [...forecasts].sort((a, b) => growthOf(b) - growthOf(a));
}

export function summarySheetName(method: string): string {
  return `${method} Summary`;
}

function summarySheet({ name, forecasts, skipped }: MethodRun): Sheet {
  const summary = tableOf('Fastest growth first', byGrowth(forecasts), SUMMARY_COLUMNS.sheet());
  return {
    name: summarySheetName(name),
    partOf: name,
    title: `${name} forecast: summary`,
    subtitle: 'A row for each series. Choose one element in the pane for its chart, history and parameters.',
    items: [mainTable('Summary', summary), ...skippedTables(skipped)],
  };
}

/** The method's own sheet, and for a run too large for charts a summary of it. */
export function methodReport(run: MethodRun): Report {
  const { name, forecasts, skipped } = run;
  const isDetailed = forecasts.length <= MOST_DETAILED_SERIES;
  const horizon = forecasts.at(0)?.bands.point.length ?? 0;
  const isLive = isDetailed && forecasts.length * horizon <= MOST_LIVE_PREDICTIONS;
  const facts = [
    counted(forecasts.length, 'series', 'series'),
    horizon > 0 && counted(horizon, 'prediction'),
    skipped.length > 0 && `${skipped.length} left out (see "Left out"${isDetailed ? '' : ' on the summary'})`,
    isLive ? horizon > 0 && 'charts and forecast follow the orange cells; the sentences do not' : VALUES_ONLY,
  ];
  const head = { name, title: `${name} forecast`, subtitle: facts.filter(Boolean).join(' · ') };
  if (forecasts.length === 0) return [{ ...head, items: skippedTables(skipped) }];
  if (isDetailed) return [{ ...head, ...detailedContent(forecasts, isLive, skippedTables(skipped)) }];
  return [{ ...head, items: [bulkTable('Forecast', forecastTable(forecasts))] }, summarySheet(run)];
}
