import { scratchCopy } from '../numeric/scratch.ts';
import { OUTAGE, RECENT_STEP } from './cleaning-priors.ts';
import { medianOver, type DayLevels, type Stretch } from './day-levels.ts';
import { DAY, HOUR, stepLength, WEEK, YEAR, type Grid } from './time.ts';

const FEWEST_BEFORE = 4;
const DAYS_FOR_WEEKDAYS = 21;
/** How many earlier levels say what is usual. */
const USUAL_POINTS = 28;
/** A few hours at the very end are an outage once they lack this much of a day's traffic. */
const SHORTEST_IN_HOURS = 3 * HOUR;

/** A step in the level that runs to the end of the history. `before` and `after` are logs. */
export interface RecentStep extends Stretch {
  before: number;
  after: number;
}

/** The stretches of levels in which a series fell to next to nothing, and came back or still may. */
export function findCollapses({ logs, grid, noise }: DayLevels): Stretch[] {
  const depth = Math.max(OUTAGE.smallest, OUTAGE.deviations * noise);
  const steps = (time: number): number => Math.max(1, Math.round(time / stepLength(grid.step)));
  const found: Stretch[] = [];
  const ordinary = scratchCopy(logs);
  // A mean that forgets: enough to tell where a median is worth its time.
  let lately = logs.find(Number.isFinite) ?? NaN;
  for (let from = FEWEST_BEFORE; from < logs.length; from++) {
    if (Number.isNaN(logs[from])) continue;
    const usual = logs[from] < lately - depth / 2 ? medianOver(ordinary, from - USUAL_POINTS, from) : NaN;
    if (!(logs[from] < usual - depth)) {
      lately += (logs[from] - lately) / 4;
      continue;
    }
    let to = from + 1;
    while (to < logs.length && !(logs[to] > usual - (2 * depth) / 3)) to++;
    const isOutage =
      to === logs.length
        ? to - from <= steps(OUTAGE.longestOngoing)
        : to - from <= steps(OUTAGE.longestPast) && !(medianOver(logs, to, to + 7) < usual - depth / 2);
    if (isOutage) {
      // It seldom starts or ends at midnight.
      const isLow = (day: number): boolean => logs[day] < usual - Math.max(RECENT_STEP.smallest, 3 * noise);
      found.push({ from: from - +isLow(from - 1), to: to + +isLow(to) });
      ordinary.fill(NaN, from, to);
    } else {
      lately = medianOver(logs, to - 3, to + 3);
      ordinary.fill(NaN, 0, Math.max(0, to - FEWEST_BEFORE));
    }
    from = to - 1;
  }
  return unusualOnes(found, logs.length);
}

/** Closed days come weekly, and an intermittent series often collapses; then only a far longer stretch is odd. */
function unusualOnes(found: Stretch[], length: number): Stretch[] {
  const lengths = found.map(({ from, to }) => to - from).sort((a, b) => b - a);
  if (found.length > Math.max(2, length / OUTAGE.pointsBetween)) {
    return found.filter(({ from, to }) => to - from >= 3 * lengths[found.length >> 2]);
  }
  return found.filter(
    ({ from, to }) => to - from > 2 || !found.some((other) => Math.abs(other.from - from) === 7),
  );
}

/**
 * Takes a stretch of steps finer than a day out to the hours at which the collapse began and ended: those far under
 * the same time on every other day of the week before.
 */
export function widenedToHours(values: Float64Array, grid: Grid, stretch: Stretch): Stretch {
  const day = Math.round(DAY / stepLength(grid.step));
  if (day < 2) return stretch;
  const usualAt = (index: number): number => {
    const earlier = [1, 2, 3, 7].map((days) => values[index - days * day]);
    return Math.min(...earlier.filter((value) => !Number.isNaN(value + 0)));
  };
  const isDown = (index: number, usual: number): boolean =>
    Number.isFinite(usual) && !(values[index] > usual * Math.exp(-OUTAGE.smallest));
  let { from, to } = stretch;
  while (from > stretch.from - 2 * day && from > 0 && isDown(from - 1, usualAt(from - 1))) from--;
  const daysDown = Math.ceil((to - from) / day) * day;
  while (to < Math.min(values.length, stretch.to + day) && isDown(to, usualAt(to - daysDown))) to++;
  return { from, to };
}

/** A collapse in the last hours, too short for a day's level to show. */
export function collapseInLastHours(values: Float64Array, grid: Grid): Stretch | undefined {
  const length = stepLength(grid.step);
  const stretch = widenedToHours(values, grid, { from: values.length, to: values.length });
  if (stretch.from === stretch.to || values.subarray(stretch.from).every(Number.isNaN)) return undefined;
  const day = Math.round(DAY / length);
  const total = (from: number, to: number): number =>
    values.subarray(Math.max(0, from), to).reduce((sum, value) => sum + (value || 0), 0);
  const lost = total(stretch.from - day, stretch.to - day);
  const dayBefore = values.subarray(Math.max(0, stretch.from - day), stretch.from);
  const isSteady = dayBefore.filter((value) => value === 0).length < day / 2;
  const isLong = (stretch.to - stretch.from) * length >= SHORTEST_IN_HOURS;
  return isSteady && isLong && lost > (total(stretch.from - day, stretch.from) * SHORTEST_IN_HOURS) / DAY
    ? stretch
    : undefined;
}

/** The clearest sudden change of level in the last two weeks that still holds. */
export function findRecentStep(
  { logs, grid, noise }: Pick<DayLevels, 'logs' | 'grid' | 'noise'>,
  smallestOfOnePoint: number = RECENT_STEP.smallest,
): RecentStep | undefined {
  const length = stepLength(grid.step);
  const oldest = Math.max(1, Math.round(RECENT_STEP.oldest / length));
  // Weeks and months are far fewer, and the level moves more between them.
  const share = length < WEEK ? 1 : 1 / 4;
  let best: { step: RecentStep; evidence: number } | undefined;
  let [count, total, lowest, highest] = [0, 0, Infinity, -Infinity];
  for (let from = logs.length - 1; from >= Math.max(FEWEST_BEFORE + 1, logs.length - oldest); from--) {
    if (Number.isNaN(logs[from])) continue;
    count++;
    total += logs[from];
    lowest = Math.min(lowest, logs[from]);
    highest = Math.max(highest, logs[from]);
    const after = total / count;
    const before = medianOver(logs, from - Math.ceil(share * RECENT_STEP.pointsBefore), from);
    const size = after - before;
    const needed = Math.max(
      count === 1 ? smallestOfOnePoint : RECENT_STEP.smallest,
      noise * (RECENT_STEP.deviations + RECENT_STEP.deviationsOfOnePoint / Math.sqrt(count)),
    );
    if (!(Math.abs(size) > needed)) continue;
    /** How much of the step a level has made. */
    const made = (log: number): number => (log - before) / size;
    const holds = made(size < 0 ? highest : lowest) > 0.4;
    const isSudden = !(made(logs[from - 2]) > 0.5);
    const endsSurge = made(medianOver(logs, from - share * RECENT_STEP.longerRun, from)) > 0.4;
    const lastYear = from - Math.round(YEAR / length);
    const isSeason =
      length >= WEEK && (logs[lastYear] - medianOver(logs, lastYear - 4, lastYear)) / size > 0.4;
    // Until a weekly pattern is known, a step must also be one from the same weekday before.
    const isWeekend = length === DAY && logs.length < DAYS_FOR_WEEKDAYS && !(made(logs[from - 7]) < 0.4);
    const evidence = Math.abs(size) * Math.sqrt(count);
    if (holds && isSudden && !endsSurge && !isSeason && !isWeekend && evidence > (best?.evidence ?? 0)) {
      best = { step: { from, to: logs.length, before, after }, evidence };
    }
  }
  return best?.step;
}
