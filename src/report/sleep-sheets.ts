import { kilowattHours, type SleepPlan, type SleepWindow } from '../capacity/sleep-plan.ts';
import { counted, formatNumber } from '../common/text.ts';
import { formatTime } from '../series/time.ts';
import type { Report, Sheet, Table } from './report.ts';
import { cellMap, mapTable, networkMap } from './sleep-maps.ts';
import { cellStatus, planNotes, rankedCells, savingSentence } from './sleep-summary.ts';
import { skippedTables, tableOf, type ColumnSpec } from './table.ts';

export const SLEEP_SHEETS = ['Sleep', 'Sleep Windows', 'Sleep Map'] as const;

/** Every square has a colour of its own, which is slow to write to Excel. */
const MOST_MAP_ROWS = 400;

function sectorColumn<Row extends { sector: string }>({ sectorBy }: SleepPlan): ColumnSpec<Row>[] {
  return sectorBy.length > 0 ? [['Sector', 'text', ({ sector }) => sector]] : [];
}

function energyColumn<Row>({ options }: SleepPlan, hoursOf: (row: Row) => number): ColumnSpec<Row>[] {
  return options.watts === undefined
    ? []
    : [['kWh', 'number', (row) => kilowattHours(hoursOf(row), options)]];
}

function windowsTable(plan: SleepPlan): Table {
  const coverColumn: ColumnSpec<SleepWindow> = ['Covered by', 'text', ({ coveredBy }) => coveredBy];
  return tableOf(
    'Windows',
    plan.cells.flatMap((cell) => cell.windows),
    [
      ['Element', 'text', ({ element }) => element],
      ['Off at', 'datetime', ({ start }) => start],
      ['On at', 'datetime', ({ end }) => end],
      ['Hours', 'integer', ({ hours }) => hours],
      ...energyColumn<SleepWindow>(plan, ({ hours }) => hours),
      ['Highest upper bound', 'number', ({ peakUsers }) => peakUsers],
      ...sectorColumn(plan),
      ...(plan.sectorBy.length > 0 ? [coverColumn] : []),
    ],
  );
}

function cellsTable(plan: SleepPlan): Table {
  const cells = rankedCells(plan);
  const sectorColumns: ColumnSpec<(typeof cells)[number]>[] = [
    ['Hours with no room', 'integer', ({ blockedHours }) => blockedHours],
    ['Users it may be given', 'number', ({ capacity }) => capacity],
  ];
  return tableOf('Cells', cells, [
    ['Element', 'text', ({ element }) => element],
    ...sectorColumn(plan),
    ['Status', 'text', (cell) => cellStatus(cell).text, (cell) => cellStatus(cell).tone],
    ['Windows', 'integer', ({ windows }) => windows.length],
    ['Hours asleep', 'integer', ({ sleepHours }) => sleepHours],
    ['Share of the time', 'percent', ({ sleepHours }) => (100 * sleepHours) / plan.options.horizon],
    ...energyColumn<(typeof cells)[number]>(plan, ({ sleepHours }) => sleepHours),
    ...(plan.sectorBy.length > 0 ? sectorColumns : []),
    ['Model', 'text', ({ model }) => model],
  ]);
}

function mapSheet(plan: SleepPlan): Sheet {
  const cells = rankedCells(plan).slice(0, Math.floor(MOST_MAP_ROWS / networkMap(plan).length));
  const rows = cells.flatMap((cell) => cellMap(plan, cell).map((row) => ({ ...row, element: cell.element })));
  const which =
    cells.length < plan.cells.length
      ? `The ${counted(cells.length, 'cell')} that sleep the most`
      : 'Every cell';
  return {
    name: SLEEP_SHEETS[2],
    title: 'Sleep map',
    subtitle: `"off" marks an hour asleep. Other hours show the upper bound of ${plan.options.kpi}, darker for each doubling of the threshold.`,
    lanes: [
      [
        mapTable(`${which}, by day and hour`, rows, 'number', [
          ['Element', 'text', ({ element }) => element],
        ]),
      ],
    ],
  };
}

export function sleepReport(plan: SleepPlan): Report {
  const { kpi, threshold, confidence, shortestWindow } = plan.options;
  const subtitle = `From ${formatTime(plan.start, true)}: runs of ${counted(shortestWindow, 'hour')} or more in which ${kpi} stays under ${formatNumber(threshold)}, each hour with ${formatNumber(confidence)}% confidence.`;
  return [
    {
      name: SLEEP_SHEETS[0],
      title: 'Carrier sleep',
      subtitle,
      lanes: [
        [
          { kind: 'text', title: 'Saving', lines: [savingSentence(plan), ...planNotes(plan)] },
          mapTable('Carriers asleep, by day and hour (darker for more)', networkMap(plan), 'integer'),
        ],
        [cellsTable(plan)],
        skippedTables(plan.skipped),
      ],
    },
    { name: SLEEP_SHEETS[1], title: 'Sleep windows', subtitle, lanes: [[windowsTable(plan)]] },
    mapSheet(plan),
  ];
}
