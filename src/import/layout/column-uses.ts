import { DAY } from '../../series/time.ts';
import { columnLetters, type Cell } from '../cells.ts';
import type { ColumnRole, ReadOptions } from '../options.ts';
import { clockOfCell } from '../values/clock.ts';
import { parseAnyDate } from '../values/dates.ts';
import { periodMinutes } from '../values/durations.ts';
import { isNumber, plainDigits, readNumber } from '../values/numbers.ts';
import { cellText, isBlank } from '../values/text.ts';
import { markFixedColumns } from './fixed-columns.ts';
import { holdsFlags } from './flags.ts';
import { distinctNames } from './header-names.ts';
import { indices, mostly, type Column, type ColumnUse, type Header, type Row } from './layout.ts';
import { holdsDates, isDateOrYear, presentCells, statedRole } from './time-columns.ts';
import * as words from './vocabulary.ts';

const USE_OF_ROLE: Record<ColumnRole, ColumnUse> = {
  time: 'time',
  element: 'label',
  attribute: 'label',
  kpi: 'value',
  'kpi-name': 'kpi-name',
  ignore: 'ignore',
};
/** Hours may be written 235959, and weeks and months with their year in front. */
const GREATEST_PART: Record<words.TimePart, number> = {
  date: 235_959,
  hour: 235_959,
  minute: 59,
  weekday: 7,
  quarter: 4,
  day: 366,
  week: 210_053,
  month: 210_012,
  year: 2100,
};
/** Enough cells to tell a column's kind. */
const TRIAL_CELLS = 60;
/** No table mixes more lengths of period. */
const MOST_PERIODS = 3;

interface Sampled {
  index: number;
  name: string;
  /** Those that are not missing. */
  cells: Cell[];
}

interface TimeFacts {
  dateColumns: Set<number>;
  /** Whether a date column has times of day, so that no column of hours is needed. */
  hasClock: boolean;
  hasHour: boolean;
  hasSeveralDates: boolean;
  timesInHeader: boolean;
}

function spreadSample(cells: Cell[]): Cell[] {
  const stride = Math.ceil(cells.length / TRIAL_CELLS);
  return cells.filter((_, i) => i % stride === 0);
}

/** "Data" is a date in Portuguese and a volume in English. */
function mayBeKpi({ name, cells }: Sampled): boolean {
  return words.hasOtherMeaning(name) && cells.some(isNumber);
}

function timeFacts(all: Sampled[], timesInHeader: boolean, options: ReadOptions): TimeFacts {
  const columns = timesInHeader ? [] : all;
  const found = columns.filter(({ name, cells }) => holdsDates(name, spreadSample(cells), options));
  const sure = found.filter((column) => !mayBeKpi(column) || statedRole(options, column.name));
  const dated = sure.length > 0 ? sure : found;
  const hasClock = ({ cells }: Sampled): boolean =>
    cells.some((cell) => {
      const date = parseAnyDate(cell);
      return date && (date.dmy || date.mdy) % DAY > 0;
    });
  const isNamed = ({ name }: Sampled): unknown => words.timePartOf(name) ?? statedRole(options, name);
  const kept = dated.some(isNamed) ? dated.filter((column) => isNamed(column) || hasClock(column)) : dated;
  return {
    dateColumns: new Set(kept.map(({ index }) => index)),
    timesInHeader,
    hasClock: kept.some(hasClock),
    hasSeveralDates: kept.some(({ cells }) => new Set(cells.map(cellText)).size > 2),
    hasHour: columns.some(({ name }) => words.timePartOf(name) === 'hour'),
  };
}

function allWithin(cells: Cell[], most: number): boolean {
  return cells.every((cell) => !(readNumber(cell).value > most || readNumber(cell).value < 0));
}

/** A column that holds a part of the time: an hour, a month, a weekday. */
function isTimePart(column: Sampled, facts: TimeFacts): boolean {
  const { name, cells } = column;
  const part = words.timePartOf(name);
  if (mostly(spreadSample(cells), (cell) => clockOfCell(cell) !== undefined)) {
    return (
      part !== undefined || (!facts.hasClock && !words.namesMeasure(name) && words.objectLevel(name) === 0)
    );
  }
  if (words.namesGranularity(name) || mayBeKpi(column)) return false;
  // Beside times of day, a quarter is one of an hour.
  if (part === 'quarter' && (facts.hasHour || facts.hasClock)) return false;
  if (/^min(_id)?$/i.test(name))
    return facts.hasHour && cells.every((cell) => /^[0-5]?[05]$/.test(cellText(cell)));
  // Left of a row of times, "Time" is the header of that row.
  if (part === 'date' && !cells.some(isNumber)) return !facts.timesInHeader;
  if (part === 'date') return !facts.hasClock && allWithin(cells, GREATEST_PART.date);
  return part !== undefined && allWithin(cells, GREATEST_PART[part]);
}

function isWhole(cell: Cell): boolean {
  return !isNumber(cell) || Number.isInteger(readNumber(cell).value) || /^\d+,\d{3}$/.test(cellText(cell));
}

/** Numbers that no counter gives: padded with zeros to one length, or too long for a double. */
function areCodes({ name, cells }: Sampled): boolean {
  // PRTG pads its measurements.
  if (/[(（]RAW[)）]$/i.test(name)) return false;
  const texts = cells.map(cellText);
  const isPadded = texts.every((text) => /^\d+$/.test(text) && text.length === texts[0].length);
  return (
    (isPadded && texts.some((text) => /^0\d/.test(text))) ||
    cells.every((cell) => readNumber(cell).value >= 1e15)
  );
}

function isRowNumber({ index, name, cells }: Sampled, facts: TimeFacts): boolean {
  const isNamed = words.namesRowNumber(name) && name !== '';
  if ((index > 0 && !isNamed) || words.namesIdentifier(name) || cells.length < 2) return false;
  const numbers = cells.map((cell) => readNumber(cell).value);
  // In any language, it is a first column that counts on from date to date, where ids would start again.
  if (!words.namesRowNumber(name))
    return (
      facts.hasSeveralDates &&
      !words.namesMeasure(name) &&
      !words.namesValue(name) &&
      numbers.every((number, i) => number === i + 1)
    );
  return (
    numbers.every(Number.isInteger) && mostly(indices(cells.length), (i) => numbers[i] === numbers[i - 1] + 1)
  );
}

function holdsGranularity({ name, cells }: Sampled): boolean {
  if (words.namesGranularity(name)) return true;
  if (!words.mayNameGranularity(name) || cells.length === 0) return false;
  return new Set(cells).size <= MOST_PERIODS && cells.every((cell) => periodMinutes(plainDigits(cell), ''));
}

/** A port's speed is `1 Gbps` or `10 Gbps` on row after row. */
function isRating({ name, cells }: Sampled): boolean {
  return (
    words.namesRating(name) &&
    cells.every((cell) => readNumber(cell).unit) &&
    new Set(cells).size * 3 <= cells.length
  );
}

/** `headers` has all the table's headers in lower case. */
function guessUse(column: Sampled, facts: TimeFacts, headers: ReadonlySet<string>): ColumnUse {
  const { index, name, cells } = column;
  if (facts.dateColumns.has(index) || (cells.length > 0 && isTimePart(column, facts))) return 'time';
  if (holdsGranularity(column)) return 'granularity';
  if (holdsFlags(name, cells)) return 'flag';
  if (words.namesBookkeeping(name) || isRowNumber(column, facts) || /^grand total$/i.test(name))
    return 'ignore';
  // ZTE puts an id under "X", and the name beside it under "X Name".
  const hasName = headers.has(`${name.toLowerCase()} name`);
  if (words.namesCoordinate(name) || (hasName && words.objectLevel(name) > 0)) return 'label';
  if (words.namesIdentifier(name) && (cells.every(isWhole) || /(id|name)$/i.test(name))) return 'label';
  if (words.namesKpiGroup(name) || (cells.length > 0 && isRating(column))) return 'label';
  // Huawei's counters are named by numbers.
  if (
    words.namesKpiColumn(name) &&
    cells.length > 0 &&
    cells.every(isWhole) &&
    [...headers].some(words.namesValue)
  )
    return 'label';
  if (cells.length === 0) return words.timePartOf(name) || words.namesUnit(name) ? 'ignore' : 'value';
  const numbers = cells.filter(isNumber).length;
  if (words.namesMeasure(name) || words.namesValue(name)) return numbers > 0 ? 'value' : 'label';
  return numbers * 2 < cells.length || areCodes(column) ? 'label' : 'value';
}

/** Bins start again with each counter, where the numbers of rows do not. */
function areBins(cells: Cell[]): boolean {
  return cells.every((cell) => /^\d{1,4}$/.test(plainDigits(cell))) && new Set(cells).size < cells.length;
}

/** Finds the column that names each row's KPI, and those that go with it. */
function markKpiNames(columns: Column[], sampled: Map<number, Sampled>): void {
  const isBin = ({ index, header, stated, use }: Column): boolean =>
    !stated && use !== 'time' && words.namesBin(header) && areBins(sampled.get(index)!.cells);
  const values = columns.filter((column) => column.use === 'value' && !isBin(column));
  const labels = columns.filter((column) => column.use === 'label' && !column.stated);
  const cellsOf = (column: Column): Cell[] => sampled.get(column.index)!.cells;
  const byHeader = labels.filter(
    (column) => words.namesKpiColumn(column.header) && cellsOf(column).length > 0,
  );
  const byContent = (column: Column): boolean =>
    values.every(({ header }) => words.namesValue(header)) &&
    words.objectLevel(column.header) === 0 &&
    mostly(cellsOf(column), (cell) => words.namesMeasure(cellText(cell)));
  const found =
    columns.find((column) => column.use === 'kpi-name') ??
    byHeader.find((column) => !words.namesIdentifier(column.header) || words.namesName(column.header)) ??
    byHeader[0] ??
    labels.findLast(byContent);
  if (!found) return;
  const isUnit = (cell: Cell): boolean => /^(%|#|\p{L}[\p{L}/ ]*)$/u.test(cellText(cell));
  for (const column of labels) {
    if (words.namesUnit(column.header) && cellsOf(column).every(isUnit)) column.use = 'unit';
    else if (words.namesKpiGroup(column.header)) column.use = 'kpi-group';
    else if (words.namesKpiDetail(column.header)) column.use = 'ignore';
  }
  if (values.length > 0) for (const column of columns.filter(isBin)) column.use = 'bin';
  found.use = 'kpi-name';
}

/** A column that gives each name once, and is empty until the next. */
function isOutline(body: readonly Row[], index: number): boolean {
  const cells = body.filter((row) => row.cells.some(isNumber)).map((row) => row.cells[index]);
  const repeats = cells.some((cell, i) => !isBlank(cell) && cellText(cell) === cellText(cells[i - 1]));
  return !isBlank(cells[0]) && !repeats && cells.filter(isBlank).length >= Math.max(1, cells.length / 4);
}

/** What each column holds, by its header and a sample of its cells. */
export function describeColumns(header: Header, body: readonly Row[], options: ReadOptions): Column[] {
  const pivoted = new Set(header.pivot.map(({ index }) => index));
  const sampled = header.names
    .map((name, index) => ({ index, name, cells: pivoted.has(index) ? [] : presentCells(body, index) }))
    .filter(({ index, name, cells }) => !pivoted.has(index) && (name !== '' || cells.length > 0));
  const timesInHeader = header.pivot.some(({ time }) => isDateOrYear(time));
  const facts = timeFacts(sampled, timesInHeader, options);
  const headers = distinctNames(sampled.map(({ index, name }) => name || `Column ${columnLetters(index)}`));
  const lowerCase = new Set(headers.map((name) => name.toLowerCase()));
  const columns = sampled.map((column, i): Column => {
    const stated = statedRole(options, headers[i]);
    let use = stated ? USE_OF_ROLE[stated] : guessUse(column, facts, lowerCase);
    // Beside a pivot's values, numbers on the left are ids, and those on the right are totals.
    if (use === 'value' && pivoted.size > 0) {
      use = column.index < header.pivot[0].index && !words.namesMeasure(column.name) ? 'label' : 'ignore';
    }
    const fillsDown = use !== 'value' && use !== 'ignore' && isOutline(body, column.index);
    return {
      index: column.index,
      header: headers[i],
      use,
      stated,
      example: cellText(column.cells[0]),
      fillsDown,
    };
  });
  markFixedColumns(columns, body);
  markKpiNames(columns, new Map(sampled.map((column) => [column.index, column])));
  return columns;
}
