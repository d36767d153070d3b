import { HeadroomError } from '../../common/errors.ts';
import { formatNumber } from '../../common/text.ts';
import {
  DAY,
  MINUTE,
  describeStep,
  formatTime,
  stepLength,
  timeAt,
  type Grid,
  type Step,
} from '../../series/time.ts';
import { namesPeriodEnd } from '../layout/vocabulary.ts';
import { LIMITS, limitError } from '../limits.ts';
import { RowList, noTableError, type Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { axisFor, parseStep, stepOfMinutes, type Axis } from './axis.ts';
import { timeExample } from './date-order.ts';
import { keepOneGranularity, keepOneStep, type Granularity } from './one-step.ts';
import { mainSpan, sortedDistinct } from './regularity.ts';
import { countTimes, detectAxis } from './step.ts';
import type { TimedTable } from './times.ts';

export interface PlacedTable extends TimedTable {
  /** The grid index of each of the table's times; -1 where its records are skipped. */
  slots: Int32Array;
}

export interface Timeline {
  grid: Grid;
  length: number;
  tables: PlacedTable[];
  /** Those that rows declare. Only the first is on the grid. */
  granularities: Granularity[];
}

/** The rows whose time passes the test, and one of their cells; undefined if there are none. */
function rowsWhere(one: TimedTable, test: (time: number) => boolean): string | undefined {
  const passes = one.times.map(test);
  if (!passes.includes(true)) return undefined;
  const { table, reading } = one;
  const rows = new RowList();
  let example: number | undefined;
  for (let record = 0; record < table.rows.length; record++) {
    const code = table.times.codes.at(record);
    if (!passes[code]) continue;
    rows.add(table.rows.at(record));
    example ??= code;
  }
  return example === undefined ? undefined : `${rows}, where ${timeExample(table, reading, example)}`;
}

function skipTimes(
  tables: TimedTable[],
  test: (time: number) => boolean,
  reason: string,
  notes: Notes,
): void {
  for (const one of tables) {
    const rows = rowsWhere(one, test);
    if (rows) notes.warn(`${one.table.name}: skipped ${rows}: ${reason}.`);
    one.times = one.times.map((time) => (test(time) ? NaN : time));
  }
}

function timesWithValues(tables: readonly TimedTable[]): Float64Array {
  const times = sortedDistinct(
    tables.flatMap((one) => one.times.filter((_, code) => one.table.timeHasValue[code])),
  );
  if (times.length > 0) return times;
  throw noTableError(
    `${tables[0].table.name} has no row with both a valid time and a number. Check its dates.`,
  );
}

function findAxis(tables: TimedTable[], stated: Step | undefined, declared: Step | undefined): Axis {
  const counts = countTimes(tables);
  const [first] = counts.keys();
  const ofOneTime = declared ?? { unit: first % DAY === 0 ? 'day' : 'hour', count: 1 };
  const step = stated ?? (counts.size === 1 ? ofOneTime : undefined);
  const axis = step
    ? axisFor(step, counts)
    : (detectAxis(tables, counts) ?? (declared && axisFor(declared, counts)));
  if (axis) return axis;
  throw new HeadroomError(
    'input',
    `The times in ${tables[0].table.name} follow no regular step. Check the time column, or set the step.`,
    'step',
  );
}

/** Times are the starts of their periods, so a table that gives only the ends is moved one step back. */
function moveEndsToStarts(tables: TimedTable[], step: Step, notes: Notes): void {
  for (const one of tables) {
    const end = one.reading.columns.find(({ header }) => namesPeriodEnd(header));
    if (!end || stepLength(step) >= DAY) continue;
    one.times = one.times.map((time) => time - stepLength(step));
    notes.inform(
      `${one.table.name}: ${end.header} gives the end of each period. Times are shown as its start.`,
    );
  }
}

function place(
  one: TimedTable,
  axis: Axis,
  first: number,
  timeline: Pick<Timeline, 'grid' | 'length'>,
  notes: Notes,
): PlacedTable {
  const slotOf = (time: number): number => {
    const slot = axis.slotOf(time) - first;
    return slot >= 0 && slot < timeline.length ? slot : -1;
  };
  const isMoved = (time: number): boolean =>
    slotOf(time) >= 0 && Math.abs(timeAt(timeline.grid, slotOf(time)) - time) >= MINUTE;
  const moved = rowsWhere(one, isMoved);
  if (moved) notes.inform(`${one.table.name}: moved onto the grid (${describeStep(axis.step)}): ${moved}.`);
  return { ...one, slots: Int32Array.from(one.times, slotOf) };
}

/** Puts all the tables on one regular grid, and reports the rows that cannot go on it. */
export function buildTimeline(given: readonly TimedTable[], options: ReadOptions, notes: Notes): Timeline {
  const timed = given.map((one) => ({ ...one }));
  const stated = options.step ? parseStep(options.step) : undefined;
  skipTimes(timed, Number.isNaN, 'that is not a valid time', notes);
  const granularities = keepOneGranularity(timed, stated);
  const minutes = granularities[0]?.minutes;
  const declared = Number.isInteger(minutes) ? stepOfMinutes(minutes) : undefined;
  const tables = keepOneStep(timed, stated, notes);
  const [from, to] = mainSpan(timesWithValues(tables));
  const isStray = (time: number): boolean => time < from - 180 * DAY || time > to + 180 * DAY;
  skipTimes(tables, isStray, 'that is far from all the other times. Check the year', notes);
  const axis = findAxis(tables, stated, declared);
  const isOffGrid = (time: number): boolean => !Number.isNaN(time) && Number.isNaN(axis.slotOf(time));
  skipTimes(tables, isOffGrid, `that lies between the steps (${describeStep(axis.step)})`, notes);
  moveEndsToStarts(tables, axis.step, notes);
  const times = timesWithValues(tables);
  const first = axis.slotOf(times[0]);
  const timeline = { grid: axis.gridFrom(first), length: axis.slotOf(times.at(-1)!) - first + 1 };
  if (timeline.length > LIMITS.gridLength) {
    throw limitError(
      `The times run from ${formatTime(times[0])} to ${formatTime(times.at(-1)!)}, which is over ` +
        `${formatNumber(LIMITS.gridLength)} steps (${describeStep(axis.step)}). Look for a mistyped year.`,
    );
  }
  return {
    ...timeline,
    granularities,
    tables: tables.map((one) => place(one, axis, first, timeline, notes)),
  };
}
