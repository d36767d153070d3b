/** A wall-clock time with no zone: milliseconds since 1970, read with UTC getters on every machine. */
export type Time = number;

export type TimeUnit = 'second' | 'minute' | 'hour' | 'day' | 'week' | 'month';

export interface Step {
  unit: TimeUnit;
  count: number;
}

/** Regular times from `start`. Months step by the calendar. */
export interface Grid {
  start: Time;
  step: Step;
  /** Monthly times fall on the last day of each month. */
  monthEnd?: boolean;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;
export const YEAR = 365.25 * DAY;

const UNIT_LENGTH: Record<TimeUnit, number> = {
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  week: WEEK,
  month: YEAR / 12,
};

/** In milliseconds; a month counts as a twelfth of a year. */
export function stepLength(step: Step): number {
  return UNIT_LENGTH[step.unit] * step.count;
}

export function timeAt(grid: Grid, index: number): Time {
  if (grid.step.unit !== 'month') return grid.start + index * stepLength(grid.step);
  const start = new Date(grid.start);
  const year = start.getUTCFullYear();
  const month = start.getUTCMonth() + index * grid.step.count;
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  const day = grid.monthEnd ? lastDay : Math.min(start.getUTCDate(), lastDay);
  return Date.UTC(year, month, day) + (grid.start - startOfDay(grid.start));
}

export function timesOf(grid: Grid, length: number, from = 0): Float64Array {
  const times = new Float64Array(length);
  for (let i = 0; i < length; i++) times[i] = timeAt(grid, from + i);
  return times;
}

/** The index of the first grid time at or after `time`; negative before the grid starts. */
export function indexAtOrAfter(grid: Grid, time: Time): number {
  let index = Math.ceil((time - grid.start) / stepLength(grid.step)) + 0;
  while (timeAt(grid, index) < time) index++;
  while (timeAt(grid, index - 1) >= time) index--;
  return index;
}

/** The same grid, starting `steps` later. */
export function shiftGrid(grid: Grid, steps: number): Grid {
  return { ...grid, start: timeAt(grid, steps) };
}

export function startOfDay(time: Time): Time {
  return Math.floor(time / DAY) * DAY;
}

/** Whether the grid's times need a clock time to be told in full. */
export function hasClockTime(grid: Grid): boolean {
  return stepLength(grid.step) % DAY !== 0 && grid.step.unit !== 'month' ? true : grid.start % DAY !== 0;
}

/** `2024-03-11`, `2024-03-11 09:00`, or `2024-03-11 09:00:30` if it has seconds. */
export function formatTime(time: Time, withClock = time % DAY !== 0): string {
  const iso = new Date(time).toISOString();
  return withClock ? `${iso.slice(0, 10)} ${iso.slice(11, 19).replace(/:00$/, '')}` : iso.slice(0, 10);
}

/** In the same form for every time of the grid, as a column needs. */
export function formatGridTime(grid: Grid, time: Time): string {
  const text = formatTime(time, hasClockTime(grid));
  return grid.step.unit === 'second' && time % MINUTE === 0 ? `${text}:00` : text;
}

let lastTimes = { key: '', texts: [] as string[] };

/** `formatGridTime` of `length` times from index `first`. Most series of a network share their times, so the last ones are kept. */
export function timeTexts(grid: Grid, first: number, length: number): readonly string[] {
  const key = JSON.stringify([grid, first, length]);
  if (key !== lastTimes.key) {
    lastTimes = {
      key,
      texts: Array.from({ length }, (_, i) => formatGridTime(grid, timeAt(grid, first + i))),
    };
  }
  return lastTimes.texts;
}

export function formatDate(time: Time): string {
  return formatTime(time, false);
}

/** Reads what `formatTime` writes. Anything else, an impossible date included, gives undefined. */
export function parseIsoTime(text: string): Time | undefined {
  const match = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?))?$/.exec(text.trim());
  if (!match) return undefined;
  const time = Date.parse(`${match[1]}T${match[2] ?? '00:00'}Z`);
  return !Number.isNaN(time) && formatTime(time, false) === match[1] ? time : undefined;
}

/** "day", "15 minutes". */
export function describeStep({ unit, count }: Step): string {
  return count === 1 ? unit : `${count} ${unit}s`;
}

/** The moment just after a period that ends at `last`. A date with no clock time covers that whole day. */
export function periodEnd(last: Time): Time {
  return last % DAY === 0 ? last + DAY : last + 1;
}
