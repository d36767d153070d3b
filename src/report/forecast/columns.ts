import { fillFactors, type AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Check } from '../../forecast/checks.ts';
import type { Bands } from '../../forecast/result.ts';
import type { Total } from '../../forecast/totals.ts';
import { timeAt, timeTexts, type Grid } from '../../series/time.ts';
import { columnList } from '../column-list.ts';
import type { Column, Value } from '../column.ts';
import { timeFormatOf } from '../format.ts';
import { percentPerYear } from '../growth.ts';
import type { Table } from '../report.ts';
import { CHECK_COLUMNS, ELEMENT, GROWTH_COLUMNS, RANK } from '../shared-columns.ts';
import type { ColumnSpec } from '../table.ts';
import { BAND_HEADERS } from './timeline.ts';

export const ELEMENT_LEVEL = 'element';
export const STEP_TABLE = 'Forecast';

/** The forecast of a series or of a total. It gives a row for each step, so a getter's index is the step. */
export interface Course {
  element: string;
  kpi: string;
  method: string;
  level: string;
  grid: Grid;
  /** The first step's place on the grid. */
  first: number;
  times: readonly string[];
  bands: Bands;
  checks: readonly Check[];
  growth: { perYear: number; source?: string };
  unadjusted?: Float64Array;
  heldBack?: Float64Array;
  /** In percent, if there is a capacity. */
  fill?: Float64Array;
}

/** Which of the optional columns a run has. A sheet also needs the `grid`. */
interface Extras {
  grid?: Grid;
  hasRealValues?: boolean;
  hasCapacity?: boolean;
  withTotals?: boolean;
}

export function courseOf(adjusted: AdjustedForecast): Course {
  const { result, bands, checks, growth, capacity } = adjusted;
  const { element, kpi, method, grid, heldBack } = result;
  const first = result.history.length;
  return {
    ...{ element, kpi, method, level: ELEMENT_LEVEL, grid, first, bands, checks, growth, heldBack },
    times: timeTexts(grid, first, bands.point.length),
    unadjusted: result.forecast.point,
    fill: capacity && fillFactors(adjusted, 'forecast'),
  };
}

export function totalCourse({
  name,
  kpi,
  method,
  level,
  grid,
  history,
  bands,
  growthPerYear,
}: Total): Course {
  return {
    ...{ element: name, kpi, method, level, grid, first: history.length, bands, checks: [] },
    times: timeTexts(grid, history.length, bands.point.length),
    growth: { perYear: growthPerYear },
  };
}

function bandColumn(band: keyof Bands): {
  header: string;
  format: 'number';
  value(course: Course, extras: Extras, step: number): number;
} {
  return { header: BAND_HEADERS[band], format: 'number', value: ({ bands }, _, step) => bands[band][step] };
}

/** JSON has a record for each series, so its steps hold only what changes from one to the next. */
export const STEP_COLUMNS = columnList<Course, Extras>()({
  element: { header: ELEMENT.header, cell: ELEMENT.value, csv: ELEMENT.value },
  kpi: { header: 'KPI', cell: ({ kpi }) => kpi, csv: ({ kpi }) => kpi },
  method: { csv: ({ method }) => method },
  time: {
    header: 'Time',
    format: ({ grid }) => timeFormatOf(grid!),
    value: ({ times }, _, step) => times[step],
    cell: ({ grid, first }, _, step) => timeAt(grid, first + step),
  },
  forecast: bandColumn('point'),
  lo80: bandColumn('lo80'),
  hi80: bandColumn('hi80'),
  lo95: bandColumn('lo95'),
  hi95: bandColumn('hi95'),
  unadjusted: {
    header: 'Unadjusted',
    format: 'number',
    cell: ({ unadjusted }, _, step) => unadjusted?.[step],
  },
  actual: {
    header: 'Real values',
    format: 'number',
    value: ({ heldBack }, _, step) => heldBack?.[step],
    onSheet: ({ hasRealValues = false }) => hasRealValues,
    inCsv: ({ hasRealValues = false }) => hasRealValues,
  },
  fillFactor: {
    header: 'Fill factor',
    format: 'percent',
    value: ({ fill }, _, step) => fill?.[step],
    onSheet: ({ hasCapacity = false }) => hasCapacity,
    inCsv: ({ hasCapacity = false }) => hasCapacity,
  },
  level: { csv: ({ level }) => level, inCsv: ({ withTotals = false }) => withTotals },
  checks: { csv: CHECK_COLUMNS.checks.csv },
  growthPercentPerYear: { csv: ({ growth }) => percentPerYear(growth) },
  growthSource: { csv: ({ growth }) => growth.source },
});

/** As `tableOf`, with no object for each of what may be a million rows. */
export function stepTable(courses: readonly Course[], specs: ColumnSpec<Course>[]): Table {
  const length = courses.reduce((sum, { times }) => sum + times.length, 0);
  const columns = specs.map(([header, format, cellOf]): Column => {
    const values: Record<number, Value> & ArrayLike<Value> =
      format === 'text' ? new Array<Value>(length) : new Float64Array(length);
    let row = 0;
    for (const course of courses)
      for (let step = 0; step < course.times.length; step++) values[row++] = cellOf(course, step) ?? NaN;
    return { header, format, values };
  });
  return { kind: 'table', title: STEP_TABLE, columns };
}

/** A row for each series of a run that is too large for charts. */
export const SUMMARY_COLUMNS = columnList<AdjustedForecast>()({
  rank: RANK,
  element: { header: ELEMENT.header, cell: ({ result }) => result.element },
  kpi: { header: 'KPI', cell: ({ result }) => result.kpi },
  ...GROWTH_COLUMNS,
  checks: CHECK_COLUMNS.checks,
  peak: {
    header: 'Forecast peak',
    format: 'number',
    cell: ({ bands }) => bands.point.reduce((a, b) => Math.max(a, b)),
  },
  mape: { header: 'MAPE', format: 'percent', cell: ({ result }) => result.fit.mape },
  heldOutWape: { header: 'Held-out WAPE', format: 'percent', cell: ({ result }) => result.heldOut?.wape },
  model: { header: 'Model', cell: ({ result }) => result.label },
  notes: {
    header: 'Notes',
    cell: ({ checks, notes }) => [...checks.map(({ text }) => text), ...notes].join(' '),
  },
});
