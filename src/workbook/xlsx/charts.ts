import {
  Chart,
  ChartFont,
  ChartFormat,
  ChartLegendPosition,
  ChartLine,
  ChartLineDashType,
  ChartMarker,
  ChartMarkerType,
  ChartRange,
  ChartSeries,
  ChartSolidFill,
  ChartType,
  type ChartAxis,
} from 'wasm-xlsxwriter';
import type { ColumnRange, PlacedChart, PlacedSeries } from '../../report/placed.ts';
import { BLOCK_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { CHART_LOOK, chartText, isBar, nativeType, xScale } from '../native-charts.ts';
import { colourOf } from './formats.ts';

const TYPES = { column: ChartType.Column, line: ChartType.Line, xy: ChartType.ScatterStraightWithMarkers };
const DASHES = {
  solid: ChartLineDashType.Solid,
  dashed: ChartLineDashType.Dash,
  dotted: ChartLineDashType.RoundDot,
};

/** Takes a chart whose ranges have been resolved. */
export function makeChart(placed: PlacedChart, system?: DateSystem): Chart {
  const chart = new Chart(TYPES[nativeType(placed)]);
  chart.setWidth(placed.width).setHeight(placed.height).setAltText(placed.title);
  const overBars = placed.series.filter((series) => placed.type === 'column' && !isBar(placed, series));
  const lines =
    overBars.length > 0 && overBars.length < placed.series.length ? new Chart(ChartType.Line) : chart;
  for (const series of placed.series)
    (overBars.includes(series) ? lines : chart).pushSeries(makeSeries(placed, series));
  if (lines !== chart) chart.combine(lines);
  chart
    .title()
    .setName(chartText(placed.title))
    .setFont(font(CHART_LOOK.titleSize, BLOCK_STYLES.heading.colour).setBold());
  if (placed.series.length === 1) chart.legend().setHidden();
  else chart.legend().setPosition(ChartLegendPosition.Bottom).setFont(font(CHART_LOOK.labelSize));

  describeAxis(chart.xAxis(), placed.xAxis);
  describeAxis(chart.yAxis(), placed.yAxis);
  const { min, max } = xScale(placed, system);
  if (min !== undefined) chart.xAxis().setMin(min);
  if (max !== undefined) chart.xAxis().setMax(max);
  return chart;
}

function font(size: number, colour = CHART_LOOK.text): ChartFont {
  return new ChartFont().setSize(size).setColor(colourOf(colour));
}

function describeAxis(axis: ChartAxis, { title, numberFormat }: PlacedChart['yAxis']): void {
  axis.setNumFormat(numberFormat).setFont(font(CHART_LOOK.labelSize));
  if (title) axis.setName(chartText(title)).setNameFont(font(CHART_LOOK.labelSize).unsetBold());
}

function rangeOf({ sheet, row, column, length }: ColumnRange): ChartRange {
  return ChartRange.newFromRange(sheet, row, column, row + length - 1, column);
}

function makeSeries(chart: PlacedChart, placed: PlacedSeries): ChartSeries {
  const { name, values, colour, line, weight } = placed;
  const series = new ChartSeries()
    .setName(chartText(name))
    .setCategories(rangeOf(chart.x))
    .setValues(rangeOf(values));
  const filled = new ChartFormat()
    .setSolidFill(new ChartSolidFill().setColor(colourOf(colour)))
    .setNoBorder();
  if (isBar(chart, placed)) return series.setFormat(filled);
  if (line === 'none') {
    const marker = new ChartMarker().setType(ChartMarkerType.Circle).setSize(CHART_LOOK.markerSize);
    return series.setFormat(new ChartFormat().setNoLine()).setMarker(marker.setFormat(filled));
  }
  const stroke = new ChartLine().setColor(colourOf(colour)).setWidth(weight).setDashType(DASHES[line]);
  return series.setFormat(new ChartFormat().setLine(stroke)).setMarker(new ChartMarker().setNone());
}
