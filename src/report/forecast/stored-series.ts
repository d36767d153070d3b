import type { Cell } from '../../import/cells.ts';
import type { StoredRow } from '../column-list.ts';
import { tableTitled, type RowValues } from '../read-back.ts';
import type { Chart } from '../report.ts';
import { chartOfRows } from '../stored-chart.ts';
import { STEP_COLUMNS, STEP_TABLE, type SUMMARY_COLUMNS } from './columns.ts';
import type { MethodInformation } from './method-summary-schema.ts';
import { HISTORY_HEADER, shownHistory, TIMELINE_TABLE } from './timeline.ts';

/** What a workbook keeps of one series of a run. */
export type StoredSeries = StoredRow<typeof SUMMARY_COLUMNS> & { aic?: number };

export type StoredStep = StoredRow<typeof STEP_COLUMNS>;

/** A small run has no summary sheet; its figures are those kept for Start. */
export function storedSeriesOf({ element, kpi, model, figures }: MethodInformation): StoredSeries {
  const { mape, aic, heldOutWape, growthPerYear } = figures;
  return { element, kpi, model, mape, aic, heldOutWape, growthPercentPerYear: growthPerYear };
}

/** The rows of a KPI, for one element or else for the first that has any, in the order of time. */
function rowsOf(cells: readonly Cell[][], title: string, kpi?: string, element?: string): RowValues[] {
  const rows = (tableTitled(cells, title)?.rows ?? [])
    .map((values) => ({ values, step: STEP_COLUMNS.read(values) }))
    .filter(({ step }) => step.kpi === kpi);
  const wanted = element ?? rows.at(0)?.step.element;
  return rows
    .filter(({ step }) => step.element === wanted)
    .sort((a, b) => a.step.time! - b.step.time!)
    .map(({ values }) => values);
}

/** The steps that a KPI was forecast for, which are the same for every element. */
export function storedSteps(cells: readonly Cell[][], { kpi }: StoredSeries): StoredStep[] {
  return rowsOf(cells, STEP_TABLE, kpi).map(STEP_COLUMNS.read);
}

/** With the history, if the sheet holds it. Undefined if `cells` end before the series. */
export function storedSeriesChart(
  cells: readonly Cell[][],
  { element, kpi }: StoredSeries,
): Chart | undefined {
  const steps = rowsOf(cells, STEP_TABLE, kpi, element);
  if (steps.length === 0) return undefined;
  const timeline = rowsOf(cells, TIMELINE_TABLE, kpi, element);
  const isWhole = STEP_COLUMNS.read(timeline.at(-1)).time === STEP_COLUMNS.read(steps.at(-1)).time;
  const rows = isWhole ? timeline.slice(-shownHistory(steps.length) - steps.length) : steps;
  const [time, ...lines] = STEP_COLUMNS.headers(['time', 'lo80', 'hi80', 'forecast', 'actual']);
  const drawn = [HISTORY_HEADER, ...lines].filter((header) =>
    rows.some((row) => typeof row[header] === 'number'),
  );
  return chartOfRows(`${element} · ${kpi}`, [time, ...drawn], rows);
}
