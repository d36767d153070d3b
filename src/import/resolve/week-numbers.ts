import { DAY, WEEK, type Time } from '../../series/time.ts';
import type { Notes } from '../notes.ts';
import { dateOf, weekOf, type ParsedDate } from '../values/dates.ts';
import { levelsAt } from './series-times.ts';
import { skipTimes } from './skip-times.ts';
import type { TimedTable } from './times.ts';

// In US numbering, as in Excel's WEEKNUM, weeks start on Sunday and week 1 holds 1 January. New Year then cuts one
// week in two: week 53 and week 1.

type Week = NonNullable<ParsedDate['week']>;

/** A shorter part of a week would look like a drop. */
const LEAST_DAYS = 6;
/** Two weeks that add up to less than this many of their neighbours are the parts of one. */
const MOST_OF_PARTS = 1.25;

function usStartOf({ year, number }: Week): Time {
  const newYear = dateOf(year, 1, 1);
  return newYear - new Date(newYear).getUTCDay() * DAY + (number - 1) * WEEK;
}

function usDaysOf(week: Week): number {
  const start = usStartOf(week);
  return (
    (Math.min(start + WEEK, dateOf(week.year + 1, 1, 1)) - Math.max(start, dateOf(week.year, 1, 1))) / DAY
  );
}

/** Whether week 53 of a year cannot be ISO's: the year has none, or the values show a week cut in two. */
function isUsWeek53(tables: readonly TimedTable[], year: number): boolean {
  const start = weekOf(year, 53).ymd;
  if (start === weekOf(year + 1, 1).ymd) return true;
  const around = [-1, 0, 1, 2].map((weeks) => start + weeks * WEEK);
  const [before, last, first, after] = levelsAt(tables, around);
  return last + first < Math.min(before, after) * MOST_OF_PARTS;
}

/** Dates the weeks again if a week 53 shows that they are numbered as in the US. */
export function renumberWeeks(all: readonly TimedTable[], notes: Notes): void {
  const tables = all.filter(({ reading }) => reading.dates.some(({ week }) => week));
  const years = tables.flatMap(({ reading }) =>
    reading.dates.flatMap(({ week }) => (week?.number === 53 ? [week.year] : [])),
  );
  const year = [...new Set(years)].find((one) => isUsWeek53(tables, one));
  if (year === undefined) return;
  notes.warn(
    `Week 53 of ${year} is not an ISO week, so the weeks were read as in the US: from Sunday, with 1 January in ` +
      'week 1. If that is wrong, give the date of each week.',
  );
  for (const one of tables) {
    const weeks = one.reading.dates.map(({ week }) => week);
    one.times = one.times.map((time, code) => {
      const week = weeks[code];
      return week ? time + usStartOf(week) - weekOf(week.year, week.number).ymd : time;
    });
    const isPart = (_: Time, code: number): boolean => !!weeks[code] && usDaysOf(weeks[code]) < LEAST_DAYS;
    skipTimes(
      [one],
      isPart,
      'that is only a part of the week that New Year cuts into week 53 and week 1',
      notes,
    );
  }
}
