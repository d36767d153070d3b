import type { ColumnFormat } from '../column.ts';
import type { SeriesRole } from '../placed.ts';
import type { Chart, ChartSeries, SheetItem, Table } from '../report.ts';
import { changeWords } from '../review/wording.ts';
import { tableOf, type ColumnSpec } from '../table.ts';
import type { Overview, Part } from './overview-schema.ts';

function standingTable({ level, quarters, regions }: Part<'standing'>): Table {
  type Region = (typeof regions)[number];
  const notJudged: ColumnSpec<Region> = [
    'Not judged',
    'integer',
    ({ unjudged = 0 }) => unjudged,
    ({ unjudged }) => (unjudged ? 'warning' : undefined),
  ];
  return tableOf(
    'Elements over the threshold, and those that run out in each quarter, with no upgrade',
    regions,
    [
      [level, 'text', ({ name }) => name],
      ['Over now', 'integer', ({ over }) => over, ({ over }) => (over > 0 ? 'bad' : undefined)],
      ...quarters.map((quarter, i): ColumnSpec<Region> => [
        quarter,
        'integer',
        ({ runOut }) => runOut[i],
        ({ runOut }) => (runOut[i] > 0 ? 'heat2' : undefined),
      ]),
      ['At risk', 'integer', ({ atRisk }) => atRisk, ({ atRisk }) => (atRisk > 0 ? 'warning' : undefined)],
      ...(regions.some(({ unjudged }) => unjudged) ? [notJudged] : []),
      ['Elements', 'integer', ({ elements }) => elements],
    ],
  );
}

function trafficChart({ title, unit, times, history, point, low, high }: Part<'traffic'>): Chart {
  const line = (header: string, role: SeriesRole, values: (number | null)[]): ChartSeries => ({
    column: { header, format: 'number', values },
    role,
  });
  return {
    kind: 'chart',
    type: 'line',
    title,
    yTitle: unit,
    x: { header: 'Date', format: 'date', values: times },
    series: [
      line('History', 'history', history),
      line('Low 80%', 'bound80', low),
      line('High 80%', 'bound80', high),
      line('Forecast', 'forecast', point),
    ],
  };
}

function moneyFormat({ urgent, quarters }: Part<'spending'>): ColumnFormat {
  const amounts = [
    ...urgent.map(({ cost }) => cost),
    ...quarters.flatMap(({ spend, budget = 0 }) => [spend, budget]),
  ];
  return amounts.every(Number.isInteger) ? 'integer' : 'number';
}

/** The quarters run across, under those of the elements. */
function spendTable(spending: Part<'spending'>): Table {
  const { title, sentence, quarters } = spending;
  type Line = [name: string, valueOf: (quarter: (typeof quarters)[number]) => number];
  const lines: Line[] = [['Spend', ({ spend }) => spend]];
  if (quarters.some(({ budget }) => budget !== undefined))
    lines.push(
      ['Budget', ({ budget = 0 }) => budget],
      ['Unspent', ({ budget = 0, spend }) => budget - spend],
    );
  const money = moneyFormat(spending);
  return tableOf(`${title}. ${sentence}`, lines, [
    ['Money', 'text', ([name]) => name],
    ['In all', money, ([, valueOf]) => quarters.reduce((total, quarter) => total + valueOf(quarter), 0)],
    ...quarters.map((quarter): ColumnSpec<Line> => [
      quarter.quarter,
      money,
      ([, valueOf]) => valueOf(quarter),
    ]),
  ]);
}

function orderTable(spending: Part<'spending'>): Table {
  return tableOf('The most urgent orders', spending.urgent, [
    ['Element and upgrade', 'text', ({ element, upgrade }) => `${element}: ${upgrade}`],
    ['Cost', moneyFormat(spending), ({ cost }) => cost],
    ['Order by', 'date', ({ orderBy }) => orderBy],
    ['In service', 'date', ({ inService }) => inService],
    [
      'Days late',
      'integer',
      ({ daysLate }) => daysLate || undefined,
      ({ daysLate }) => (daysLate > 0 ? 'warning' : undefined),
    ],
    ['Days saved', 'integer', ({ daysSaved }) => daysSaved],
  ]);
}

/** Each part that has been worked out, in the order in which a manager asks. */
export function managerPage({ standing, traffic, spending, changes }: Overview): SheetItem[] {
  const items: (SheetItem | false | undefined)[] = [
    standing && standingTable(standing),
    spending && spendTable(spending),
    traffic && trafficChart(traffic),
    spending && spending.urgent.length > 0 && orderTable(spending),
    changes && {
      kind: 'text',
      title: 'What has changed',
      lines: [
        ...changes.lines,
        ...changes.largest.map(({ change, text }) => `${changeWords(change)}: ${text}`),
      ],
    },
  ];
  return items.flatMap((item) => item || []);
}
