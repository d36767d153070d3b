import uPlot from 'uplot';
import { formatNumber } from '../../common/text.ts';
import { formatValue, isTimeFormat } from '../../report/format.ts';
import type { SeriesRole } from '../../report/placed.ts';
import type { Chart } from '../../report/report.ts';
import { seriesStyles, type SeriesStyle } from '../../report/style.ts';
import { DAY, formatTime, YEAR } from '../../series/time.ts';

const FONT = '11px "Segoe UI", system-ui, sans-serif';
const GRID_COLOUR = 'rgba(128, 128, 128, 0.2)';
const DASHES: Record<SeriesStyle['line'], number[]> = { solid: [], dashed: [5, 3], dotted: [2, 2], none: [] };
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });
const MONTH = new Intl.DateTimeFormat('en-GB', { month: 'short', year: 'numeric', timeZone: 'UTC' });
const DAY_AND_MONTH = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** The rows that a chart draws, in the order of x. */
export function drawnRows({ type, x, rows }: Chart): number[] {
  const { from, to } = rows ?? { from: 0, to: x.values.length };
  const all = Array.from({ length: to - from }, (_, i) => from + i);
  if (type === 'column') return all;
  const placed = all.filter((row) => Number.isFinite(x.values[row]));
  return type === 'scatter' ? placed.sort((a, b) => Number(x.values[a]) - Number(x.values[b])) : placed;
}

export function plotData({ type, x, series }: Chart, rows: number[]): uPlot.AlignedData {
  const xs = rows.map((row, i) => (type === 'column' ? i : Number(x.values[row])));
  return [
    xs,
    ...series.map(({ column }) =>
      rows.map((row) => (Number.isFinite(column.values[row]) ? Number(column.values[row]) : null)),
    ),
  ];
}

/** For each series, the other edge of its band, if it is one of a pair of bounds. */
export function bandPartners({ series }: Chart): (number | undefined)[] {
  const indicesOf = (role: SeriesRole): number[] =>
    series.flatMap((each, i) => (each.role === role ? [i] : []));
  return series.map(({ role }, i) => {
    const pair = role === 'bound80' || role === 'bound95' ? indicesOf(role) : [];
    return pair.length === 2 ? pair.find((other) => other !== i) : undefined;
  });
}

export function bandFill(role: SeriesRole, colour: string): string {
  return `${colour}${role === 'bound80' ? '55' : '38'}`;
}

function tickText(value: number): string {
  return Math.abs(value) >= 10_000 ? COMPACT.format(value) : formatNumber(value);
}

function timeTick(time: number, interval: number): string {
  if (interval >= YEAR / 13.5) return MONTH.format(time);
  return time % DAY === 0 ? DAY_AND_MONTH.format(time) : formatTime(time).slice(11);
}

function xAxis({ type, x }: Chart, rows: number[]): uPlot.Axis {
  if (type === 'column') {
    const labels = rows.map((row) => formatValue(x.values[row], x.format));
    const space = 12 + 6 * Math.min(14, Math.max(...labels.map(({ length }) => length)));
    return {
      space,
      incrs: [1, 2, 4, 7, 12, 24, 48, 168, 1000],
      values: (_, ticks) => ticks.map((tick) => labels[tick]?.slice(0, 14) ?? ''),
    };
  }
  if (isTimeFormat(x.format))
    return {
      space: 58,
      values: (_plot, ticks, _axis, _space, interval) => ticks.map((tick) => timeTick(tick, interval)),
    };
  return { label: x.header, labelFont: FONT, labelSize: 16, values: (_, ticks) => ticks.map(tickText) };
}

function plotSeries(chart: Chart, partners: (number | undefined)[]): uPlot.Series[] {
  return seriesStyles(chart.series.map(({ role }) => role)).map(
    ({ colour, line, weight }, i): uPlot.Series => {
      const isBars = chart.type === 'column' && !/^(bound|threshold|limit)/.test(chart.series[i].role);
      if (isBars)
        return {
          fill: colour,
          width: 0,
          paths: uPlot.paths.bars!({ size: [0.7, 40] }),
          points: { show: false },
        };
      if (line === 'none')
        return { stroke: colour, paths: () => null, points: { show: true, size: 4, fill: colour } };
      const width = partners[i] === undefined ? weight : 0.001;
      return {
        stroke: colour,
        width,
        dash: DASHES[line],
        spanGaps: chart.type === 'scatter',
        points: { show: false },
      };
    },
  );
}

/** Everything but the size and the hooks. */
export function plotOptions(
  chart: Chart,
  rows: number[],
  textColour: string,
): Omit<uPlot.Options, 'width' | 'height'> {
  const partners = bandPartners(chart);
  const styles = seriesStyles(chart.series.map(({ role }) => role));
  const axis: uPlot.Axis = {
    stroke: textColour,
    font: FONT,
    grid: { stroke: GRID_COLOUR, width: 1 },
    ticks: { show: false },
    gap: 3,
  };
  const suffix = chart.series[0].column.format === 'percent' ? '%' : '';
  const bands = partners.flatMap((partner, i): uPlot.Band[] =>
    partner !== undefined && partner > i
      ? [{ series: [partner + 1, i + 1], fill: bandFill(chart.series[i].role, styles[i].colour) }]
      : [],
  );
  const isBars = chart.type === 'column';
  return {
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), 'Etc/UTC'),
    padding: [8, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: !isBars, y: false }, points: { show: false } },
    scales: {
      x: {
        time: !isBars && isTimeFormat(chart.x.format),
        ...(isBars && { range: [-0.6, rows.length - 0.4] }),
      },
      y: isBars
        ? { range: (_, min, max) => uPlot.rangeNum(Math.min(0, min), Math.max(0, max), 0.1, true) }
        : {},
    },
    axes: [
      { ...axis, size: 22, ...xAxis(chart, rows) },
      {
        ...axis,
        size: (_, ticks) => 10 + 6.5 * Math.max(3, ...(ticks ?? []).map(({ length }) => length)),
        values: (_, ticks) => ticks.map((tick) => tickText(tick) + suffix),
      },
    ],
    series: [{}, ...plotSeries(chart, partners)],
    bands,
  };
}
