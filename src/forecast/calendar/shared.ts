// The calendar's part of the learn stage: the days on which the export failed, and what holidays do.

import { quantileInPlace } from '../../numeric/descriptive.ts';
import { FAILED_EXPORT } from '../../series/cleaning-priors.ts';
import { medianOver, noiseOf, stretchesWhere, type DayLevels } from '../../series/day-levels.ts';
import { findRecentStep } from '../../series/outages.ts';
import { DAY, stepLength } from '../../series/time.ts';
import type { Holiday } from '../events.ts';
import { daysOf, spellsOf } from './calendar.ts';
import { addEffects, takeEffects, type Days, type Effect } from './effects.ts';
import { holidayRecurrences } from './recurrences.ts';

/** Swings are kept as thousandths in 16 bits, so that a whole network's fit in memory. */
const RESOLUTION = 1000;
const MISSING = -32768;

/** One series' daily swings about its baseline. Plain data. */
export interface CalendarSummary {
  first: number;
  swings: Int16Array;
  /** The days in one of its steps, and 1 for finer steps. */
  stepDays: number;
  holidays?: readonly Holiday[];
}

/** What a series' neighbours show of the calendar. Plain data. */
export interface SharedCalendar {
  /** Days from 1970 on which the whole network was low, and by how much, in logs. */
  failedDays: { day: number; size: number }[];
  effects: Effect[];
}

interface Member {
  parents: readonly string[];
  summary: { calendar?: CalendarSummary };
}

export function summariseCalendar(
  levels?: DayLevels,
  holidays?: readonly Holiday[],
): CalendarSummary | undefined {
  const days = levels && daysOf(levels);
  if (!days) return undefined;
  const { logs } = spellsOf(days);
  const swings = new Int16Array(logs.length);
  for (let i = 0; i < logs.length; i++)
    swings[i] = Number.isNaN(logs[i]) ? MISSING : Math.round(RESOLUTION * logs[i]);
  return { first: days.first, swings, stepDays: stepLength(levels.grid.step) / DAY, holidays };
}

/** One result a member. Each parent with enough members adds what its holidays do beyond its own parent's. */
export function learnCalendar(members: readonly Member[]): (SharedCalendar | undefined)[] {
  const summaries = members.flatMap(({ summary }) => summary.calendar ?? []);
  if (summaries.length < FAILED_EXPORT.fewestElements) return members.map(() => undefined);
  const recurrences = holidayRecurrences(summaries[0].holidays ?? []);
  const common = medianSwings(summaries);
  const effects = takeEffects(common, recurrences);
  const network = { effects, failedDays: failedDaysOf(common, summaries[0].stepDays) };
  if (!summaries[0].holidays?.length) return members.map(() => network);

  const groups = new Map<string, CalendarSummary[]>();
  for (const { parents, summary } of members) {
    for (const parent of summary.calendar ? parents : []) {
      if (!groups.get(parent)?.push(summary.calendar!)) groups.set(parent, [summary.calendar!]);
    }
  }
  const learnt = new Map<string, SharedCalendar>();
  const refined = (above: SharedCalendar, parent: string): SharedCalendar => {
    const group = groups.get(parent) ?? [];
    if (group.length < FAILED_EXPORT.fewestElements) return above;
    if (!learnt.has(parent)) {
      const swings = medianSwings(group);
      addEffects(swings, above.effects, -1);
      learnt.set(parent, { ...above, effects: [...above.effects, ...takeEffects(swings, recurrences)] });
    }
    return learnt.get(parent)!;
  };
  return members.map(({ parents }) => parents.reduce(refined, network));
}

/** NaN on a day that too few of them know. */
function medianSwings(summaries: readonly CalendarSummary[]): Days {
  const first = summaries.reduce((least, summary) => Math.min(least, summary.first), Infinity);
  const end = summaries.reduce(
    (most, summary) => Math.max(most, summary.first + summary.swings.length),
    first,
  );
  const across = new Float64Array(summaries.length);
  const logs = new Float64Array(end - first).map((_, day) => {
    let count = 0;
    for (const summary of summaries) {
      const swing = summary.swings[first + day - summary.first] ?? MISSING;
      if (swing !== MISSING) across[count++] = swing / RESOLUTION;
    }
    return count < FAILED_EXPORT.fewestElements ? NaN : quantileInPlace(across, 0.5, count);
  });
  return { first, logs };
}

function failedDaysOf({ first, logs }: Days, stepDays: number): SharedCalendar['failedDays'] {
  const steps = logs.filter((_, day) => day % stepDays === 0);
  const grid = { start: first * DAY, step: { unit: 'day', count: stepDays } } as const;
  const last = findRecentStep(
    { grid, logs: steps, noise: noiseOf(steps, grid) },
    FAILED_EXPORT.smallestOnLastDay,
  );
  const ongoing = last && last.after < last.before ? [last] : [];
  const near = 2 * FAILED_EXPORT.longestPast;
  const isLow = (i: number): boolean =>
    steps[i] < -FAILED_EXPORT.smallest &&
    steps[i] < medianOver(steps, i - near, i + near) - FAILED_EXPORT.smallest;
  const past = stretchesWhere(ongoing[0]?.from ?? steps.length, isLow).filter(
    ({ from, to }) => (to - from) * stepDays <= FAILED_EXPORT.longestPast,
  );
  return [...past, ...ongoing].flatMap(({ from, to }) => {
    const usual = medianOver(steps, from - near, from) || 0;
    return Array.from(steps.subarray(from, to), (log, k) => ({
      day: first + (from + k) * stepDays,
      size: log - usual,
    }));
  });
}
