// A lasting offset that is dated within the history is not applied, since a fit follows whatever happened then.

import { finiteValues, mean } from '../numeric/descriptive.ts';
import { indexAtOrAfter, stepLength, WEEK, type Grid, type Step, type Time } from '../series/time.ts';
import type { LevelOffset } from './adjustments.ts';

/** A fit follows a step that the history has held this long. */
const FOLLOWED_AFTER = WEEK;
/** The levels on each side of a date are those of so many weeks, or steps if they are longer. */
const COMPARED_PERIODS = 2;
/** A planner's figure is an estimate, so this share of it counts as the step. */
const LEAST_SHARE = 1 / 3;

/** `start` is the first time that is forecast. */
export function isLongPast({ from, to }: LevelOffset, start: Time, step: Step): boolean {
  return from !== undefined && to === undefined && start - from >= Math.max(FOLLOWED_AFTER, stepLength(step));
}

/** Whether the values moved at the offset's date much as it says. */
export function showsStep(
  { amount, relative, from }: LevelOffset,
  grid: Grid,
  values: Float64Array,
): boolean {
  const at = indexAtOrAfter(grid, from!);
  const week = Math.max(1, Math.round(WEEK / stepLength(grid.step)));
  // Whole weeks, so that the weekdays do not pass for a step.
  const span = week * Math.min(COMPARED_PERIODS, Math.floor(Math.min(at, values.length - at) / week));
  if (span <= 0) return false;
  const [before, after] = [at - span, at].map((first) =>
    mean(finiteValues(values.subarray(first, first + span))),
  );
  return (after - before) / (relative ? amount * before : amount) >= LEAST_SHARE;
}
