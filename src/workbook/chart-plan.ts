import { isTimeFormat } from '../report/format.ts';
import type { ColumnRange, PlacedChart } from '../report/placed.ts';
import { toExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import type { SheetInfo } from './workbook.ts';

/** What native charts have in common, in Excel and in a file. Sizes are in points. */
export const CHART_LOOK = {
  titleSize: 12,
  labelSize: 9,
  markerSize: 5,
  text: '#424242',
  grid: '#e3e3e3',
  axis: '#bdbdbd',
};

/**
 * The charts that can be drawn, with each range's `sheet` changed to the name that it has in the workbook.
 * A chart that draws from a deleted sheet is left out.
 */
export function resolveCharts(charts: readonly PlacedChart[], sheets: readonly SheetInfo[]): PlacedChart[] {
  const names = new Map(sheets.map(({ name, result }) => [result, name]));
  const exists = (range: ColumnRange): boolean => names.has(range.sheet) && range.length > 0;
  const resolve = (range: ColumnRange): ColumnRange => ({ ...range, sheet: names.get(range.sheet)! });
  return charts
    .map((chart) => ({ ...chart, series: chart.series.filter(({ values }) => exists(values)) }))
    .filter((chart) => exists(chart.x) && chart.series.length > 0)
    .map((chart) => ({
      ...chart,
      x: resolve(chart.x),
      series: chart.series.map((series) => ({ ...series, values: resolve(series.values) })),
    }));
}

/**
 * Lines over time are drawn as XY charts: Excel's date axis knows only whole days, and would pile a day's
 * hours on one spot.
 */
export function nativeType({ type, xAxis }: PlacedChart): 'column' | 'line' | 'xy' {
  if (type === 'column') return 'column';
  return xAxis.format === 'text' ? 'line' : 'xy';
}

/** The ends of the x axis, as the cells hold them. */
export function xLimits({ xAxis }: PlacedChart, system?: DateSystem): { min?: number; max?: number } {
  const stored = (value: number | undefined): number | undefined => {
    if (value === undefined || !Number.isFinite(value)) return undefined;
    return isTimeFormat(xAxis.format) ? toExcelSerial(value, system) : value;
  };
  return { min: stored(xAxis.min), max: stored(xAxis.max) };
}
