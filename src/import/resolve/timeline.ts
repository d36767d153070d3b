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
import { noTableError, type Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { axisFor, parseStep, stepOfMinutes, type Axis, type TimeCounts } from './axis.ts';
import { keepOneGranularity, keepOneStep, type Granularity } from './one-step.ts';
import { alignPolls } from './polls.ts';
import { mainSpan, sortedDistinct } from './regularity.ts';
import { rowsWhere, skipTimes } from './skip-times.ts';
import { keepOneStretch } from './step-changes.ts';
import { countTimes, detectAxis } from './step.ts';
import { straySlots } from './strays.ts';
import type { TimedTable } from './times.ts';
import { renumberWeeks } from './week-numbers.ts';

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

function timesWithValues(tables: readonly TimedTable[]): Float64Array {
  const times = sortedDistinct(
    tables.flatMap((one) => one.times.filter((_, code) => one.table.timeHasValue[code])),
  );
  if (times.length > 0) return times;
  throw noTableError(
    `${tables[0].table.name} has no row with both a valid time and a number. Check its dates.`,
  );
}

function findAxis(
  tables: TimedTable[],
  counts: TimeCounts,
  stated?: Step,
  declared?: Step,
): Axis | undefined {
  const [first] = counts.keys();
  const ofOneTime = declared ?? { unit: first % DAY === 0 ? 'day' : 'hour', count: 1 };
  const step = stated ?? (counts.size === 1 ? ofOneTime : undefined);
  return step
    ? axisFor(step, counts)
    : (detectAxis(tables, counts) ?? (declared && axisFor(declared, counts)));
}

/** The grid that the times keep to, or else the one that their polls are moved onto. */
function fitToAxis(
  tables: TimedTable[],
  stated: Step | undefined,
  declared: Step | undefined,
  notes: Notes,
): { tables: TimedTable[]; axis: Axis; counts: TimeCounts } {
  const counts = countTimes(tables);
  const axis = findAxis(tables, counts, stated, declared);
  const polls = alignPolls(tables, counts, axis, stated ?? declared, notes);
  if (polls) {
    const aligned = countTimes(polls.tables);
    return { tables: polls.tables, axis: axisFor(polls.step, aligned), counts: aligned };
  }
  if (axis) return { tables, axis, counts };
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
  renumberWeeks(timed, notes);
  const granularities = keepOneGranularity(timed, stated);
  const minutes = granularities[0]?.minutes;
  const declared =
    Number.isInteger(minutes) || Number.isInteger(1 / minutes) ? stepOfMinutes(minutes) : undefined;
  const kept = keepOneStep(timed, stated, notes);
  keepOneStretch(kept, timesWithValues(kept), stated, notes);
  const [from, to] = mainSpan(timesWithValues(kept));
  const isStray = (time: number): boolean => time < from - 180 * DAY || time > to + 180 * DAY;
  skipTimes(kept, isStray, 'that is far from all the other times. Check the year', notes);
  const { tables, axis, counts } = fitToAxis(kept, stated, declared, notes);
  const isOffGrid = (time: number): boolean => !Number.isNaN(time) && Number.isNaN(axis.slotOf(time));
  skipTimes(tables, isOffGrid, `that lies between the steps (${describeStep(axis.step)})`, notes);
  const strays = straySlots(timesWithValues(tables), counts, axis);
  const isApart = (time: number): boolean => strays.has(axis.slotOf(time));
  if (strays.size > 0)
    skipTimes(tables, isApart, 'that lies apart from the rest of the data. Check the date', notes);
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
