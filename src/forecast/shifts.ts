import { formatNumber } from '../common/text.ts';
import type { DetectedShift } from '../series/level-shifts.ts';
import type { KpiMeaning } from '../series/meaning.ts';
import { DAY, formatTime, hasClockTime, stepLength, timeAt, type Grid, type Time } from '../series/time.ts';
import type { ShiftDecision } from './request.ts';
import type { LevelShift } from './result.ts';

/** Beyond this ratio, a level is too near zero to scale up from. */
const LARGEST_RATIO = 20;

/** A change of level that the fit must not see. */
export interface Realignment extends DetectedShift {
  /** Lasting: the history before it moves to the new level. Otherwise, the history after it moves back. */
  lasting: boolean;
  /** The planner's own doing, so no sign that the level may jump again. */
  isUpgrade?: boolean;
}

/** Whether a step is what added capacity does: a load falls, or a quality improves. */
export function isRelief(
  { before, after }: Pick<DetectedShift, 'before' | 'after'>,
  meaning?: KpiMeaning,
): boolean {
  if (meaning?.kind === 'quality') return meaning.bad === (after < before ? 'above' : 'below');
  return meaning?.kind === 'load' && after < before;
}

/** More data can move a shift's estimated time a little; the decision must stay with it. */
export function decisionAt(
  time: Time,
  grid: Grid,
  decisions: readonly ShiftDecision[],
): ShiftDecision | undefined {
  const tolerance = Math.max(3 * DAY, 1.1 * stepLength(grid.step));
  return decisions.findLast((made) => Math.abs(made.time - time) <= tolerance);
}

/** A shift that the planner has not ruled on is lasting if `isAutomatic`, and is otherwise left as it is. */
export function decideShifts(
  detected: readonly DetectedShift[],
  grid: Grid,
  decisions: readonly ShiftDecision[],
  isAutomatic: boolean,
  meaning?: KpiMeaning,
): { shifts: LevelShift[]; realignments: Realignment[] } {
  const shifts: LevelShift[] = [];
  const realignments: Realignment[] = [];
  for (const shift of detected) {
    const time = timeAt(grid, shift.index);
    const decision = decisionAt(time, grid, decisions);
    const accepted = decision?.accepted ?? isAutomatic;
    shifts.push({ time, before: shift.before, after: shift.after, accepted });
    if (decision || isAutomatic)
      realignments.push({ ...shift, lasting: accepted, isUpgrade: isRelief(shift, meaning) });
  }
  return { shifts, realignments };
}

/** The history as it would have been at the level that the forecast starts from. */
export function realign(values: Float64Array, realignments: readonly Realignment[]): Float64Array {
  return realignments.reduce((moved, shift) => move(moved, shift, 1), values);
}

/** Takes values on the realigned history, such as fitted ones, back to the levels that were observed. */
export function restoreLevels(values: Float64Array, realignments: readonly Realignment[]): Float64Array {
  return realignments.reduceRight((moved, shift) => move(moved, shift, -1), values);
}

function move(
  values: Float64Array,
  { index, before, after, lasting }: Realignment,
  sense: 1 | -1,
): Float64Array {
  // Scaling down to a level near zero is sound, since the season fades with it; scaling up from one is not.
  const [from, to] = lasting ? [before, after] : [after, before];
  const isRatio = from > 0 && to >= 0 && to < LARGEST_RATIO * from;
  const [factor, amount] = isRatio ? [(to / from) ** sense, 0] : [1, (to - from) * sense];
  const moved = values.slice();
  const part = lasting ? moved.subarray(0, index) : moved.subarray(index);
  for (let i = 0; i < part.length; i++) part[i] = part[i] * factor + amount;
  return moved;
}

export function describeRealignment({ index, before, after, lasting }: Realignment, grid: Grid): string {
  const time = formatTime(timeAt(grid, index), hasClockTime(grid));
  const outcome = lasting
    ? 'The forecast follows the new level; dismiss the shift if it will not last.'
    : 'It was dismissed as temporary, so the forecast returns to the earlier level.';
  return `The level shifted from about ${formatNumber(before)} to ${formatNumber(after)} on ${time}. ${outcome}`;
}
