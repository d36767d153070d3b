import { DAY, type Time } from '../../series/time.ts';
import { PLACEHOLDER_YEAR, dateOf } from '../values/dates.ts';
import { sortedDistinct } from './regularity.ts';

const PLACEHOLDER_LENGTH = 366 * DAY;
const LEAP_DAY = dateOf(PLACEHOLDER_YEAR, 2, 29);

/** Dates may run over New Year. They begin after their longest gap round the calendar, or else as they stand. */
function firstOf(times: readonly Time[]): Time {
  const sorted = sortedDistinct(times);
  const gaps = sorted.map((time, i) =>
    i > 0 ? time - sorted[i - 1] : time + PLACEHOLDER_LENGTH - sorted.at(-1)!,
  );
  const ranked = gaps.toSorted();
  const standsOut = ranked.length < 3 || ranked.at(-1)! > 2 * ranked[ranked.length >> 1];
  return standsOut ? sorted[gaps.indexOf(ranked.at(-1)!)] : times.find((time) => !Number.isNaN(time))!;
}

/**
 * Moves times out of the placeholder year. Unless the planner has stated the year in which they begin, it is the
 * latest that puts none in the future and fits the presence or absence of 29 February.
 */
export function withYear(
  times: readonly Time[],
  stated: number | undefined,
): { times: Time[]; year: number } {
  const first = firstOf(times);
  const from = (year: number): Time[] =>
    times.map((time) => {
      const day = new Date(time);
      return dateOf(time < first ? year + 1 : year, day.getUTCMonth() + 1, day.getUTCDate()) + (time % DAY);
    });
  const days = new Set(times.map((time) => time - (time % DAY)));
  const skipsLeapDay = days.has(LEAP_DAY - DAY) && days.has(LEAP_DAY + DAY) && !days.has(LEAP_DAY);
  const fits = (year: number): boolean => {
    const isLeap = !Number.isNaN(dateOf(LEAP_DAY < first ? year + 1 : year, 2, 29));
    if (days.has(LEAP_DAY) ? !isLeap : skipsLeapDay && isLeap) return false;
    return !from(year).some((time) => time > Date.now() + DAY);
  };
  let year = stated ?? new Date().getUTCFullYear();
  while (stated === undefined && !fits(year)) year--;
  return { times: from(year), year };
}
