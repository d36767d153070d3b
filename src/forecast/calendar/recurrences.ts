import { medianOver, type Stretch } from '../../series/day-levels.ts';
import { DAY, YEAR } from '../../series/time.ts';
import type { Holiday } from '../events.ts';
import type { Days, Recurrence } from './effects.ts';

/** What each kind of effect must show. A holiday is known to matter, so it needs less than a date found by search. */
const HOLIDAY = { fewestDates: 1, evidence: 4, smallest: 0.04 };
const ANY_DAY_OFF = { fewestDates: 4, evidence: 3, smallest: 0.02 };
const DAY_OF_MONTH = { fewestDates: 3, evidence: 5, smallest: 0.06 };
const DAY_OF_YEAR = { fewestDates: 2, evidence: 6 };
/** The days on each side of an ordinary holiday that it may change, as over a long weekend. */
const USUAL_REACH = 3;
/** No forecast is made further ahead from days. */
const YEARS_AHEAD = 10;

export const DAYS_A_YEAR = YEAR / DAY;
const PUBLIC_HOLIDAYS = 'public holidays';
const MONTHLY = 'a monthly swing';
export const YEARLY = 'a yearly swing';

export const dayOf = (time: number): number => Math.floor(time / DAY);

/** Each holiday with the days around it; and the lesser ones together, since each alone is seldom seen. */
export function holidayRecurrences(holidays: readonly Holiday[]): Recurrence[] {
  const byName = new Map<string, Holiday[]>();
  for (const holiday of holidays) byName.set(holiday.name, [...(byName.get(holiday.name) ?? []), holiday]);
  const lengthOf = ({ from, to = from }: Holiday): number => dayOf(to) - dayOf(from) + 1;
  const named = [...byName].map(([name, all]): Recurrence => {
    const length = Math.max(...all.map(lengthOf));
    const reach = all[0].reach ?? USUAL_REACH;
    const dates = all.map(({ from }) => dayOf(from));
    return {
      name,
      dates,
      core: { from: 0, to: length },
      reach: { from: -reach, to: length + reach },
      ...HOLIDAY,
    };
  });
  const lesser = holidays.filter((holiday) => holiday.reach === undefined).map(({ from }) => dayOf(from));
  const day = { from: 0, to: 1 };
  return [
    { name: PUBLIC_HOLIDAYS, dates: [...new Set(lesser)], core: day, reach: day, ...ANY_DAY_OFF },
    ...named,
  ];
}

/** Days counted from a month's start, such as pay day, and around its end. */
export function monthRecurrences({ first, logs }: Days, daysAhead: number): Recurrence[] {
  const start = new Date(first * DAY);
  const dates = Array.from({ length: Math.ceil((logs.length + daysAhead) / 28) + 2 }, (_, month) =>
    dayOf(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + month)),
  );
  const reach = { from: -10, to: 28 };
  return [{ name: MONTHLY, dates, reach, core: reach, ...DAY_OF_MONTH }];
}

/** A stretch of days that stands out from the baseline. */
export interface Episode extends Stretch {
  /** In logs, at its height. */
  size: number;
}

/** The stretches whose median over `smoothing` days passes `smallest`, out to where half of that is left. */
export function episodesOf(swings: Float64Array, smallest: number, smoothing: number): Episode[] {
  const half = smoothing >> 1;
  const episodes: Episode[] = [];
  for (const sign of [1, -1]) {
    const isOut = (day: number): number =>
      +(day >= 0 && day < swings.length && sign * swings[day] > smallest / 2);
    let [passing, from, height] = [0, -1, 0];
    for (let day = -half; day <= swings.length; day++) {
      passing += isOut(day + half) - isOut(day - half - 1);
      if (passing > half && day >= 0 && day < swings.length) {
        if (from < 0) from = day;
        height = Math.max(height, sign * medianOver(swings, day - half, day + half + 1));
      } else if (from >= 0) {
        if (height > smallest) episodes.push({ from, to: day, size: sign * height });
        from = -1;
        height = 0;
      }
    }
  }
  return episodes;
}

/** The same days of every year as an episode. */
export function yearlyRecurrence(first: number, { from, to }: Episode, smallest: number): Recurrence {
  const dates: number[] = [];
  for (let year = -Math.ceil(from / DAYS_A_YEAR); year <= 2 * YEARS_AHEAD; year++) {
    const date = new Date((first + from) * DAY);
    dates.push(dayOf(date.setUTCFullYear(date.getUTCFullYear() + year)));
  }
  const margin = Math.max(USUAL_REACH, (to - from) >> 2);
  const core = { from: 0, to: to - from };
  return {
    name: YEARLY,
    dates,
    core,
    reach: { from: -margin, to: core.to + margin },
    smallest,
    ...DAY_OF_YEAR,
  };
}
