import { createRandom, type Random } from '../numeric/random.ts';
import { startOfDay } from '../series/time.ts';
import { dateOf, weekdayOf } from './frame.ts';
import { isRankedOn, recordSize, type PreparedSector } from './sector.ts';
import { outcomeDelay, type Round, type Study } from './study.ts';
import { UNKNOWN, type Target } from './targets.ts';

/** A sector, by its index, as it stood at the end of a day. */
export interface Case {
  sector: number;
  day: number;
}

export interface Examples {
  windows: Float32Array;
  labels: Uint8Array;
}

/**
 * A window ends with the weekday, day of the month, weekend and holiday of the day forecast, and the holidays in the
 * window and on its last day. A value's place in the window tells its hour and, with that weekday, its own.
 */
export const CALENDAR_INPUTS = 6;

/** Becoming hot is rare, so it takes more days to see enough of it. */
const LABEL_DAYS: Record<Target, number> = { be: 28, become: 84 };
const MOST_EXAMPLES = 10_000;
/** Bounds a worker's memory, and the time that the main thread takes to hand it windows. */
const MOST_VALUES = 8_000_000;

export function windowSize({ frame, window }: Study): number {
  return window * recordSize(frame) + CALENDAR_INPUTS;
}

function calendarOf({ frame, horizon, window, events }: Study, day: number): number[] {
  const holidayOn = (other: number): number => {
    const date = dateOf(frame, other);
    return Number(
      events.some(({ from, to = from, target }) => !target && startOfDay(from) <= date && date <= to),
    );
  };
  const weekday = weekdayOf(frame, day + horizon);
  const dayOfMonth = new Date(dateOf(frame, day + horizon)).getUTCDate();
  let holidaysSeen = 0;
  for (let back = 0; back < window; back++) holidaysSeen += holidayOn(day - back);
  return [weekday, dayOfMonth, Number(weekday >= 5), holidayOn(day + horizon), holidaysSeen, holidayOn(day)];
}

/** One window after another: all that a classifier is ever shown. */
export function gatherWindows(
  network: readonly PreparedSector[],
  cases: readonly Case[],
  study: Study,
): Float32Array {
  const size = windowSize(study);
  const record = recordSize(study.frame);
  const calendars = Array.from({ length: study.frame.days }, (_, day) => calendarOf(study, day));
  const windows = new Float32Array(cases.length * size);
  cases.forEach(({ sector, day }, row) => {
    windows.set(
      network[sector].records.subarray((day + 1 - study.window) * record, (day + 1) * record),
      row * size,
    );
    windows.set(calendars[day], (row + 1) * size - CALENDAR_INPUTS);
  });
  return windows;
}

/** Up to `count` of the items, drawn without replacement. It reorders them. */
function draw(items: number[], count: number, random: Random): number[] {
  if (items.length <= count) return items;
  for (let i = 0; i < count; i++) {
    const pick = i + random.below(items.length - i);
    [items[i], items[pick]] = [items[pick], items[i]];
  }
  return items.slice(0, count);
}

/**
 * The latest windows whose outcome was known on the round's day. Of too many, each class is sampled on its own,
 * which the class weights undo. Undefined unless both outcomes occur.
 */
export function trainingExamples(
  network: readonly PreparedSector[],
  study: Study,
  round: Round,
): Examples | undefined {
  const last = round.day - outcomeDelay(study, round.target);
  const first = Math.max(study.window - 1, last + 1 - LABEL_DAYS[round.target]);
  const span = last + 1 - first;
  const byLabel: number[][] = [[], []];
  network.forEach(({ sector }, index) => {
    if (!isRankedOn(sector, round.day)) return;
    const labels = sector.labels[round.target];
    for (let day = first; day <= last; day++) {
      const label = labels[day + study.horizon];
      if (label !== UNKNOWN) byLabel[label].push(index * span + day - first);
    }
  });
  if (byLabel.some((keys) => keys.length === 0)) return undefined;

  const most = Math.min(MOST_EXAMPLES, Math.ceil(MOST_VALUES / windowSize(study)));
  const random = createRandom(round.day);
  const positives = draw(byLabel[1], Math.max(most >> 1, most - byLabel[0].length), random);
  const negatives = draw(byLabel[0], most - positives.length, random);
  const cases = [...positives, ...negatives].map((key) => ({
    sector: Math.floor(key / span),
    day: first + (key % span),
  }));
  return {
    windows: gatherWindows(network, cases, study),
    labels: new Uint8Array(cases.length).fill(1, 0, positives.length),
  };
}
