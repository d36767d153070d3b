import type { ColumnRange, PlacedChart, PlacedSeries } from '../../report/placed.ts';
import { BLOCK_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { CHART_LOOK, chartText, isBar, nativeType, xScale } from '../native-charts.ts';
import { supportsExcelApi, tryLook, type Batch } from './batch.ts';
import { POINTS_PER_PIXEL } from './steps.ts';

const TYPES = { column: 'ColumnClustered', line: 'Line', xy: 'XYScatterLinesNoMarkers' } as const;
const LINES = { solid: 'Continuous', dashed: 'Dash', dotted: 'RoundDot', none: 'None' } as const;

/** Takes charts whose ranges have been resolved, and puts them in place of any that the sheet has. */
export async function drawCharts(
  batch: Batch,
  sheetId: string,
  charts: readonly PlacedChart[],
  system: DateSystem,
): Promise<void> {
  if (charts.length === 0) return;
  await batch(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetId);
    const old = sheet.charts.load('items/id');
    await context.sync();
    for (const chart of old.items) chart.delete();

    const made = charts.map((placed) => addChart(context, sheet, placed));
    const guessed = made.map((chart) => chart.series.getCount());
    await context.sync();
    made.forEach((chart, i) => replaceSeries(context, chart, charts[i], guessed[i].value));
    await context.sync();

    const forEachSeries = (change: typeof colourSeries): void =>
      charts.forEach((placed, i) =>
        placed.series.forEach((series, s) => change(made[i].series.getItemAt(s), series, placed)),
      );
    await tryLook(context, () => forEachSeries(colourSeries));
    await tryLook(context, () => made.forEach((chart, i) => describeAxes(chart, charts[i], system)));
    await tryLook(context, () => forEachSeries(markSeries));
  });
}

function rangeOf(context: Excel.RequestContext, { sheet, row, column, length }: ColumnRange): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, length, 1);
}

function addChart(context: Excel.RequestContext, sheet: Excel.Worksheet, placed: PlacedChart): Excel.Chart {
  const chart = sheet.charts.add(TYPES[nativeType(placed)], rangeOf(context, placed.x), 'Columns');
  chart.setPosition(sheet.getRangeByIndexes(placed.row, placed.column, 1, 1));
  chart.width = placed.width * POINTS_PER_PIXEL;
  chart.height = placed.height * POINTS_PER_PIXEL;
  return chart;
}

/** Excel guesses series from the range that a chart is made on, and differently on each platform. */
function replaceSeries(
  context: Excel.RequestContext,
  chart: Excel.Chart,
  placed: PlacedChart,
  guessed: number,
): void {
  for (const each of placed.series) {
    const series = chart.series.add(chartText(each.name));
    series.setValues(rangeOf(context, each.values));
    series.setXAxisValues(rangeOf(context, placed.x));
    if (placed.type === 'column' && !isBar(placed, each)) series.chartType = 'Line';
  }
  for (let i = guessed - 1; i >= 0; i--) chart.series.getItemAt(i).delete();
  // A filter on the sheet's Table also hides the rows of the numbers beside it.
  if (supportsExcelApi('1.8')) chart.plotVisibleOnly = false;
  chart.title.text = chartText(placed.title);
  chart.legend.visible = placed.series.length > 1;
  if (placed.series.length > 1) chart.legend.position = 'Bottom';
}

function colourSeries(target: Excel.ChartSeries, series: PlacedSeries, chart: PlacedChart): void {
  const { format } = target;
  if (isBar(chart, series)) {
    target.gapWidth = CHART_LOOK.barGap;
    return format.fill.setSolidColor(series.colour);
  }
  format.line.color = series.colour;
  format.line.weight = Math.max(1, Math.round(series.weight));
  format.line.lineStyle = LINES[series.line];
}

function markSeries(target: Excel.ChartSeries, series: PlacedSeries, chart: PlacedChart): void {
  if (isBar(chart, series) || series.line !== 'none') return;
  target.markerStyle = 'Circle';
  target.markerSize = CHART_LOOK.markerSize;
  target.markerBackgroundColor = series.colour;
  target.markerForegroundColor = series.colour;
}

function describeAxes({ axes, title }: Excel.Chart, placed: PlacedChart, system: DateSystem): void {
  const { min, max, tick } = xScale(placed, system);
  if (max !== undefined) axes.categoryAxis.maximum = max;
  if (min !== undefined) axes.categoryAxis.minimum = min;
  if (tick !== undefined) axes.categoryAxis.majorUnit = tick;
  describeAxis(axes.categoryAxis, placed.xAxis);
  describeAxis(axes.valueAxis, placed.yAxis);
  axes.categoryAxis.majorGridlines.visible = false;
  axes.valueAxis.majorGridlines.format.line.color = CHART_LOOK.grid;
  title.format.font.size = CHART_LOOK.titleSize;
  title.format.font.color = BLOCK_STYLES.heading.colour;
  title.format.font.bold = true;
}

function describeAxis(axis: Excel.ChartAxis, { title, numberFormat }: PlacedChart['yAxis']): void {
  // Before 1.8 an axis takes the format of its cells, so dates show as dates there too.
  if (supportsExcelApi('1.8')) axis.numberFormat = numberFormat;
  axis.tickLabelPosition = 'Low';
  if (title) axis.title.text = chartText(title);
}
