import { HeadroomError } from '../../common/errors.ts';
import { DAY, formatTime, startOfDay, type Time } from '../../series/time.ts';
import { cellAddress } from '../cells.ts';
import { indices, mostly } from '../layout/layout.ts';
import { quoted } from '../notes.ts';
import { DATE_ORDERS, type DateOrder } from '../options.ts';
import { IN_HEADER, type Table } from '../table/table.ts';
import { certain, dateOf, type ParsedDate } from '../values/dates.ts';
import { cellText } from '../values/text.ts';
import { clearlyMostRegular, regularity } from './regularity.ts';
import { anyTime, type TimeReading } from './time-readings.ts';

export function timesIn({ dates }: Pick<TimeReading, 'dates'>, order: DateOrder): Time[] {
  return dates.map((date) => date[order]);
}

export function dependsOnOrder({ dmy, mdy, ymd }: ParsedDate): boolean {
  return !Object.is(dmy, mdy) || !Object.is(dmy, ymd);
}

/** The orders that make the most dates valid. Of those that give the same times, only the first. */
export function possibleOrders({ dates }: TimeReading): DateOrder[] {
  const valid = DATE_ORDERS.map((order) => dates.filter((date) => !Number.isNaN(date[order])).length);
  const orders = DATE_ORDERS.filter((_, i) => valid[i] === Math.max(...valid));
  const isSame = (a: DateOrder, b: DateOrder): boolean => dates.every((date) => Object.is(date[a], date[b]));
  return orders.filter((order, i) => !orders.slice(0, i).some((earlier) => isSame(order, earlier)));
}

/** Narrows the orders to the one that gives a regular series. Year first is rare, so it must win outright. */
export function regularOrders(
  orders: DateOrder[],
  timesOf: (order: DateOrder) => Iterable<Time>,
): DateOrder[] {
  if (orders.length < 2) return orders;
  const scores = orders.map((order) => regularity(timesOf(order)));
  const best = clearlyMostRegular(scores);
  if (best !== undefined) return [orders[best]];
  return orders.includes('ymd') ? regularOrders(orders.slice(0, -1), timesOf) : orders;
}

/** The orders under which the reading gives the same days as another column that leaves no doubt. */
export function agreeingOrders(
  orders: DateOrder[],
  reading: TimeReading,
  others: TimeReading[],
): DateOrder[] {
  const sure = others.filter((other) => possibleOrders(other).length === 1);
  const agrees = (order: DateOrder): boolean =>
    sure.some((other) => {
      const times = timesIn(other, possibleOrders(other)[0]);
      return mostly(
        indices(times.length),
        (code) => Math.abs(reading.dates[code][order] - times[code]) <= DAY,
      );
    });
  const agreeing = orders.filter(agrees);
  return agreeing.length === 1 ? agreeing : orders;
}

/** The first cell with the given time, and its text. */
export function timeExample(table: Table, { columns }: TimeReading, code: number): string {
  let record = 0;
  while (record < table.rows.length - 1 && table.times.codes.at(record) !== code) record++;
  const textIn = (column: (typeof columns)[number]): string =>
    cellText(table.times.distinct[code][table.timeColumns.indexOf(column)]);
  const { index } = columns[0];
  const place = index === IN_HEADER ? 'a header' : cellAddress(table.rows.at(record), index);
  return `${place} is ${quoted(columns.map(textIn).join(' '))}`;
}

export function ambiguityError(table: Table, reading: TimeReading): HeadroomError {
  const code = Math.max(
    0,
    reading.dates.findIndex(({ dmy, mdy }) => Math.abs(dmy - mdy) > 0),
  );
  const { dmy, mdy, lacksYear } = reading.dates[code];
  const [dayFirst, monthFirst] = [dmy, mdy].map((time) => formatTime(time, false).slice(lacksYear ? 5 : 0));
  return new HeadroomError(
    'input',
    `${table.name}: the dates could be day first or month first. ${timeExample(table, reading, code)}, ` +
      `which is ${dayFirst} or ${monthFirst}. Say which order they are in.`,
    'date-order',
  );
}

/** Refuses a column in which several days can only be day first, and several only month first. */
export function refuseMixedOrders(table: Table, reading: TimeReading): void {
  const only = (order: DateOrder, other: DateOrder): number[] =>
    indices(reading.dates.length).filter((code) => {
      const date = reading.dates[code];
      return !date.mayBeMonth && !Number.isNaN(date[order]) && Number.isNaN(date[other]);
    });
  const sides = [only('dmy', 'mdy'), only('mdy', 'dmy')];
  const isMixed = sides.every((codes) => codes.length > 1);
  if (!isMixed) return;
  const [dayFirst, monthFirst] = sides.map(([code]) => timeExample(table, reading, code));
  throw new HeadroomError(
    'input',
    `${table.name} has dates both day first (${dayFirst}) and month first (${monthFirst}). ` +
      'Put each export in a sheet or file of its own.',
  );
}

/**
 * Excel turns the dates that fit its own locale into real ones, and leaves the rest as text. If the export had
 * the other order, the real ones have day and month swapped. Gives them swapped back, if that is as regular
 * or more so.
 */
export function unswapped(reading: TimeReading): TimeReading | undefined {
  const converted = reading.dates.filter((date) => date.isConverted);
  if (converted.length === 0 || converted.some(({ dmy }) => new Date(dmy).getUTCDate() > 12))
    return undefined;
  const dates = reading.dates.map((date) => {
    if (!date.isConverted) return date;
    const day = new Date(date.dmy);
    const swapped = dateOf(day.getUTCFullYear(), day.getUTCDate(), day.getUTCMonth() + 1);
    return certain(swapped + date.dmy - startOfDay(date.dmy));
  });
  const scores = [reading.dates, dates].map((all) => regularity(all.map(anyTime)));
  // The first of each month is far more likely than a run of days in January.
  const isMonthly = converted.every(({ dmy }) => new Date(dmy).getUTCDate() === 1);
  const isTie = scores[1] >= 1 && !isMonthly && new Set(converted.map(({ dmy }) => startOfDay(dmy))).size > 2;
  return clearlyMostRegular(scores) === 1 || isTie ? { ...reading, dates } : undefined;
}
