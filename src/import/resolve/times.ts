import { DAY, HOUR, MINUTE, type Time } from '../../series/time.ts';
import { mostly } from '../layout/layout.ts';
import { namesPeriodEnd, timePartOf } from '../layout/vocabulary.ts';
import type { Notes } from '../notes.ts';
import { ORDER_NAMES, type DateOrder, type ReadOptions } from '../options.ts';
import type { Table } from '../table/table.ts';
import {
  agreeingOrders,
  ambiguityError,
  dependsOnOrder,
  possibleOrders,
  refuseMixedOrders,
  regularOrders,
  timesIn,
  unswapped,
} from './date-order.ts';
import { withYear } from './missing-year.ts';
import { regularity, sortedDistinct } from './regularity.ts';
import { timeReadings, type TimeReading } from './time-readings.ts';

export interface TimedTable {
  table: Table;
  reading: TimeReading;
  /** By code of the table's times; NaN if the time is not valid. */
  times: Time[];
  /** Present if the dates needed one. */
  dateOrder?: DateOrder;
  assumedYear?: number;
}

interface Undecided {
  table: Table;
  reading: TimeReading;
  orders: DateOrder[];
}

/** A date such as the day a site went on air never changes within an element. */
function changesWithinElement({ labels, times, rows }: Table, reading: Time[]): boolean {
  const first = new Float64Array(labels.distinct.length).fill(NaN);
  for (let record = 0; record < rows.length; record++) {
    const label = labels.codes.at(record);
    const time = reading[times.codes.at(record)];
    if (Math.abs(first[label] - time) > 0) return true;
    if (!Number.isNaN(time)) first[label] = time;
  }
  return false;
}

/** The time at which a row was exported or inserted is finer than its period's, but keeps to no grid. */
function isOnGrid(times: Time[]): boolean {
  return mostly(times, (time) => time % (5 * MINUTE) === 0);
}

/** Whether the times are whole days, in each of which a series has many rows. */
function areCrowdedDays({ labels, kpis, rows }: Table, times: Time[]): boolean {
  const seriesCount = labels.distinct.length * Math.max(1, kpis.distinct.length);
  return (
    !times.some((time) => time % DAY > 0) && rows.length > 2 * seriesCount * sortedDistinct(times).length
  );
}

/**
 * The finest reading; of equally fine ones, the most regular, then a start before an end, then one in no
 * doubt, then local time.
 */
function bestReading(table: Table, readings: TimeReading[]): TimeReading {
  if (readings.length === 1) return readings[0];
  const timed = readings.map((reading) => {
    const regular = regularOrders(possibleOrders(reading), (order) => timesIn(reading, order));
    const orders = agreeingOrders(regular, reading, readings);
    return { reading, orders, times: timesIn(reading, orders[0]) };
  });
  const gridded = timed.filter(({ times }) => isOnGrid(times));
  const isPolled = gridded.every(({ times }) => areCrowdedDays(table, times));
  const rated = timed.map(({ reading, orders, times }) => {
    const isOwnTime = isOnGrid(times) || (isPolled && timePartOf(reading.columns[0].header) === 'date');
    const count = !changesWithinElement(table, times) ? 0 : isOwnTime ? sortedDistinct(times).length : 1;
    const { header } = reading.columns[0];
    const merit =
      (regularity(times) > 0.5 ? 8 : 0) +
      (reading.columns.some((column) => namesPeriodEnd(column.header)) ? 0 : 4) +
      (timePartOf(header) ? 2 : 0) +
      (orders.length === 1 && !reading.dates.some((date) => date.lacksYear) ? 1 : 0) +
      (/\b(raw|utc|gmt)\b/i.test(header) ? 0 : 0.5);
    return { reading, count, merit };
  });
  const finest = Math.max(...rated.map(({ count }) => count));
  return rated.filter(({ count }) => count >= finest * 0.75).sort((a, b) => b.merit - a.merit)[0].reading;
}

function repairSwaps(table: Table, reading: TimeReading, notes: Notes): TimeReading {
  const repaired = unswapped(reading);
  if (!repaired) return reading;
  if (reading.dates.some(dependsOnOrder)) {
    notes.warn(
      `${table.name}: Excel had swapped day and month in the dates that it converted. They were swapped back.`,
    );
    return repaired;
  }
  notes.warn(
    `${table.name}: Excel may have swapped day and month in the dates. If so, import the file instead of pasting it.`,
  );
  return reading;
}

/** Narrows the order of day and month as far as the table alone allows. */
function readAlone(table: Table, stated: DateOrder | undefined, notes: Notes): Undecided {
  const readings = timeReadings(table);
  const best = bestReading(table, readings);
  const reading = repairSwaps(table, best, notes);
  refuseMixedOrders(table, reading);
  const possible = possibleOrders(reading);
  const regular = regularOrders(possible, (order) => timesIn(reading, order));
  const mayBeMonths = reading.dates.some((date) => date.mayBeMonth);
  if (stated && !mayBeMonths) {
    const valid = (order: DateOrder): number =>
      timesIn(reading, order).filter((time) => !Number.isNaN(time)).length;
    if (valid(stated) + 1 >= valid(possible[0]) && valid(stated) > 0) {
      if (regular.length === 1 && possible.includes(stated) && regular[0] !== stated) {
        notes.warn(
          `${table.name}: the dates were read ${ORDER_NAMES[stated]} as set, but look ${ORDER_NAMES[regular[0]]}.`,
        );
      }
      return { table, reading, orders: [stated] };
    }
    notes.warn(`${table.name}: the dates cannot be ${ORDER_NAMES[stated]}, so that setting was not used.`);
  }
  const orders = agreeingOrders(
    regular,
    reading,
    readings.filter((other) => other !== best),
  );
  return { table, reading, orders: mayBeMonths ? orders.slice(0, 1) : orders };
}

/** A file for one day says little by itself. Its like files, or all the files together, may say more. */
function settleTogether(all: Undecided[]): void {
  const headersOf = ({ table }: Undecided): string =>
    table.layout.columns.map(({ header }) => header).join('\n');
  const open = all.filter(({ orders }) => orders.length > 1);
  if (open.length === 0) return;
  const known = new Map<string, Set<DateOrder>>();
  for (const one of all) {
    const tellsOrder =
      one.orders.length === 1 && one.reading.dates.some(({ dmy, mdy }) => !Object.is(dmy, mdy));
    if (tellsOrder)
      known.set(headersOf(one), (known.get(headersOf(one)) ?? new Set<DateOrder>()).add(one.orders[0]));
  }
  const together = regularOrders(['dmy', 'mdy'], (order) =>
    all.flatMap(({ reading, orders }) => timesIn(reading, orders.includes(order) ? order : orders[0])),
  );
  for (const one of open) {
    const ofLikeTables = [...(known.get(headersOf(one)) ?? [])];
    const orders = ofLikeTables.length === 1 ? ofLikeTables : together;
    if (orders.length > 1 || !one.orders.includes(orders[0])) throw ambiguityError(one.table, one.reading);
    one.orders = orders;
  }
}

function noteConventions({ table, reading }: Undecided, notes: Notes): void {
  if (reading.countsHoursFromOne)
    notes.inform(`${table.name}: the hours run from 1 to 24, so hour 1 was read as 00:00.`);
  const offsets = sortedDistinct(reading.dates.map((date) => date.offset ?? NaN));
  if (offsets.at(-1)! - offsets[0] > HOUR) {
    notes.warn(
      `${table.name}: the times are in several time zones. Each was read as the clock time written.`,
    );
  }
}

/** The time of every record. Throws where the order of day and month stays in doubt. */
export function resolveTimes(tables: readonly Table[], options: ReadOptions, notes: Notes): TimedTable[] {
  const all = tables.map((table) => readAlone(table, options.dateOrder, notes));
  settleTogether(all);
  const timed = all.map((one): TimedTable => {
    const { table, reading, orders } = one;
    noteConventions(one, notes);
    const needsOrder = reading.dates.some((date) => dependsOnOrder(date) && !date.mayBeMonth);
    return {
      table,
      reading,
      times: timesIn(reading, orders[0]),
      dateOrder: needsOrder ? orders[0] : undefined,
    };
  });
  const lacksYear = (date: TimeReading['dates'][number], order: DateOrder): boolean =>
    date.lacksYear === true && !(date.mayBeMonth && order === 'dmy');
  const yearless: TimedTable[] = [];
  timed.forEach((one, i) => {
    const dates = one.reading.dates.filter((_, code) => !Number.isNaN(one.times[code]));
    if (mostly(dates, (date) => lacksYear(date, all[i].orders[0]))) yearless.push(one);
    else
      one.times = one.times.map((time, code) =>
        lacksYear(one.reading.dates[code], all[i].orders[0]) ? NaN : time,
      );
  });
  if (yearless.length > 0) assumeYear(yearless, options.year, notes);
  return timed;
}

function assumeYear(tables: TimedTable[], stated: number | undefined, notes: Notes): void {
  const { times, year } = withYear(
    tables.flatMap((one) => one.times),
    stated,
  );
  for (const one of tables) {
    one.times = times.splice(0, one.times.length);
    one.assumedYear = year;
    if (stated !== undefined) continue;
    notes.warn(
      `${one.table.name}: the dates have no year, so they were assumed to begin in ${year}. Set the year if that is wrong.`,
    );
  }
}
