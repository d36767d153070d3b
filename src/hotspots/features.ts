import { channelCount, DAY_SUMMARIES, recordSize } from './sector.ts';
import type { Study } from './study.ts';
import { WEEK_DAYS } from './targets.ts';
import type { FeatureMatrix } from './trees/bins.ts';
import { CALENDAR_INPUTS, windowSize } from './windows.ts';

/** Writes features of one channel's values over a window to `into`, from `at`, and gives the next free place. */
type Describer = (values: Float32Array, stepsPerDay: number, into: Float32Array, at: number) => number;

export type FeatureSet = keyof typeof DESCRIBERS;

const PERCENTILES = [0.05, 0.25, 0.5, 0.75, 0.95];
const STATISTICS = 4;

function raw(values: Float32Array, _: number, into: Float32Array, at: number): number {
  into.set(values, at);
  return at + values.length;
}

/** An insertion sort, which beats the built-in one on a day's values. */
function sortRange(values: Float32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let place = i;
    for (; place > from && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

function percentiles(values: Float32Array, stepsPerDay: number, into: Float32Array, at: number): number {
  if (stepsPerDay === 1) return raw(values, stepsPerDay, into, at);
  for (let from = 0; from < values.length; from += stepsPerDay) {
    sortRange(values, from, from + stepsPerDay);
    for (const share of PERCENTILES) {
      const position = share * (stepsPerDay - 1);
      const below = from + Math.floor(position);
      into[at++] = values[below] + (position - Math.floor(position)) * (values[below + 1] - values[below]);
    }
  }
  return at;
}

/** Writes the mean, minimum, maximum and deviation of every `stride`th value in a range. */
function writeStatistics(
  values: Float32Array,
  from: number,
  to: number,
  stride: number,
  into: Float32Array,
  at: number,
): void {
  const origin = values[from];
  let total = 0;
  let squares = 0;
  let least = origin;
  let greatest = origin;
  let count = 0;
  for (let i = from; i < to; i += stride, count++) {
    const value = values[i];
    total += value - origin;
    squares += (value - origin) * (value - origin);
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  into[at] = origin + total / count;
  into[at + 1] = least;
  into[at + 2] = greatest;
  into[at + 3] = Math.sqrt(Math.max(0, squares / count - (total / count) ** 2));
}

/** The mean and extremes of each hour of the day, and of each day of the week. */
function profiles(values: Float32Array, stepsPerDay: number, into: Float32Array, at: number): number {
  const days = values.length / stepsPerDay;
  // The deviation is no part of a profile, so the next entry is written over it.
  const kept = STATISTICS - 1;
  for (let step = 0; stepsPerDay > 1 && step < stepsPerDay; step++, at += kept) {
    writeStatistics(values, step, values.length, stepsPerDay, into, at);
  }
  for (let weekday = 0; weekday < Math.min(days, WEEK_DAYS); weekday++) {
    const weeks = Math.ceil((days - weekday) / WEEK_DAYS);
    let [mean, least, greatest] = [0, Infinity, -Infinity];
    for (let day = weekday; day < days; day += WEEK_DAYS) {
      writeStatistics(values, day * stepsPerDay, (day + 1) * stepsPerDay, 1, into, at);
      mean += into[at] / weeks;
      least = Math.min(least, into[at + 1]);
      greatest = Math.max(greatest, into[at + 2]);
    }
    into[at++] = mean;
    if (weeks * stepsPerDay === 1) continue;
    into[at++] = least;
    into[at++] = greatest;
  }
  return at;
}

function crafted(values: Float32Array, stepsPerDay: number, into: Float32Array, at: number): number {
  const { length } = values;
  const half = Math.max(1, Math.floor(length / 2));
  const [first, second, change] = [at + STATISTICS, at + 2 * STATISTICS, at + 3 * STATISTICS];
  writeStatistics(values, 0, length, 1, into, at);
  writeStatistics(values, 0, half, 1, into, first);
  writeStatistics(values, length - half, length, 1, into, second);
  for (let i = 0; i < STATISTICS; i++) into[change + i] = into[second + i] - into[first + i];
  at = profiles(values, stepsPerDay, into, change + STATISTICS);
  for (let i = length - stepsPerDay; i < length; i++) into[at++] = values[i];
  return at;
}

const DESCRIBERS = { raw, percentiles, crafted } satisfies Record<string, Describer>;

function featuresPerChannel(set: FeatureSet, { frame, window }: Study): number {
  // A dry run. Writes past the end of a typed array are ignored, so the scratch may be too short.
  const scratch = new Float32Array(window * frame.stepsPerDay);
  return DESCRIBERS[set](scratch, frame.stepsPerDay, scratch, 0);
}

/** What each feature is made from, as an index into the KPIs followed by the scores and the calendar. */
export function featureSources(set: FeatureSet, study: Study): number[] {
  const scores = study.frame.kpis.length;
  const perChannel = featuresPerChannel(set, study);
  return [
    ...Array.from({ length: channelCount(study.frame) * perChannel }, (_, i) => Math.floor(i / perChannel)),
    ...new Array<number>(study.window * DAY_SUMMARIES).fill(scores),
    ...new Array<number>(CALENDAR_INPUTS).fill(scores + 1),
  ];
}

/** The features of each window, one row after another. The daily summaries and the calendar pass unchanged. */
export function featureRows(set: FeatureSet, windows: Float32Array, study: Study): Float32Array {
  const { stepsPerDay } = study.frame;
  const describe = DESCRIBERS[set];
  const [size, record, channels] = [windowSize(study), recordSize(study.frame), channelCount(study.frame)];
  const rows = new Float32Array((windows.length / size) * featureSources(set, study).length);
  const values = new Float32Array(study.window * stepsPerDay);
  for (let start = 0, at = 0; start < windows.length; start += size) {
    const calendar = start + size - CALENDAR_INPUTS;
    for (let channel = 0; channel < channels; channel++) {
      for (let from = start + channel * stepsPerDay, i = 0; from < calendar; from += record) {
        for (let step = 0; step < stepsPerDay; step++) values[i++] = windows[from + step];
      }
      at = describe(values, stepsPerDay, rows, at);
    }
    for (let end = start + record; end <= calendar; end += record) {
      for (let i = end - DAY_SUMMARIES; i < end; i++) rows[at++] = windows[i];
    }
    for (let i = calendar; i < start + size; i++) rows[at++] = windows[i];
  }
  return rows;
}

/** Turns `rows` rows of features into one feature after another, a strip at a time to stay in the cache. */
export function byFeature(inputs: Float32Array, rows: number): FeatureMatrix {
  const features = inputs.length / rows;
  const values = new Float32Array(inputs.length);
  for (let strip = 0; strip < rows; strip += 64) {
    const end = Math.min(rows, strip + 64);
    for (let feature = 0; feature < features; feature++) {
      for (let row = strip; row < end; row++) values[feature * rows + row] = inputs[row * features + feature];
    }
  }
  return { rows, features, values };
}
