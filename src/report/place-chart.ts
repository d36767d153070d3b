import { isTimeFormat, numberFormatOf } from './format.ts';
import type { ColumnRange, PlacedChart } from './placed.ts';
import type { Column } from './column.ts';
import type { Chart } from './report.ts';
import { seriesStyles } from './style.ts';

export const CHART_WIDTH = 680;
export const CHART_HEIGHT = 320;

function axisFormat(column: Column): string {
  if (column.format === 'percent') return '0"%"';
  const format = numberFormatOf(column);
  // Ticks are round numbers, which General shows without trailing zeros.
  return column.format === 'number' && format.includes('.') ? 'General' : format;
}

/** Turns a chart's columns into the ranges where the layout has put them. */
export function placeChart(
  chart: Chart,
  row: number,
  column: number,
  rangeOf: (column: Column) => ColumnRange,
): PlacedChart {
  const { from, to } = chart.rows ?? { from: 0, to: chart.x.values.length };
  const drawn = (source: Column): ColumnRange => {
    const range = rangeOf(source);
    return { ...range, row: range.row + from, length: to - from };
  };
  const styles = seriesStyles(chart.series.map(({ role }) => role));
  const hasSpan = chart.type === 'line' && to - from > 1 && chart.x.format !== 'text';
  return {
    type: chart.type,
    title: chart.title,
    row,
    column,
    width: CHART_WIDTH,
    height: CHART_HEIGHT,
    x: drawn(chart.x),
    xAxis: {
      title: isTimeFormat(chart.x.format) ? '' : chart.x.header,
      format: chart.x.format,
      numberFormat: axisFormat(chart.x),
      ...(hasSpan && { min: Number(chart.x.values[from]), max: Number(chart.x.values[to - 1]) }),
    },
    yAxis: { title: chart.yTitle ?? '', numberFormat: axisFormat(chart.series[0].column) },
    series: chart.series.map((series, i) => ({
      name: series.name ?? series.column.header,
      role: series.role,
      values: drawn(series.column),
      ...styles[i],
    })),
  };
}
