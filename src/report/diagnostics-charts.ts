import type { Diagnostics } from '../forecast/diagnostics.ts';
import { timesOf } from '../series/time.ts';
import { timeFormatOf } from './format.ts';
import type { Column, ColumnFormat } from './column.ts';
import type { Chart, Table } from './report.ts';
import { padded, stacked } from './table.ts';

export interface DiagnosticItem {
  title: string;
  reading: string;
  chart?: Chart;
}

/** Of the season and the remainder, this many of the longest cycle are drawn; more would be a blur. */
const CYCLES_DRAWN = 4;
const FEWEST_POINTS_DRAWN = 90;

/** One table for all series, each below the last, and the items that draw one series' rows. */
interface Section {
  table: Table;
  itemsOf(index: number): DiagnosticItem[];
}

/** For each series, six items: two of the decomposition, ACF, PACF, residual ACF and Q-Q. */
export function drawDiagnostics(list: readonly Diagnostics[]): {
  items: DiagnosticItem[][];
  tables: Table[];
} {
  if (list.length === 0) return { items: [], tables: [] };
  const sections = [decompositionSection(list), correlationSection(list), quantileSection(list)];
  return {
    items: list.map((_, index) => sections.flatMap((section) => section.itemsOf(index))),
    tables: sections.map(({ table }) => table),
  };
}

interface Stack {
  column(header: string, source: (each: Diagnostics) => ArrayLike<number>, format?: ColumnFormat): Column;
  table(title: string, columns: Column[]): Table;
  /** Of one series: its first `count` rows. */
  rows(index: number, count?: number): NonNullable<Chart['rows']>;
}

function stackOf(list: readonly Diagnostics[], lengthOf: (each: Diagnostics) => number): Stack {
  const lengths = list.map(lengthOf);
  const names = (header: string, key: 'element' | 'kpi'): Column => ({
    header,
    format: 'text',
    values: list.flatMap((each, i) => new Array<string>(lengths[i]).fill(each[key])),
  });
  return {
    column: (header, source, format = 'number') => ({
      header,
      format,
      values: stacked(list.map((each, i) => padded(source(each), 0, lengths[i]))),
    }),
    table: (title, columns) => ({
      kind: 'table',
      title,
      columns: [names('Element', 'element'), names('KPI', 'kpi'), ...columns],
    }),
    rows(index, count = lengths[index]) {
      const from = lengths.slice(0, index).reduce((a, b) => a + b, 0);
      return { from, to: from + count };
    },
  };
}

function itemOf(reading: string, chart: Omit<Chart, 'kind'> & Required<Pick<Chart, 'rows'>>): DiagnosticItem {
  const hasRows = chart.rows.to > chart.rows.from;
  return { title: chart.title, reading, ...(hasRows && { chart: { kind: 'chart', ...chart } }) };
}

function decompositionSection(list: readonly Diagnostics[]): Section {
  const stack = stackOf(list, ({ decomposition }) => decomposition.values.length);
  const timeFormat = timeFormatOf(list[0].grid);
  const x = stack.column('Time', (each) => timesOf(each.grid, each.decomposition.values.length), timeFormat);
  const history = stack.column('Cleaned history', ({ decomposition }) => decomposition.values);
  const trend = stack.column('Trend', ({ decomposition }) => decomposition.trend);
  const season = stack.column('Season', ({ decomposition }) => decomposition.seasonal);
  const remainder = stack.column('Remainder', ({ decomposition }) => decomposition.remainder);
  return {
    table: stack.table('Decomposition', [x, history, trend, season, remainder]),
    itemsOf(index) {
      const { reading, remainderReading, seasons } = list[index].decomposition;
      const rows = stack.rows(index);
      const recent = Math.max(FEWEST_POINTS_DRAWN, CYCLES_DRAWN * (seasons.at(-1) ?? Infinity));
      return [
        itemOf(reading, {
          type: 'line',
          title: 'Trend',
          x,
          series: [
            { column: history, role: 'fitted' },
            { column: trend, role: 'history' },
          ],
          rows,
        }),
        itemOf(remainderReading, {
          type: 'line',
          title: 'Season and remainder',
          x,
          series: [
            { column: remainder, role: 'fitted' },
            { column: season, role: 'history' },
          ],
          rows: { from: Math.max(rows.from, rows.to - recent), to: rows.to },
        }),
      ];
    },
  };
}

function correlationSection(list: readonly Diagnostics[]): Section {
  const lengthOf = ({ acf, residualAcf }: Diagnostics): number =>
    Math.max(acf.values.length, residualAcf.values.length);
  const stack = stackOf(list, lengthOf);
  const x = stack.column('Lag', (each) => new Float64Array(lengthOf(each)).map((_, i) => i + 1), 'integer');
  const limits = (header: string, key: 'acf' | 'residualAcf'): Column[] => [
    stack.column(`${header}, low`, (each) => each[key].values.map(() => -each[key].limit)),
    stack.column(`${header}, high`, (each) => each[key].values.map(() => each[key].limit)),
  ];
  const historyLimits = limits('Chance', 'acf');
  const errorLimits = limits('Residual chance', 'residualAcf');
  const correlograms = (
    [
      ['acf', 'ACF', 'Likeness to earlier values', historyLimits],
      ['pacf', 'PACF', 'What each lag adds', historyLimits],
      ['residualAcf', 'Residual ACF', 'Pattern left in the errors', errorLimits],
    ] as const
  ).map(([key, name, meaning, bounds]) => ({
    key,
    title: `${meaning} (${name})`,
    column: stack.column(name, (each) => each[key].values),
    bounds,
  }));
  const [acf, pacf, residualAcf] = correlograms.map(({ column }) => column);
  return {
    table: stack.table('Correlations', [x, acf, pacf, ...historyLimits, residualAcf, ...errorLimits]),
    itemsOf: (index) =>
      correlograms.map(({ key, title, column, bounds: [low, high] }) =>
        itemOf(list[index][key].reading, {
          type: 'column',
          title,
          x,
          series: [
            { column, role: 'series' },
            { column: low, role: 'bound80', name: 'Low 95%' },
            { column: high, role: 'bound80', name: 'High 95%' },
          ],
          rows: stack.rows(index, list[index][key].values.length),
        }),
      ),
  };
}

function quantileSection(list: readonly Diagnostics[]): Section {
  const stack = stackOf(list, ({ qq }) => qq.observed.length);
  const expected = stack.column('Normal quantile', ({ qq }) => qq.expected);
  const observed = stack.column('Error', ({ qq }) => qq.observed);
  return {
    table: stack.table('Q-Q plot', [expected, observed]),
    itemsOf: (index) => [
      itemOf(list[index].qq.reading, {
        type: 'scatter',
        title: 'Errors against a bell curve (Q-Q)',
        x: expected,
        series: [
          { column: observed, role: 'points' },
          { column: expected, role: 'threshold', name: 'Bell curve' },
        ],
        yTitle: 'Standard deviations',
        rows: stack.rows(index),
      }),
    ],
  };
}
