import { scratchArray, scratchCopy } from '../../numeric/scratch.ts';
import { swingsOf, type DayLevels } from '../../series/day-levels.ts';
import { DAY, stepLength, timeAt, WEEK, type Grid } from '../../series/time.ts';
import type { Holiday } from '../events.ts';
import { addEffects, takeEffects, type Days, type Effect, type Recurrence } from './effects.ts';
import {
  dayOf,
  DAYS_A_YEAR,
  episodesOf,
  holidayRecurrences,
  monthRecurrences,
  yearlyRecurrence,
  type Episode,
} from './recurrences.ts';

/**
 * Swings are sought at two scales: a season, such as a resort's summer, against the whole year; and up to a month,
 * such as Ramadan, against a quarter. Gentler yearly swings are left to Auto's yearly pattern.
 */
const SEASON = { baselineWeeks: 52, smoothingDays: 7, shortestDays: 35, smallest: 0.4 };
const SPELL = { baselineWeeks: 13, smoothingDays: 3, shortestDays: 3, smallest: 0.2 };
/** A peak that nothing explains is worth a word if it is this high, in logs, for this many days; higher still if it was brief and came once. */
const LONE_PEAK = { smallest: 0.45, shortestDays: 7, smallestSpell: 0.6, deviations: 4 };
const FEWEST_DAYS = 28;

export interface CalendarOptions {
  holidays: readonly Holiday[];
  /** What the network has shown of them. */
  shared: readonly Effect[];
  /** Whether to look for days of the month, and of the year, that nobody named. */
  searchesMonths: boolean;
  searchesYears: boolean;
  daysAhead: number;
}

/** What the calendar does to one series. */
export interface Calendar {
  effects: Effect[];
  /** The highest peak of the last year that no effect explains and no earlier year rules out, in days from 1970. */
  lonePeak?: Episode;
}

/** One level a day, with a week's level on each of its days. Undefined for months, which hold whole holidays. */
export function daysOf({ grid, logs }: DayLevels): Days | undefined {
  const length = stepLength(grid.step);
  if (length > WEEK || length % DAY !== 0) return undefined;
  const days = scratchArray((logs.length * length) / DAY);
  for (let day = 0; day < days.length; day++) days[day] = logs[Math.floor((day * DAY) / length)];
  return { first: dayOf(grid.start), logs: days };
}

export function spellsOf({ first, logs }: Days): Days {
  return { first, logs: swingsOf(logs, SPELL.baselineWeeks) };
}

export function calendarOf(levels: DayLevels, options: CalendarOptions): Calendar {
  const days = daysOf(levels);
  if (!days || days.logs.length < FEWEST_DAYS) return { effects: days ? [...options.shared] : [] };
  const { noise } = levels;
  const effects = [...options.shared];
  addEffects(days, effects, -1);
  const anniversaries = (swings: Days, scale: typeof SEASON): Recurrence[] =>
    options.searchesYears && days.logs.length > DAYS_A_YEAR
      ? episodesOf(swings.logs, Math.max(scale.smallest, 2 * noise), scale.smoothingDays)
          .filter(({ from, to }) => to - from >= scale.shortestDays)
          .map((episode) => yearlyRecurrence(days.first, episode, scale.smallest / 2))
      : [];
  /** Takes what it finds out of `days`, and gives the swings that are left. */
  const search = (scale: typeof SEASON, recurrencesIn: (swings: Days) => Recurrence[]): Float64Array => {
    const swings = { first: days.first, logs: swingsOf(days.logs, scale.baselineWeeks) };
    const recurrences = recurrencesIn(swings);
    const rough = recurrences.length > 0 ? takeEffects(swings, recurrences) : [];
    if (rough.length === 0) return swings.logs;
    // The effects pulled the baseline their way, so they are measured again from one without them.
    const without = { first: days.first, logs: scratchCopy(days.logs) };
    addEffects(without, rough, -1);
    swings.logs = swingsOf(without.logs, scale.baselineWeeks);
    addEffects(swings, rough);
    const found = takeEffects(swings, recurrences);
    addEffects(days, found, -1);
    effects.push(...found);
    return swings.logs;
  };

  if (options.holidays.length > 0) search(SPELL, () => holidayRecurrences(options.holidays));
  const seasonal =
    days.logs.length > DAYS_A_YEAR / 2
      ? search(SEASON, (swings) => anniversaries(swings, SEASON))
      : undefined;
  const explained = effects.length;
  const isDaily = stepLength(levels.grid.step) === DAY;
  const months = options.searchesMonths && isDaily ? monthRecurrences(days, options.daysAhead) : [];
  search(SPELL, (swings) => [...months, ...anniversaries(swings, SPELL)]);
  if (!seasonal) return { effects };
  addEffects({ first: days.first, logs: seasonal }, effects.slice(explained), -1);
  const peak = lonePeaksOf(seasonal, noise).sort((a, b) => b.size - a.size)[0];
  return { effects, lonePeak: peak && { ...peak, from: days.first + peak.from, to: days.first + peak.to } };
}

function lonePeaksOf(swings: Float64Array, noise: number): Episode[] {
  const smallest = Math.max(LONE_PEAK.smallest, LONE_PEAK.deviations * noise);
  const peaks = episodesOf(swings, smallest, LONE_PEAK.shortestDays).filter(
    ({ from, to, size }) => size > 0 && to - from >= LONE_PEAK.shortestDays,
  );
  // Feasts that follow the moon move by up to three weeks from year to year.
  const cameYearBefore = ({ from, to }: Episode): boolean =>
    peaks.some((other) => other.from < to - DAYS_A_YEAR + 21 && other.to > from - DAYS_A_YEAR - 21);
  const isGrave = ({ from, to, size }: Episode): boolean =>
    to - from >= SEASON.shortestDays || size > LONE_PEAK.smallestSpell;
  return peaks.filter(
    (peak) =>
      peak.from > 7 &&
      peak.to < swings.length - 7 &&
      peak.to > swings.length - DAYS_A_YEAR &&
      (cameYearBefore(peak) || (peak.from < DAYS_A_YEAR && isGrave(peak))),
  );
}

/** The effects at each of the first `count` steps of a grid, in logs. A scratch array. */
export function effectsOn(grid: Grid, count: number, effects: readonly Effect[]): Float64Array {
  const first = dayOf(grid.start);
  const span = Math.ceil(stepLength(grid.step) / DAY);
  const days = { first, logs: scratchArray(dayOf(timeAt(grid, count)) - first + span) };
  addEffects(days, effects);
  const logs = scratchArray(count);
  for (let i = 0; i < count; i++) {
    const day = dayOf(timeAt(grid, i)) - first;
    for (let k = 0; k < span; k++) logs[i] += days.logs[day + k] / span;
  }
  return logs;
}
