import { counted, formatNumber } from '../common/text.ts';
import { formatTime } from '../series/time.ts';
import type { SleepSchedule } from '../sleep/schedule.ts';
import type { Report, Sheet } from './report.ts';
import { CELL_COLUMNS, WINDOW_COLUMNS } from './sleep-columns.ts';
import { cellMap, mapTable, networkMap } from './sleep-maps.ts';
import { rankedCells, savingSentence, scheduleNotes } from './sleep-summary.ts';
import { bulkTable, mainTable, skippedTables, tableOf } from './table.ts';

export const SLEEP_SHEETS = ['Sleep', 'Sleep Windows', 'Sleep Map'] as const;
export const CELLS_TITLE = 'Cells';
export const SAVING_TITLE = 'Saving';

/** Every square has a colour of its own, which is slow to write to Excel. */
const MOST_MAP_ROWS = 400;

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
  const windows = schedule.cells.flatMap((cell) => cell.windows);
  const subtitle = `From ${formatTime(schedule.start, true)}: runs of ${counted(shortestWindow, 'hour')} or more in which ${kpi} stays under ${formatNumber(threshold)}, each hour with ${formatNumber(confidence)}% confidence.`;
  return [
    {
      name: SLEEP_SHEETS[0],
      title: 'Carrier sleep',
      subtitle,
      items: [
        { kind: 'text', title: SAVING_TITLE, lines: [savingSentence(schedule), ...scheduleNotes(schedule)] },
        mainTable('Cells', tableOf(CELLS_TITLE, rankedCells(schedule), CELL_COLUMNS.sheet(schedule))),
        ...skippedTables(schedule.skipped),
      ],
    },
    {
      name: SLEEP_SHEETS[1],
      title: 'Sleep windows',
      subtitle,
      items: [bulkTable('Windows', tableOf('Windows', windows, WINDOW_COLUMNS.sheet(schedule)))],
    },
    mapSheet(schedule),
  ];
}
