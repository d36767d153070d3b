// Whether a date has really moved. A month of new data shifts every forecast a little, so a move is measured in the
// saved forecast's own spread.

import { ACCEPTED_RISK, type Exhaustion } from '../../capacity/exhaustion.ts';
import { normalQuantile } from '../../numeric/distributions.ts';
import { DAY, type Time } from '../../series/time.ts';

export const CHANGES = ['new', 'sooner', 'later', 'cleared', 'same', 'gone'] as const;

export type Change = (typeof CHANGES)[number];

/** In standard deviations. The early and the late date lie at 1.28. */
const NOISE = 1;
/** A forecast that has missed most of its days has itself shown that something changed, so a smaller move counts. */
const AFTER_A_MISS = { within80: 0.5, noise: 0.4 };
/** A weekly pattern moves a date in jumps of seven days, however sure the forecast. */
const SMALLEST_MOVE = 14 * DAY;
/** The futures are too few to tell smaller chances apart. */
const SMALLEST_CHANCE = 0.01;

/** A ranking's dates for one resource, and the time that its futures cover. */
export interface Dates extends Exhaustion {
  start: Time;
  end: Time;
}

/** The chance of having run out by `time`, as a normal score: 0 at the likely date. */
function scoreAt({ early, likely, late, probability, end }: Dates, time: Time): number {
  const edge = normalQuantile(1 - ACCEPTED_RISK);
  const chance = Math.min(1 - SMALLEST_CHANCE, Math.max(SMALLEST_CHANCE, probability));
  const points = [
    [early, -edge],
    [likely, 0],
    late === undefined ? [end, normalQuantile(chance)] : [late, edge],
  ].filter((point): point is number[] => point[0] !== undefined);
  if (points.length === 1) return points[0][1];
  const next = points.findIndex(([at], i) => i > 0 && (at >= time || i === points.length - 1));
  const [[from, low], [to, high]] = points.slice(next - 1);
  return low + ((high - low) * (time - from)) / Math.max(DAY, to - from);
}

/** `step` is that of the dates, in milliseconds; `within80` is the saved forecast's coverage since. */
export function changeOf(was: Dates, now: Dates, step: number, within80 = 1): Change {
  const noise = within80 <= AFTER_A_MISS.within80 ? AFTER_A_MISS.noise : NOISE;
  const smallest = Math.max(SMALLEST_MOVE, step);
  if (was.likely === undefined && now.likely === undefined) return 'same';
  if (was.likely === undefined) {
    if (was.status === 'not within the horizon' || now.status === 'already over') return 'new';
    // The horizon has moved on too, so the chances are compared at the end of the saved one.
    const rise = Math.max(-scoreAt(was, now.likely!), scoreAt(now, was.end) - scoreAt(was, was.end));
    return rise > noise && now.likely! < was.end ? 'new' : 'same';
  }
  if (now.likely === undefined) {
    if (now.status === 'not within the horizon' || was.status === 'already over') return 'cleared';
    return -scoreAt(now, was.likely) > noise ? 'cleared' : 'same';
  }
  if (now.status === 'already over' && was.status === 'already over') return 'same';
  if (was.status === 'already over') return now.likely - now.start > smallest ? 'later' : 'same';
  if (Math.abs(now.likely - was.likely) <= smallest) return 'same';
  if (now.likely < was.likely) return -scoreAt(was, now.likely) > noise ? 'sooner' : 'same';
  // A spell over the threshold dates from its last break, which says nothing of when the first one began.
  if (now.status === 'already over') return 'same';
  // Past the saved horizon the saved spread is not known, so the new one is asked as well.
  const fall = Math.max(scoreAt(was, now.likely), was.late === undefined ? -scoreAt(now, was.likely) : 0);
  return fall > noise ? 'later' : 'same';
}

/** In days, how far the likely date has moved between `start` and `end`. With no such date it counts as `end`. */
export function sizeOf(
  was: Exhaustion | undefined,
  now: Exhaustion | undefined,
  start: Time,
  end: Time,
): number {
  const dateOf = (dates: Exhaustion | undefined): Time => Math.max(start, dates?.likely ?? end);
  return Math.abs(dateOf(now) - dateOf(was)) / DAY;
}
