import { DAY, HOUR, MINUTE } from '../../series/time.ts';
import type { Cell } from '../cells.ts';
import { mostly, type Column } from '../layout/layout.ts';
import { isYear } from '../layout/time-columns.ts';
import { namesPeriodEnd, timePartOf, type TimePart } from '../layout/vocabulary.ts';
import { DATE_ORDERS } from '../options.ts';
import type { Table } from '../table/table.ts';
import { clockOfCell, parseClock } from '../values/clock.ts';
import {
  certain,
  dateOf,
  parseAnyDate,
  parseWeek,
  quarterOf,
  weekOf,
  type ParsedDate,
} from '../values/dates.ts';
import { monthOfName } from '../values/month-names.ts';
import { isNumber, readNumber } from '../values/numbers.ts';
import { cellText } from '../values/text.ts';

/** One way to take the time of a table's records from its columns. */
export interface TimeReading {
  /** The date column first. */
  columns: Column[];
  /** By code of the table's times. */
  dates: ParsedDate[];
  /** The hours were numbered 1 to 24. */
  countsHoursFromOne?: boolean;
}

interface TimeColumn {
  column: Column;
  part?: TimePart;
  /** By code of the table's times. */
  cells: Cell[];
  /** Those of `cells` whose records have numbers; the others may be titles and footers. */
  dataCells: Cell[];
}

const NO_DATE = certain(NaN);

/** The time in any order that has one. */
export function anyTime({ dmy, mdy, ymd }: ParsedDate): number {
  return [dmy, mdy].find((time) => !Number.isNaN(time)) ?? ymd;
}

function mapTimes(date: ParsedDate, change: (time: number) => number): ParsedDate {
  const changed = { ...date };
  for (const order of DATE_ORDERS) changed[order] = change(date[order]);
  return changed;
}

function inYear(date: ParsedDate, year: number): ParsedDate {
  const move = (time: number): number => {
    const day = new Date(time);
    return dateOf(year, day.getUTCMonth() + 1, day.getUTCDate()) + (time % DAY);
  };
  return { ...mapTimes(date, move), lacksYear: false };
}

function numberIn(cell: Cell): number {
  return monthOfName(cellText(cell)) ?? Number(/\d+/.exec(cellText(cell))?.[0]);
}

/** Dates from columns of year, and of week, or month and perhaps day, or quarter. */
function splitDates(columns: TimeColumn[]): TimeReading[] {
  const find = (part: TimePart): TimeColumn | undefined =>
    columns.find((one) => one.part === part && mostly(one.dataCells, (cell) => numberIn(cell) <= 53));
  const year = columns.find((one) => one.part === 'year' && mostly(one.dataCells, isYear));
  const [month, day, week, quarter] = [find('month'), find('day'), find('week'), find('quarter')];
  const coarse = week ?? month ?? quarter;
  if (!year || !coarse) return [];
  const parts = month && day ? [month, day] : [coarse];
  const startOf = parts[0] === quarter ? quarterOf : dateOf;
  const dates = year.cells.map((cell, code) => {
    const [first, second = 1] = parts.map((part) => numberIn(part.cells[code]));
    const { value } = readNumber(cell);
    return parts[0] === week ? weekOf(value, first) : certain(startOf(value, first, second));
  });
  return [{ columns: [year, ...parts].map(({ column }) => column), dates }];
}

/** A last resort, since 2015 may as well be a time of day. A year beside other parts of a date is no date alone. */
function bareYears(columns: TimeColumn[]): TimeReading[] {
  const [{ column, cells, dataCells }] = columns;
  if (columns.length > 1 || !mostly(dataCells, isYear)) return [];
  const dates = cells.map((cell) => (isYear(cell) ? certain(dateOf(readNumber(cell).value, 1, 1)) : NO_DATE));
  return [{ columns: [column], dates }];
}

function wholeDates(columns: TimeColumn[]): TimeReading[] {
  const year = columns.find(({ part }) => part === 'year');
  return columns
    .map((one) => ({ ...one, parse: one.part === 'week' ? parseWeek : parseAnyDate }))
    .filter(({ dataCells, parse }) => mostly(dataCells.slice(0, 200), parse))
    .map(({ column, cells, parse }) => {
      const dates = cells.map((cell) => parse(cell) ?? NO_DATE);
      if (!year || !mostly(dates, (date) => date.lacksYear)) return { columns: [column], dates };
      const dated = dates.map((date, code) => inYear(date, readNumber(year.cells[code]).value));
      return { columns: [column, year.column], dates: dated };
    });
}

/** Times of day: as clock times, hours, fractions of a day, or numbers such as 915 for 09:15. */
function clocksOf({ cells, dataCells }: TimeColumn): { clocks: number[]; fromOne: boolean } {
  const numbers = dataCells.filter(isNumber).map((cell) => readNumber(cell).value);
  const isFraction = numbers.every((number) => number <= 1) && !numbers.every(Number.isInteger);
  const digits = mostly(numbers, (n) => n > 2400) ? 6 : mostly(numbers, (n) => n > 24) ? 4 : 2;
  const fromOne = digits === 2 && numbers.includes(24) && !numbers.includes(0);
  const clocks = cells.map((cell) => {
    if (!isNumber(cell)) return clockOfCell(cell) ?? parseClock(cellText(cell))?.sinceMidnight ?? NaN;
    const { value } = readNumber(cell);
    if (isFraction) return Math.round(value * 86_400) * 1000;
    if (digits > 2) return parseClock(String(value).padStart(digits, '0'))?.sinceMidnight ?? NaN;
    return value >= 0 && value <= 24 ? (value - (fromOne ? 1 : 0)) * HOUR : NaN;
  });
  return { clocks, fromOne };
}

function plus(reading: TimeReading, column: Column, lengths: number[]): TimeReading {
  const dates = reading.dates.map((date, code) => mapTimes(date, (time) => time + lengths[code]));
  return { ...reading, columns: [...reading.columns, column], dates };
}

function isWhole({ dates }: TimeReading, unit: number): boolean {
  return !dates.some((date) => anyTime(date) % unit > 0);
}

/** Adds the finest column of clock times to dates that have none, and a column of minutes to whole hours. */
function withTimeOfDay(dated: TimeReading, columns: TimeColumn[]): TimeReading {
  const [clock] = columns
    .filter(
      ({ column, part }) => part === 'hour' || part === 'date' || (!part && !/^min/i.test(column.header)),
    )
    .map((one) => ({ column: one.column, ...clocksOf(one) }))
    .filter(({ clocks }) => mostly(clocks, (time) => !Number.isNaN(time)) || new Set(clocks).size > 2)
    .map((one) => ({
      ...one,
      rank: new Set(one.clocks).size - (namesPeriodEnd(one.column.header) ? 1.5 : 0),
    }))
    .sort((a, b) => b.rank - a.rank);
  let reading = dated;
  if (clock && isWhole(reading, DAY)) {
    reading = { ...plus(reading, clock.column, clock.clocks), countsHoursFromOne: clock.fromOne };
  }
  const minute = columns.find(({ column, part }) => part === 'minute' || /^min(_id)?$/i.test(column.header));
  if (!minute || !isWhole(reading, HOUR)) return reading;
  return plus(
    reading,
    minute.column,
    minute.cells.map((cell) => readNumber(cell).value * MINUTE),
  );
}

/** All the ways in which the table gives times. If the planner has named a date column, only those with it. */
export function timeReadings(table: Table): TimeReading[] {
  const columns = table.timeColumns
    .map((column, position) => {
      const cells = table.times.distinct.map((all) => all[position]);
      const dataCells = cells.filter((_, code) => table.timeHasValue[code]);
      return { column, part: timePartOf(column.header), cells, dataCells };
    })
    .filter(({ column }) => column.use === 'time');
  const dated = [...wholeDates(columns), ...splitDates(columns)];
  if (dated.length === 0 && columns.length > 0) return bareYears(columns);
  const others = columns.filter(({ column }) => !dated.some((reading) => reading.columns.includes(column)));
  const stated = dated.filter((reading) => reading.columns[0].stated);
  return (stated.length > 0 ? stated : dated).map((reading) => withTimeOfDay(reading, others));
}
