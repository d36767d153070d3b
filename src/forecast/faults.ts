import { FAILED_EXPORT, OUTAGE } from '../series/cleaning-priors.ts';
import { medianOver, stretchesWhere, type DayLevels, type Stretch } from '../series/day-levels.ts';
import type { DetectedShift } from '../series/level-shifts.ts';
import type { KpiMeaning } from '../series/meaning.ts';
import { findRecentStep } from '../series/outages.ts';
import { DAY, indexAtOrAfter, stepLength } from '../series/time.ts';
import type { SharedCalendar } from './calendar/shared.ts';
import { isRelief } from './shifts.ts';

/** A fall in a load is taken for an upgrade once it has held for this many days. */
const UPGRADE_DAYS = 3;

/** Steps of a series that say nothing of its demand. */
export interface Fault extends Stretch {
  cause: 'collapse' | 'failed export' | 'cut short' | 'fall' | 'idle';
}

/** A step in the last two weeks. Its index is in the series' own steps. */
export interface RecentShift extends DetectedShift {
  /** Whether the fit is to take it as lasting, though it is too young to be detected as a level shift. */
  isUpgrade: boolean;
}

/** The stretches of levels on which the network's export failed, where this element shows it too. */
export function failedStretches(
  { grid, logs }: DayLevels,
  failedDays: SharedCalendar['failedDays'],
  meaning?: KpiMeaning,
): Stretch[] {
  const failed = new Set<number>();
  const ordinary = failedDays.length > 0 ? logs.slice() : logs;
  const indices = failedDays.map(({ day }) => indexAtOrAfter(grid, day * DAY));
  for (const index of indices) ordinary[index] = NaN;
  indices.forEach((index, k) => {
    const usual = medianOver(
      ordinary,
      index - 3 * FAILED_EXPORT.longestPast,
      index + FAILED_EXPORT.longestPast,
    );
    if (logs[index] - usual < failedDays[k].size / 3) failed.add(index);
  });
  if (failed.size === 0) return [];
  // A short export does not lower a load for days on end, but an upgrade of many elements does.
  const isRollout = ({ from, to }: Stretch): boolean =>
    meaning?.kind === 'load' && to === logs.length && to - from > UPGRADE_DAYS;
  return stretchesWhere(logs.length, (index) => failed.has(index)).filter((stretch) => !isRollout(stretch));
}

/**
 * What a sudden change at the end of the history is taken for. A fall in traffic is a fault until it has held for a
 * week, since believing it would hide an overload; a load that falls or a quality that improves is an upgrade.
 */
export function judgeRecentStep(
  levels: DayLevels,
  meaning?: KpiMeaning,
): { fault?: Fault; shift?: RecentShift } {
  const step = findRecentStep(levels);
  if (!step) return {};
  const points = levels.logs.subarray(step.from).filter(Number.isFinite).length;
  const age = (step.to - step.from) * stepLength(levels.grid.step);
  const stretch = levels.stepsOf(step);
  const isFall = step.after < step.before;
  const isQuality = meaning?.kind === 'quality';
  if (points === 1) return isFall && !isQuality ? { fault: { ...stretch, cause: 'cut short' } } : {};
  const isUpgrade = isRelief(step, meaning) && age >= UPGRADE_DAYS * DAY;
  const [before, after] = [levels.valueOf(step.before), levels.valueOf(step.after)];
  const shift = { index: stretch.from, before, after, isUpgrade };
  if (isFall && !isUpgrade && !isQuality && age <= OUTAGE.longestPartial) {
    return { fault: { ...stretch, cause: 'fall' }, shift };
  }
  return points >= UPGRADE_DAYS ? { shift } : {};
}
