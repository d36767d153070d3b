import { counted, formatNumber } from '../common/text.ts';
import { formatTime } from '../series/time.ts';
import { kilowattHours, type SleepSchedule, type SleepWindow } from '../sleep/schedule.ts';
import type { Report, Sheet, Table } from './report.ts';
import { cellMap, mapTable, networkMap } from './sleep-maps.ts';
import { cellStatus, rankedCells, savingSentence, scheduleNotes } from './sleep-summary.ts';
import { bulkTable, mainTable, skippedTables, tableOf, type ColumnSpec } from './table.ts';

export const SLEEP_SHEETS = ['Sleep', 'Sleep Windows', 'Sleep Map'] as const;

/** Every square has a colour of its own, which is slow to write to Excel. */
const MOST_MAP_ROWS = 400;

function sectorColumn<Row extends { sector: string }>({ sectorBy }: SleepSchedule): ColumnSpec<Row>[] {
  return sectorBy.length > 0 ? [['Sector', 'text', ({ sector }) => sector]] : [];
}

function energyColumn<Row>({ options }: SleepSchedule, hoursOf: (row: Row) => number): ColumnSpec<Row>[] {
  return options.watts === undefined
    ? []
    : [['kWh', 'number', (row) => kilowattHours(hoursOf(row), options)]];
}

function windowsTable(schedule: SleepSchedule): Table {
  const coverColumn: ColumnSpec<SleepWindow> = ['Covered by', 'text', ({ coveredBy }) => coveredBy];
  return tableOf(
    'Windows',
    schedule.cells.flatMap((cell) => cell.windows),
    [
      ['Element', 'text', ({ element }) => element],
      ['Off at', 'datetime', ({ start }) => start],
      ['On at', 'datetime', ({ end }) => end],
      ['Hours', 'integer', ({ hours }) => hours],
      ...energyColumn<SleepWindow>(schedule, ({ hours }) => hours),
      ['Highest upper bound', 'number', ({ peakUsers }) => peakUsers],
      ...sectorColumn(schedule),
      ...(schedule.sectorBy.length > 0 ? [coverColumn] : []),
    ],
  );
}

function cellsTable(schedule: SleepSchedule): Table {
  const cells = rankedCells(schedule);
  const sectorColumns: ColumnSpec<(typeof cells)[number]>[] = [
    ['Hours with no room', 'integer', ({ blockedHours }) => blockedHours],
    ['Users it may be given', 'number', ({ capacity }) => capacity],
  ];
  return tableOf('Cells', cells, [
    ['Element', 'text', ({ element }) => element],
    ...sectorColumn(schedule),
    ['Status', 'text', (cell) => cellStatus(cell).text, (cell) => cellStatus(cell).tone],
    ['Windows', 'integer', ({ windows }) => windows.length],
    ['Hours asleep', 'integer', ({ sleepHours }) => sleepHours],
    ['Share of the time', 'percent', ({ sleepHours }) => (100 * sleepHours) / schedule.options.horizon],
    ...energyColumn<(typeof cells)[number]>(schedule, ({ sleepHours }) => sleepHours),
    ...(schedule.sectorBy.length > 0 ? sectorColumns : []),
    ['Model', 'text', ({ model }) => model],
  ]);
}

function mapSheet(schedule: SleepSchedule): Sheet {
  const cells = rankedCells(schedule).slice(0, Math.floor(MOST_MAP_ROWS / networkMap(schedule).length));
  const rows = cells.flatMap((cell) =>
    cellMap(schedule, cell).map((row) => ({ ...row, element: cell.element })),
  );
  const which =
    cells.length < schedule.cells.length
      ? `The ${counted(cells.length, 'cell')} that sleep the most`
      : 'Every cell';
  return {
    name: SLEEP_SHEETS[2],
    title: 'Sleep map',
    subtitle: `"off" marks an hour asleep. Other hours show the upper bound of ${schedule.options.kpi}, darker for each doubling of the threshold.`,
    items: [
      mapTable('Carriers asleep, by day and hour (darker for more)', networkMap(schedule), 'integer', [
        ['Element', 'text', () => 'All'],
      ]),
      mapTable(`${which}, by day and hour`, rows, 'number', [['Element', 'text', ({ element }) => element]]),
    ],
  };
}

export function sleepReport(schedule: SleepSchedule): Report {
  const { kpi, threshold, confidence, shortestWindow } = schedule.options;
  const subtitle = `From ${formatTime(schedule.start, true)}: runs of ${counted(shortestWindow, 'hour')} or more in which ${kpi} stays under ${formatNumber(threshold)}, each hour with ${formatNumber(confidence)}% confidence.`;
  return [
    {
      name: SLEEP_SHEETS[0],
      title: 'Carrier sleep',
      subtitle,
      items: [
        { kind: 'text', title: 'Saving', lines: [savingSentence(schedule), ...scheduleNotes(schedule)] },
        mainTable('Cells', cellsTable(schedule)),
        ...skippedTables(schedule.skipped),
      ],
    },
    {
      name: SLEEP_SHEETS[1],
      title: 'Sleep windows',
      subtitle,
      items: [bulkTable('Windows', windowsTable(schedule))],
    },
    mapSheet(schedule),
  ];
}
