import type { ElementDetail, Projection } from '../../capacity/element-ranking.ts';
import type { LoadLine } from '../../capacity/saturation.ts';
import { formatDate, stepLength, timeAt, timesOf, YEAR } from '../../series/time.ts';
import type { Column, ColumnFormat } from '../column.ts';
import type { SeriesRole } from '../placed.ts';
import type { Chart, ChartSeries } from '../report.ts';
import { padded, stacked } from '../table.ts';

/** More history than this would squeeze the forecast, which is what the chart is for. */
const LONGEST_HISTORY = 2 * YEAR;

function line(
  header: string,
  format: ColumnFormat,
  values: ArrayLike<number>,
  role: SeriesRole,
): ChartSeries {
  return { column: { header, format, values }, role };
}

function timeChart(
  title: string,
  { grid, history, limits, unit, label }: Projection,
  series: ChartSeries[],
): Chart {
  const x: Column = { header: 'Date', format: 'date', values: timesOf(grid, limits.length) };
  const from = Math.max(0, history.length - Math.ceil(LONGEST_HISTORY / stepLength(grid.step)));
  return {
    kind: 'chart',
    type: 'line',
    title,
    x,
    series,
    yTitle: unit === '%' ? label : (unit ?? label),
    rows: { from, to: limits.length },
  };
}

function formatOf({ unit }: Projection): ColumnFormat {
  return unit === '%' ? 'percent' : 'number';
}

function levelLines(projection: Projection): ChartSeries[] {
  const { limits, thresholds } = projection;
  const hasThreshold = thresholds.some((level, i) => level < limits[i] || level > limits[i]);
  return [
    ...(hasThreshold ? [line('Threshold', formatOf(projection), thresholds, 'threshold')] : []),
    ...(limits.some(Number.isFinite) ? [line('Limit', formatOf(projection), limits, 'limit')] : []),
  ];
}

/** History, forecast and intervals against the threshold and the limit. */
export function projectionChart(element: string, projection: Projection): Chart {
  const { history, bands, limits, scenarios } = projection;
  const format = formatOf(projection);
  const ahead = (header: string, values: Float64Array, role: SeriesRole): ChartSeries =>
    line(header, format, padded(values, history.length, limits.length), role);
  return timeChart(`${element} · ${projection.label}`, projection, [
    line('History', format, padded(history, 0, limits.length), 'history'),
    ahead('Low 80%', bands.lo80, 'bound80'),
    ahead('High 80%', bands.hi80, 'bound80'),
    ahead('Forecast', bands.point, 'forecast'),
    ...scenarios
      .filter(({ point }) => point.some((value, i) => !Object.is(value, bands.point[i])))
      .map(({ name, point }) => ahead(name, point, 'series')),
    ...levelLines(projection),
  ]);
}

function percentColumn(header: string, values: ArrayLike<number>): Column {
  return { header, format: 'percent', values };
}

/** The last `length` values; a shorter array gets empty ones in front. */
function endAligned(values: Float64Array, length: number): Float64Array {
  return padded(values.subarray(-length), Math.max(0, length - values.length), length);
}

function partsChart(element: string, total: Projection, parts: Projection[]): Chart {
  const whole = ({ label, history, bands }: Projection): ChartSeries =>
    line(label, 'percent', endAligned(stacked([history, bands.point]), total.limits.length), 'series');
  const firstForecast = formatDate(timeAt(total.grid, total.history.length));
  return timeChart(`${element} · Fill factors, forecast from ${firstForecast}`, total, [
    ...[total, ...parts].map(whole),
    ...levelLines(total),
  ]);
}

function totalAgainst(element: string, total: Projection, part: Projection): Chart {
  return {
    kind: 'chart',
    type: 'scatter',
    title: `${element} · ${total.label} against ${part.label}`,
    x: percentColumn(
      part.label,
      endAligned(part.history, total.history.length).filter((_, i) => !Number.isNaN(total.history[i])),
    ),
    yTitle: total.label,
    series: [
      line(
        'Each day',
        'percent',
        total.history.filter((value) => !Number.isNaN(value)),
        'points',
      ),
    ],
  };
}

/** The line runs on to the fill factor's threshold, or to where it meets the unit's, whichever is first. */
function loadChart(element: string, unit: LoadLine, fillThreshold: number): Chart {
  const reach = Math.min(unit.fillAtThreshold ?? Infinity, fillThreshold);
  const points = unit.fill
    .map((fill, i) => [fill, unit.load[i]])
    .concat(Number.isFinite(reach) ? [[reach, NaN]] : [])
    .sort(([a], [b]) => a - b);
  return {
    kind: 'chart',
    type: 'scatter',
    title: `${element} · ${unit.label} against fill factor`,
    x: percentColumn(
      'Fill factor',
      points.map(([fill]) => fill),
    ),
    yTitle: unit.label,
    series: [
      line(
        'Each day',
        'percent',
        points.map(([, load]) => load),
        'points',
      ),
      line(
        `Fitted line (R² ${unit.r2.toFixed(2)})`,
        'percent',
        points.map(([fill]) => unit.intercept + unit.slope * fill),
        'forecast',
      ),
      line(
        'Threshold',
        'percent',
        points.map(() => unit.threshold),
        'threshold',
      ),
    ],
  };
}

/** The fill factor with its parts over time, against each part, and against each unit's load. Empty with none. */
export function fillCharts({ element, projections, loadLines, resources, fills }: ElementDetail): Chart[] {
  const total = projections.find(({ kpi }) => kpi === fills[0]);
  if (!total) return [];
  const parts = projections.filter(({ kpi }) => fills.indexOf(kpi) > 0);
  const { threshold } = resources.find(({ kpi }) => kpi === total.kpi)!;
  return [
    partsChart(element, total, parts),
    ...parts.map((part) => totalAgainst(element, total, part)),
    ...loadLines.map((unit) => loadChart(element, unit, threshold)),
  ];
}
