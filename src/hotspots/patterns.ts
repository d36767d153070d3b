import { weekdayOf } from './frame.ts';
import type { Sector } from './sector.ts';
import type { Study } from './study.ts';
import { UNKNOWN, WEEK_DAYS } from './targets.ts';

/** A set of weekdays as bits, with Monday the lowest. */
export type WeekPattern = number;

export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const RECENT_WEEKS = 4;

/** The weekdays on which the sector was hot at least half the time, over the `weeks` weeks up to `lastDay`. */
export function weekPattern(
  { labels }: Sector,
  { frame }: Study,
  lastDay = frame.days - 1,
  weeks = RECENT_WEEKS,
): WeekPattern {
  const lastWeekday = weekdayOf(frame, lastDay);
  let pattern = 0;
  for (let back = 0; back < WEEK_DAYS; back++) {
    let seen = 0;
    let hot = 0;
    for (let day = lastDay - back; day >= 0 && day > lastDay - weeks * WEEK_DAYS; day -= WEEK_DAYS) {
      if (labels.be[day] === UNKNOWN) continue;
      seen++;
      hot += labels.be[day];
    }
    if (hot > 0 && 2 * hot >= seen) pattern |= 1 << ((lastWeekday - back + WEEK_DAYS) % WEEK_DAYS);
  }
  return pattern;
}

/** "Mon–Fri", "Mon, Sat, Sun", "Every day", "None". */
export function describePattern(pattern: WeekPattern): string {
  if (pattern === 0) return 'None';
  if (pattern === 2 ** WEEK_DAYS - 1) return 'Every day';
  const parts: string[] = [];
  for (let from = 0, to = 0; from < WEEK_DAYS; from = ++to) {
    while (pattern & (1 << to)) to++;
    parts.push(...(to - from > 2 ? [`${WEEKDAYS[from]}–${WEEKDAYS[to - 1]}`] : WEEKDAYS.slice(from, to)));
  }
  return parts.join(', ');
}
