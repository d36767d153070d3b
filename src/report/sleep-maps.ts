import { DAY, HOUR, startOfDay, type Time } from '../series/time.ts';
import type { CellSchedule, SleepSchedule } from '../sleep/schedule.ts';
import type { Tone } from './column.ts';
import type { Table } from './report.ts';
import { tableOf, type ColumnSpec } from './table.ts';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const HEAT: Tone[] = ['heat1', 'heat2', 'heat3', 'heat4'];
const HOURS_OF_DAY = Array.from({ length: 24 }, (_, hour) => hour);

/** One square of a day-by-hour map. */
export interface MapSquare {
  value: number | string;
  tone?: Tone;
}

/** A day's 24 squares; undefined for an hour outside the plan. */
export interface MapRow {
  day: Time;
  squares: (MapSquare | undefined)[];
}

export function weekdayOf(time: Time): string {
  return WEEKDAYS[new Date(time).getUTCDay()];
}

export function hourLabel(hour: number): string {
  return String(hour).padStart(2, '0');
}

function byDay(start: Time, squares: MapSquare[]): MapRow[] {
  const firstDay = startOfDay(start);
  const firstHour = Math.floor((start - firstDay) / HOUR);
  return Array.from({ length: Math.ceil((firstHour + squares.length) / 24) }, (_, day) => ({
    day: firstDay + day * DAY,
    squares: HOURS_OF_DAY.map((hour) => squares[24 * day + hour - firstHour]),
  }));
}

/** `steps` up to 1 is the palest tone, and 0 or less has none. */
function heatOf(steps: number): Tone | undefined {
  return steps > 0 ? HEAT[Math.min(HEAT.length, Math.ceil(steps)) - 1] : undefined;
}

function carriersAsleep({ start, options }: SleepSchedule, cells: readonly CellSchedule[]): number[] {
  const counts = new Array<number>(options.horizon).fill(0);
  for (const { windows } of cells) {
    for (const window of windows) {
      for (let time = window.start; time < window.end; time += HOUR) counts[(time - start) / HOUR]++;
    }
  }
  return counts;
}

/** How many carriers sleep in each hour. */
export function networkMap(schedule: SleepSchedule): MapRow[] {
  const counts = carriersAsleep(schedule, schedule.cells);
  const most = Math.max(...counts);
  return byDay(
    schedule.start,
    counts.map((value) => ({ value, tone: heatOf((HEAT.length * value) / most) })),
  );
}

/** "off" where the cell sleeps, and elsewhere the upper bound of its users: a tone deeper for each doubling of the threshold. */
export function cellMap(schedule: SleepSchedule, cell: CellSchedule): MapRow[] {
  const squares = carriersAsleep(schedule, [cell]).map((asleep, hour): MapSquare =>
    asleep
      ? { value: 'off', tone: 'good' }
      : { value: cell.upper[hour], tone: heatOf(Math.log2(cell.upper[hour] / schedule.options.threshold)) },
  );
  return byDay(schedule.start, squares);
}

export function mapTable<Row extends MapRow>(
  title: string,
  rows: Row[],
  format: 'integer' | 'number',
  leading: ColumnSpec<Row>[] = [],
): Table {
  return tableOf(title, rows, [
    ...leading,
    ['Date', 'date', ({ day }) => day],
    ['Day', 'text', ({ day }) => weekdayOf(day)],
    ...HOURS_OF_DAY.map((hour): ColumnSpec<Row> => [
      hourLabel(hour),
      format,
      ({ squares }) => squares[hour]?.value,
      ({ squares }) => squares[hour]?.tone,
    ]),
  ]);
}
