import { DAY, MINUTE, SECOND, stepLength, type Step, type Time } from '../../series/time.ts';
import { AGREEMENT, axisFor, shareOf, stepOfMinutes, type Axis, type TimeCounts } from './axis.ts';
import { sortedDistinct } from './regularity.ts';
import { timesBySeries } from './series-times.ts';
import type { TimedTable } from './times.ts';

/** From the longest to the shortest. */
const STEPS: Step[] = [
  { unit: 'month', count: 1 },
  { unit: 'week', count: 1 },
  ...[1440, 720, 480, 360, 240, 180, 120, 60, 30, 20, 15, 10, 5, 1].map(stepOfMinutes),
];
const USUAL_GAPS = [1, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600].map((n) => n * SECOND);
/** How far a poller's pace may be from the one that it was set to. */
const PACE_ERROR = 0.15;
const SAMPLE_ELEMENTS = 40;
const SAMPLE_GAPS = 200;
/** Fewer times than this that are all, say, two days apart are more likely daily data with gaps. */
const LEAST_FOR_MULTIPLE = { month: 3, other: 6 };

export function countTimes(tables: readonly TimedTable[]): TimeCounts {
  const counts = new Map<Time, number>();
  for (const { table, times } of tables) {
    const byCode = new Float64Array(times.length);
    for (let record = 0; record < table.rows.length; record++) byCode[table.times.codes.at(record)]++;
    times.forEach((time, code) => {
      if (byCode[code] > 0 && !Number.isNaN(time)) counts.set(time, (counts.get(time) ?? 0) + byCode[code]);
    });
  }
  return counts;
}

/** The sorted times of some of the elements. Elements report at slightly different times, so each has its own. */
function sampleElements(tables: readonly TimedTable[]): Float64Array[] {
  const byName = new Map<string, Set<Time>>();
  for (const { table, times } of tables) {
    const stride = Math.ceil(table.labels.distinct.length / SAMPLE_ELEMENTS);
    const sets = table.labels.distinct.map((cells, code) => {
      if (code % stride !== 0) return undefined;
      const name = JSON.stringify(cells);
      if (!byName.has(name)) byName.set(name, new Set());
      return byName.get(name);
    });
    for (let record = 0; record < table.rows.length; record++) {
      sets[table.labels.codes.at(record)]?.add(times[table.times.codes.at(record)]);
    }
  }
  return [...byName.values()].map(sortedDistinct).filter((times) => times.length > 1);
}

/** Whether an element's successive times nearly always fall in different steps. */
function keepsApart(axis: Axis, elements: readonly Float64Array[]): boolean {
  const half = stepLength(axis.step) / 2;
  // A daily busy-hour report has its rows at any hour, so they may be close on either side of midnight.
  const isDay = stepLength(axis.step) === DAY;
  let [crowded, pairs] = [0, 0];
  for (const times of elements) {
    for (let i = 1; i < times.length; i++, pairs++) {
      const isClose = times[i] - times[i - 1] < half && !(isDay && times.length > 4);
      if (isClose || axis.slotOf(times[i]) === axis.slotOf(times[i - 1])) crowded++;
    }
  }
  return crowded <= pairs * (1 - AGREEMENT);
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** A quarter in place of a month, or a fortnight in place of a week, if all the times keep to it. */
function widened(axis: Axis, counts: TimeCounts): Axis {
  const slots = sortedDistinct([...counts.keys()].map(axis.slotOf));
  const count = slots.reduce((divisor, slot) => greatestDivisor(slot - slots[0], divisor), 0);
  const least = axis.step.unit === 'month' ? LEAST_FOR_MULTIPLE.month : LEAST_FOR_MULTIPLE.other;
  const isYear = axis.step.unit === 'month' && count === 12;
  const isWider = stepLength(axis.step) >= DAY && count > 1 && (slots.length >= least || isYear);
  return isWider ? axisFor({ ...axis.step, count }, counts) : axis;
}

function typicalGap(series: readonly Float64Array[]): number {
  const gaps = series
    .flatMap((times) => [...times.subarray(1, SAMPLE_GAPS + 1)].map((time, i) => time - times[i]))
    .sort((a, b) => a - b);
  return gaps[gaps.length >> 1] ?? NaN;
}

/** The typical time between two rows of one series. */
export function seriesGap(tables: readonly TimedTable[]): number {
  return typicalGap([...timesBySeries(tables, SAMPLE_ELEMENTS).values()]);
}

/** The part of a day that a typical gap stands for, such as 5 minutes for 302 seconds. */
export function stepOfGap(gap: number): Step | undefined {
  const unit = gap < 2 * MINUTE ? SECOND : MINUTE;
  const length = [
    ...(gap % MINUTE === 0 ? [gap] : []),
    ...USUAL_GAPS.filter((usual) => Math.abs(gap / usual - 1) <= PACE_ERROR),
    Math.round(gap / unit) * unit,
  ].find((one) => DAY % one === 0);
  return length === undefined ? undefined : stepOfMinutes(length / MINUTE);
}

/** The usual steps, and the elements' typical gap if it is another part of a day, such as 2 minutes. */
function stepsToTry(elements: readonly Float64Array[]): Step[] {
  const step = stepOfGap(typicalGap(elements));
  const gapCount = elements.reduce((count, times) => count + times.length - 1, 0);
  if (!step || (gapCount < LEAST_FOR_MULTIPLE.other - 1 && step.unit !== 'second')) return STEPS;
  return [...STEPS, step].sort((a, b) => stepLength(b) - stepLength(a));
}

/** The longest step on which nearly all the times lie, with no element twice in one step. Needs two times. */
export function detectAxis(tables: readonly TimedTable[], counts = countTimes(tables)): Axis | undefined {
  const sampled = sampleElements(tables);
  const elements = sampled.length > 0 ? sampled : [sortedDistinct(counts.keys())];
  const gaps = elements.map((times) => (times.at(-1)! - times[0]) / (times.length - 1));
  for (const step of stepsToTry(elements)) {
    // One round of polls, with each element once, is no series of seconds.
    if (step.unit === 'second' && sampled.length === 0) continue;
    if (gaps.every((gap) => gap < stepLength(step) / 2)) continue;
    const axis = axisFor(step, counts);
    const fits = shareOf(counts, (time) => !Number.isNaN(axis.slotOf(time))) >= AGREEMENT;
    if (fits && keepsApart(axis, elements)) return widened(axis, counts);
  }
  return undefined;
}
