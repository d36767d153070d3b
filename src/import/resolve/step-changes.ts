import { describeStep, formatTime, stepLength, type Step, type Time } from '../../series/time.ts';
import type { Notes } from '../notes.ts';
import { stepOfMinutes } from './axis.ts';
import { levelsAt } from './series-times.ts';
import { skipTimes } from './skip-times.ts';
import { seriesGap, stepOfGap } from './step.ts';
import type { TimedTable } from './times.ts';

// Tools roll old data up, so one column may hold months and then days. A month's total must not pass for a day's.

/** From the longest to the shortest. */
const ROLL_UP_STEPS: Step[] = [
  { unit: 'month', count: 1 },
  { unit: 'week', count: 1 },
  ...[1440, 360, 120, 60, 30, 15, 10, 5, 1].map(stepOfMinutes),
];
/** Allows for February, and for daylight saving. */
const SLACK = 0.1;
const LEAST_FINE_TIMES = 4;
/** Lost rows leave a run of equal gaps the more easily, the nearer those are to the finer step. */
const LEAST_GAPS = { near: 6, far: 2, farRatio: 3.5 };
/** Values this many times the size of their neighbours are totals of a longer period. */
const TOTAL_RATIO = 2.5;

interface Stretch {
  step?: Step;
  times: Float64Array;
}

function isAbout(gap: number, step: Step): boolean {
  return Math.abs(gap / stepLength(step) - 1) <= SLACK;
}

function gapWithin(tables: readonly TimedTable[], times: Float64Array): number {
  const within = (time: Time): Time => (time >= times[0] && time <= times.at(-1)! ? time : NaN);
  return seriesGap(tables.map((one) => ({ ...one, times: one.times.map(within) })));
}

/** How many times at one end are at `step`, while the rest are at a shorter one. */
function coarseCount(tables: readonly TimedTable[], times: Float64Array, step: Step, atEnd: boolean): number {
  const inward = (i: number): Time => times[atEnd ? times.length - 1 - i : i];
  const gapAt = (i: number): number => Math.abs(inward(i + 1) - inward(i));
  let [edge, steps] = [0, 0];
  for (; gapAt(edge) >= stepLength(step) * (1 - SLACK); edge++) if (isAbout(gapAt(edge), step)) steps++;
  if (steps === 0 || steps * 2 < edge || times.length - edge < LEAST_FINE_TIMES) return 0;
  const fineGap = gapWithin(tables, atEnd ? times.subarray(0, -edge) : times.subarray(edge));
  const ratio = stepLength(step) / fineGap;
  if (!(ratio >= 2 - SLACK)) return 0;
  const [coarse, own, fine] = levelsAt(tables, [edge - 1, edge, edge + 1].map(inward));
  const areTotals = coarse > fine * TOTAL_RATIO;
  const isFar = ratio > LEAST_GAPS.farRatio;
  if (steps < (isFar ? LEAST_GAPS.far : LEAST_GAPS.near) && !(areTotals && isFar)) return 0;
  // The time at which the two meet starts the period that follows it, unless its values say otherwise.
  const startsCoarse = atEnd ? isAbout(gapAt(edge - 1), step) : gapAt(edge) > fineGap * 1.5;
  return edge + Number(areTotals ? own * own > coarse * fine : startsCoarse);
}

function stretchesOf(tables: readonly TimedTable[], all: Float64Array): Stretch[] {
  const stretches: Stretch[] = [];
  let times = all;
  for (const step of ROLL_UP_STEPS) {
    for (const atEnd of [false, true]) {
      const count = coarseCount(tables, times, step, atEnd);
      if (count === 0) continue;
      stretches.push({ step, times: atEnd ? times.subarray(-count) : times.subarray(0, count) });
      times = atEnd ? times.subarray(0, -count) : times.subarray(count);
    }
  }
  if (stretches.length === 0) return [];
  const gap = gapWithin(tables, times);

  return [...stretches, { step: ROLL_UP_STEPS.find((one) => isAbout(gap, one)) ?? stepOfGap(gap), times }];
}

/** Where the step changes part way, keeps the rows at the planner's step, or else at the one with the most times. */
export function keepOneStretch(
  tables: readonly TimedTable[],
  times: Float64Array,
  stated: Step | undefined,
  notes: Notes,
): void {
  const nameOf = ({ step }: Stretch): string => (step ? describeStep(step) : 'shorter');
  const stretches = stretchesOf(tables, times).sort((a, b) => b.times.length - a.times.length);
  const kept = stretches.find((one) => stated && nameOf(one) === describeStep(stated)) ?? stretches[0];
  for (const other of stretches.filter((one) => nameOf(one) !== nameOf(kept))) {
    const [from, to] = [other.times[0], other.times.at(-1)!];
    const reason =
      `the step changes. From ${formatTime(from)} to ${formatTime(to)} it is ${nameOf(other)}, ` +
      `not ${nameOf(kept)}. Set the step to read those rows instead`;
    skipTimes(tables, (time) => time >= from && time <= to, reason, notes);
  }
}
