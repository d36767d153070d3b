import { fromExcelSerial } from '../../series/excel-serial.ts';
import { DAY, WEEK, type Time } from '../../series/time.ts';
import type { DateOrder } from '../options.ts';
import { parseClock, type Clock } from './clock.ts';
import { monthOfName } from './month-names.ts';
import { plainDigits } from './numbers.ts';
import { cellText, type MaybeCell } from './text.ts';

/** A date as each order of day, month and year reads it; NaN where that order gives none. */
export interface ParsedDate extends Record<DateOrder, Time> {
  /** The times are in `PLACEHOLDER_YEAR`. */
  lacksYear?: boolean;
  /** The `dmy` reading alone has a year: `Jun-24` is June 2024 or 24 June. */
  mayBeMonth?: boolean;
  /** Excel made this date from text, perhaps with day and month the wrong way round. */
  isConverted?: boolean;
  offset?: number;
  /** The week that was written, since not every export numbers weeks as ISO does. */
  week?: { year: number; number: number };
}

/** A leap year, so that 29 February exists. */
export const PLACEHOLDER_YEAR = 2000;

/** NaN for a day that the calendar does not have. */
export function dateOf(year: number, month: number, day: number): Time {
  const time = Date.UTC(year, month - 1, day);
  return year >= 100 && month >= 1 && month <= 12 && new Date(time).getUTCDate() === day ? time : NaN;
}

/** The Monday of an ISO week. */
export function weekOf(year: number, week: number): ParsedDate {
  const fourthOfJanuary = new Date(dateOf(year, 1, 4));
  const monday = fourthOfJanuary.getTime() - ((fourthOfJanuary.getUTCDay() + 6) % 7) * DAY;
  const time = week >= 1 && week <= 53 ? monday + (week - 1) * WEEK : NaN;
  return { ...certain(time), week: { year, number: week } };
}

export function quarterOf(year: number, quarter: number): Time {
  return dateOf(year, quarter * 3 - 2, 1);
}

export function certain(time: Time): ParsedDate {
  return { dmy: time, mdy: time, ymd: time };
}

function yearOf(text: string): number {
  const year = Number(text);
  return text.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function named(year: string | undefined, month: string, day: string): ParsedDate {
  const time = dateOf(year ? yearOf(year) : PLACEHOLDER_YEAR, monthOfName(month) ?? NaN, Number(day));
  return year ? certain(time) : { ...certain(time), lacksYear: true };
}

function numeric(first: string, second: string, third?: string): ParsedDate {
  const year = third ? yearOf(third) : PLACEHOLDER_YEAR;
  return {
    dmy: dateOf(year, Number(second), Number(first)),
    mdy: dateOf(year, Number(first), Number(second)),
    ymd:
      third?.length === 2 && first.length === 2 ? dateOf(yearOf(first), Number(second), Number(third)) : NaN,
    lacksYear: !third,
  };
}

function yearFirst(year: string, month: string, day = '1'): ParsedDate {
  return certain(dateOf(Number(year), Number(month), Number(day)));
}

function quarterFirst(quarter: string, year: string): ParsedDate {
  return certain(quarterOf(yearOf(year), Number(quarter)));
}

function monthAndNumber(month: string, number: string): ParsedDate {
  const asMonth = number.length === 2 ? named(number, month, '1').dmy : NaN;
  return { ...named(undefined, month, number), dmy: asMonth, ymd: NaN, mayBeMonth: true };
}

const NAME = String.raw`(\p{L}{3,10})\.?`;
const YEAR = String.raw`(\d{4}|\d\d)`;
/** A date is followed by nothing, or by a separator and a clock time. */
const THEN = String.raw`(?:(?:,? (?:at |- )?|[T_:.-])(?<clock>[\d上下오].*)| ?(?:z|utc|dst))?$`;

type DateForm = [pattern: string, read: (...parts: string[]) => ParsedDate];

const WITH_CLOCK: DateForm[] = [
  [String.raw`(\d{4}) ?[-/._年년] ?(\d\d?) ?[-/._月월] ?(\d\d?)[日일.]?`, yearFirst],
  [String.raw`(\d\d?)[-/.] ?(\d\d?)[-/.] ?${YEAR}`, numeric],
  [String.raw`((?:19|20)\d\d)(\d\d)(\d\d)(?=\D)`, yearFirst],
  [
    String.raw`(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:de )?${NAME},?[-/ ]?(?:de )?(\d{4}|\d\d(?!:\d\d(?::\d\d)?$))`,
    (day, month, year) => named(year, month, day),
  ],
  [
    String.raw`${NAME}[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d(?!:))`,
    (month, day, year) => named(year, month, day),
  ],
  [String.raw`(\d{4})[-/ ]${NAME}[-/ ](\d\d?)`, named],
  [String.raw`(\d\d?)\.?[-/ ]?${NAME}`, (day, month) => named(undefined, month, day)],
  [String.raw`${NAME}[-/ ]'?(\d\d?)`, monthAndNumber],
  [String.raw`(\d\d?)月(\d\d?)日`, (month, day) => ({ ...numeric(month, day), dmy: NaN })],
  [String.raw`(\d\d?)/(\d\d?)(?= |$)`, (first, second) => numeric(first, second)],
];

const WITHOUT_CLOCK: DateForm[] = [
  [String.raw`((?:19|20)\d\d)[-/年M](\d\d?)月?`, (year, month) => yearFirst(year, month)],
  [String.raw`(\d\d?)[-/]((?:19|20)\d\d)`, (month, year) => yearFirst(year, month)],
  [String.raw`${NAME}[-/ ]?(\d{4})`, (month, year) => named(year, month, '1')],
  [String.raw`(\d{4})[-/ ]${NAME}`, (year, month) => named(year, month, '1')],
  [String.raw`(\d{4})[-/ _]?(?:W|WK|CW|week) ?(\d\d?)`, (year, week) => weekOf(+year, +week)],
  [String.raw`(?:W|WK|CW|week) ?(\d\d?)[-/ _](\d{4})`, (week, year) => weekOf(+year, +week)],
  [
    String.raw`(\d{4})(?:[-/ _]?Q|年第?)([1-4])(?:季度)?`,
    (year, quarter) => certain(quarterOf(+year, +quarter)),
  ],
  [String.raw`(?:Q|Qtr ?|Quarter )([1-4])[-/ _,]{0,2}'?${YEAR}`, quarterFirst],
  [String.raw`([1-4])Q[-/ ]?'?${YEAR}`, quarterFirst],
];

const FORMS = [
  ...WITH_CLOCK.map(([pattern, read]) => ({ pattern: new RegExp(`^${pattern}${THEN}`, 'iu'), read })),
  ...WITHOUT_CLOCK.map(([pattern, read]) => ({ pattern: new RegExp(`^${pattern}$`, 'iu'), read })),
];

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? | \(?(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\)?$/i;
/** `Mar 11 09:00:00 CET 2024`, as Unix and Java print it. */
const YEAR_LAST = /^(\p{L}{3} \d\d?) (\d\d:\S+(?: [a-z]+)?) (\d{4})$/iu;
const SPAN = /^(.{8,}?)(?: ?~ ?| [-–] | to )\d+[-/.]\d+[-/.]\d.*$/;

function atClock(date: ParsedDate, { sinceMidnight, offset }: Clock): ParsedDate {
  const { dmy, mdy, ymd, lacksYear, mayBeMonth, week } = date;
  return {
    dmy: dmy + sinceMidnight,
    mdy: mdy + sinceMidnight,
    ymd: ymd + sinceMidnight,
    lacksYear,
    mayBeMonth,
    offset,
    week,
  };
}

function isPossible({ dmy, mdy, ymd }: ParsedDate): boolean {
  return [dmy, mdy, ymd].some((time) => !Number.isNaN(time));
}

function parseText(raw: string): ParsedDate | undefined {
  const text = raw.replace(/^'/, '').replace(WEEKDAY, '').replace(YEAR_LAST, '$1 $3 $2').replace(SPAN, '$1');
  for (const { pattern, read } of FORMS) {
    const match = pattern.exec(text);
    if (!match) continue;
    const date = read(...match.slice(1));
    const clock = match.groups?.clock ? parseClock(match.groups.clock) : { sinceMidnight: 0 };
    if (clock && isPossible(date)) return atClock(date, clock);
  }
  return undefined;
}

/** A quick refusal of most cells: short plain numbers, and text with no digit. */
const NO_DATE = /^\d{1,7}(\.\d+)?$|^\P{Nd}*$/u;

/** A date that cannot be taken for a number. */
export function parseDate(cell: MaybeCell): ParsedDate | undefined {
  if (typeof cell === 'object' && cell?.kind === 'time') {
    return Math.abs(cell.time) < 2e14 ? { ...certain(cell.time), isConverted: true } : undefined;
  }
  if (typeof cell !== 'string' || cell.length > 80 || NO_DATE.test(cell)) return undefined;
  const text = cellText(cell).normalize('NFKC');
  return /^\d+(?:\.\d+)?$/.test(text) && !/^\d{8}\.\d{4}$/.test(text) ? undefined : parseText(text);
}

/** Reads 20240311, and the same with hour, minute and second after it. */
export function parseCompactDate(cell: MaybeCell): ParsedDate | undefined {
  const match = /^((?:199|20[0-6])\d{5})((?:\d\d){0,3})(?:\.0+)?$/.exec(cellText(cell));
  return match ? parseText(`${match[1]} ${match[2] || '00'}`) : undefined;
}

const SERIALS = { from: 29_221, to: 73_051 }; // 1980 to 2100
const UNIX_SECONDS = { from: 6e8, to: 4.2e9 };

/** A number in a column that is known to hold dates: a compact date, an Excel serial or a Unix time. */
function parseNumericDate(cell: MaybeCell): ParsedDate | undefined {
  const text = plainDigits(cell);
  const compact = parseCompactDate(text) ?? parseCompactDate(/^\d{6}$/.test(text) ? `${text}01` : '');
  if (compact || !/^\d+([.,]\d+)?(e\+?\d+)?$/i.test(text)) return compact;
  const value = Number(text.replace(',', '.'));
  if (value >= SERIALS.from && value < SERIALS.to) return certain(fromExcelSerial(value));
  const seconds = [value, value / 1000].find((one) => one >= UNIX_SECONDS.from && one < UNIX_SECONDS.to);
  // Ten digits that begin with a recent year are a compact date gone wrong, not a Unix time in the 2030s.
  if (seconds !== undefined && !/^20[0-3]\d{7}$/.test(text)) return certain(Math.round(seconds) * 1000);
  const dayFirst = /^(\d\d?)(\d\d)(20\d\d)$/.exec(text);
  return dayFirst ? parseText(dayFirst.slice(1).join('/')) : undefined;
}

/** Reads 202411 and 2024-11 as week 11, for a column that is known to hold weeks. */
export function parseWeek(cell: MaybeCell): ParsedDate | undefined {
  const [, year, week] = /^(20\d\d)[-/_. ]?(\d\d)$/.exec(cellText(cell)) ?? [];
  return year ? weekOf(Number(year), Number(week)) : parseAnyDate(cell);
}

/** Any date, in a column that is known to hold them. */
export function parseAnyDate(cell: MaybeCell): ParsedDate | undefined {
  const isMonthName = typeof cell === 'string' && /^\p{L}{3,10}$/u.test(cell) && monthOfName(cell);
  return isMonthName ? named(undefined, cell, '1') : (parseDate(cell) ?? parseNumericDate(cell));
}
