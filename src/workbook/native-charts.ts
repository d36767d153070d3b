import { isTimeFormat } from '../report/format.ts';
import type { ColumnRange, PlacedChart, PlacedSeries } from '../report/placed.ts';
import { toExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import { DAY } from '../series/time.ts';
import type { SheetInfo } from './sheet-names.ts';

const HOUR_TICKS = [1, 2, 3, 6, 12];
const DAY_TICKS = [1, 2, 4, 7, 14, 21, 28, 42, 56, 91, 119, 182];

/** What native charts have in common, in Excel and in a file. Sizes are in points. */
export const CHART_LOOK = {
  titleSize: 12,
  labelSize: 9,
  markerSize: 5,
  /** Between bars, in percent of their width. */
  barGap: 40,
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

/** Bounds and limits are lines, even over bars. */
export function isBar({ type }: Pick<PlacedChart, 'type'>, { role }: Pick<PlacedSeries, 'role'>): boolean {
  return type === 'column' && !/^(bound|threshold|limit)/.test(role);
}

/** Excel takes a name such as "=A1" or "Site!A1" for a reference; an invisible word joiner keeps it text. */
export function chartText(text: string): string {
  return text.replace(/^=/, '\u2060=').replaceAll('!', '!\u2060');
}

/** In the units that the cells hold. What is absent is left to Excel. */
export interface AxisScale {
  min?: number;
  max?: number;
  tick?: number;
}

export function xScale(chart: PlacedChart, system?: DateSystem): AxisScale {
  const { min = NaN, max = NaN, format } = chart.xAxis;
  if (nativeType(chart) !== 'xy' || !(min < max)) return {};
  if (!isTimeFormat(format)) return { min, max };
  // Left alone, Excel puts ticks at round serials, which are odd times, and too close for their labels.
  const most = Math.floor(chart.width / (format === 'date' ? 90 : 120));
  const ticks = format === 'date' ? DAY_TICKS : [...HOUR_TICKS.map((hours) => hours / 24), ...DAY_TICKS];
  const days = (max - min) / DAY;
  const tick = ticks.find((each) => days / each <= most) ?? Math.ceil(days / most / 365.25) * 365.25;
  return { min: toExcelSerial(min, system), max: toExcelSerial(max, system), tick };
}
