import { HeadroomError } from '../../common/errors.ts';
import {
  DAY,
  HOUR,
  MINUTE,
  SECOND,
  startOfDay,
  stepLength,
  type Grid,
  type Step,
  type Time,
} from '../../series/time.ts';

/** Places times on a regular grid. */
export interface Axis {
  step: Step;
  /** A whole number that rises by one each step; NaN for a time too far off the grid. */
  slotOf(time: Time): number;
  gridFrom(slot: number): Grid;
}

/** Distinct times, each with the number of records that have it. */
export type TimeCounts = ReadonlyMap<Time, number>;

/** The share of the records that must lie on a grid, or agree on anything else about it. */
export const AGREEMENT = 0.9;
/** Under a quarter, so that 09:15 is never taken for a late 09:00. */
const TOLERANCE = { share: 0.24, most: 20 * MINUTE };
/** How far a weekly and a monthly date may slip, in days. */
const SLIP = { week: 1, month: 3 };

export function shareOf(counts: TimeCounts, test: (time: Time) => boolean): number {
  let [passed, total] = [0, 0];
  for (const [time, count] of counts) {
    total += count;
    if (test(time)) passed += count;
  }
  return passed / total;
}

function commonest(counts: TimeCounts, valueOf: (time: Time) => number): number {
  const totals = new Map<number, number>();
  for (const [time, count] of counts) totals.set(valueOf(time), (totals.get(valueOf(time)) ?? 0) + count);
  return [...totals].reduce((best, one) => (one[1] > best[1] ? one : best))[0];
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

function toMinute(time: Time): Time {
  return Math.round(time / MINUTE) * MINUTE;
}

function clockAxis(step: Step, counts: TimeCounts): Axis {
  const length = stepLength(step);
  const tolerance = Math.min(length * TOLERANCE.share, TOLERANCE.most);
  const withPhase = (phase: number): Axis => ({
    step,
    slotOf(time) {
      const slot = Math.round((time - phase) / length);
      return Math.abs(time - phase - slot * length) <= tolerance ? slot : NaN;
    },
    gridFrom: (slot) => ({ start: slot * length + phase, step }),
  });
  const round = withPhase(0);
  if (shareOf(counts, (time) => !Number.isNaN(round.slotOf(time))) >= AGREEMENT) return round;
  return withPhase(commonest(counts, (time) => modulo(toMinute(time), length)));
}

/** How to find a time's day, and the clock time that the grid keeps: one that all share, or else midnight. */
function dayRule(counts: TimeCounts): { dayOf(time: Time): Time; clock: number } {
  const clockOf = (time: Time): number => modulo(toMinute(time), DAY);
  const isNearMidnight = shareOf(counts, (time) => modulo(time + HOUR, DAY) <= 2 * HOUR) >= AGREEMENT;
  if (isNearMidnight && shareOf(counts, (time) => modulo(time, DAY) <= HOUR) > 0) {
    return { dayOf: (time) => startOfDay(time + HOUR), clock: 0 };
  }
  const usual = commonest(counts, clockOf);
  const isShared = shareOf(counts, (time) => clockOf(time) === usual) === 1 && usual < DAY - TOLERANCE.most;
  return { dayOf: startOfDay, clock: isShared ? usual : 0 };
}

function dayAxis(step: Step, counts: TimeCounts): Axis {
  const { dayOf, clock } = dayRule(counts);
  const length = stepLength(step);
  const phase = commonest(counts, (time) => modulo(dayOf(time), length));
  const slip = step.unit === 'week' ? SLIP.week * DAY : 0;
  return {
    step,
    slotOf(time) {
      const slot = Math.round((dayOf(time) - phase) / length);
      return Math.abs(dayOf(time) - phase - slot * length) <= slip ? slot : NaN;
    },
    gridFrom: (slot) => ({ start: slot * length + phase + clock, step }),
  };
}

function monthAxis(step: Step, counts: TimeCounts): Axis {
  const { dayOf, clock } = dayRule(counts);
  const dayOfMonth = (time: Time): number => new Date(dayOf(time)).getUTCDate();
  const usual = commonest(counts, dayOfMonth);
  const monthEnd = usual > 28 || shareOf(counts, (time) => dayOfMonth(time + DAY) === 1) > 0.5;
  const dateIn = (month: number): Time =>
    monthEnd ? Date.UTC(1970, month + 1, 0) : Date.UTC(1970, month, usual);
  const monthOf = (time: Time): number => {
    const date = new Date(dayOf(time));
    const own = (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
    return (
      [own, own + 1, own - 1].find((month) => Math.abs(dayOf(time) - dateIn(month)) <= SLIP.month * DAY) ??
      NaN
    );
  };
  const phase = commonest(counts, (time) => modulo(monthOf(time), step.count));
  return {
    step,
    slotOf: (time) =>
      (monthOf(time) - phase) % step.count === 0 ? (monthOf(time) - phase) / step.count : NaN,
    gridFrom: (slot) => ({
      start: dateIn(slot * step.count + phase) + clock,
      step,
      ...(monthEnd && { monthEnd }),
    }),
  };
}

/** The grid of the given step that suits the times best. */
export function axisFor(step: Step, counts: TimeCounts): Axis {
  if (step.unit === 'month') return monthAxis(step, counts);
  return stepLength(step) < DAY ? clockAxis(step, counts) : dayAxis(step, counts);
}

export function stepOfMinutes(minutes: number): Step {
  if (!Number.isInteger(minutes)) return { unit: 'second', count: Math.round(minutes * 60) };
  if (minutes % 1440 === 0) return { unit: 'day', count: minutes / 1440 };
  return minutes % 60 === 0 ? { unit: 'hour', count: minutes / 60 } : { unit: 'minute', count: minutes };
}

/** Reads `day`, `15 minutes`, `15min` or `30s`. */
export function parseStep(text: string): Step {
  const [, count = '1', unit] =
    /^\s*([1-9]\d{0,3})?\s*(s|sec|second|min|minute|hour|day|week|month)s?\s*$/i.exec(text) ?? [];
  const name = unit?.toLowerCase();
  if (name === 'day' || name === 'week' || name === 'month') return { unit: name, count: Number(count) };
  const length = Number(count) * (name === 'hour' ? HOUR : name?.startsWith('min') ? MINUTE : SECOND);
  if (name && DAY % length === 0) return stepOfMinutes(length / MINUTE);
  throw new HeadroomError(
    'usage',
    `"${text}" is not a step. Write one such as 15 minutes, hour, day, week or month.`,
  );
}
