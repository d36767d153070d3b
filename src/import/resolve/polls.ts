import { HOUR, describeStep, stepLength, type Step, type Time } from '../../series/time.ts';
import type { Notes } from '../notes.ts';
import { CodedCells } from '../table/coded-cells.ts';
import { AGREEMENT, modulo, type Axis, type TimeCounts } from './axis.ts';
import { seriesNamer, timesBySeries } from './series-times.ts';
import { skipTimes } from './skip-times.ts';
import { seriesGap, stepOfGap } from './step.ts';
import type { TimedTable } from './times.ts';

// A poller visits each element in its own time, so no one grid lies near all the polls.

/** How far a series' polls may drift out of their step before they count in the next, as a share of it. */
const MARGIN = 0.25;
/** The weight of the latest poll in a series' usual offset. */
const FOLLOWING = 0.25;
/** Fewer times off the grid are slips, and fewer polls of a series show no pace. */
const LEAST_TIMES = 3;

/** Slots that follow the series' own offset, so that polls around the edge of a step all fall on one side. */
function followedSlots(times: Float64Array, length: number): Float64Array {
  let offset = modulo(times[0] / length + MARGIN, 1) - MARGIN;
  return times.map((time) => {
    const slot = Math.round(time / length - offset);
    offset += (time / length - slot - offset) * FOLLOWING;
    if (offset < -MARGIN) offset++;
    else if (offset > 1 + MARGIN) offset--;
    return slot;
  });
}

function crowdedCount(slots: Float64Array): number {
  return slots.reduce((count, slot, i) => count + Number(slot === slots[i - 1]), 0);
}

/** The start of each poll's step; NaN for a second poll in one step. */
function stepStarts(times: Float64Array, length: number): Float64Array {
  const plain = times.map((time) => Math.floor(time / length));
  const followed = followedSlots(times, length);
  const slots = crowdedCount(followed) < crowdedCount(plain) ? followed : plain;
  return slots.map((slot, i) => (slot === slots[i - 1] ? NaN : slot * length));
}

function indexIn(sorted: Float64Array, time: Time): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < time) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === time ? low : -1;
}

/** Gives the records new times. One written time may become two, so the codes are made again. */
function retimed(
  one: TimedTable,
  timeOf: (series: string, time: Time) => Time,
): { moved: TimedTable; written: Time[] } {
  const { table, reading } = one;
  const nameOf = seriesNamer(table);
  const cells = new CodedCells(table.name);
  const codesOfOld = one.times.map((): number[] => []);
  const [oldCodes, times]: number[][] = [[], []];
  for (let record = 0; record < table.rows.length; record++) {
    const old = table.times.codes.at(record);
    const time = timeOf(nameOf(record), one.times[old]);
    let code = codesOfOld[old].find((known) => Object.is(times[known], time));
    if (code === undefined) {
      codesOfOld[old].push((code = times.length));
      times.push(time);
      oldCodes.push(old);
      cells.distinct.push(table.times.distinct[old]);
    }
    cells.codes.push(code);
  }
  const recoded = <Item>(items: Item[]): Item[] => oldCodes.map((old) => items[old]);
  const moved = {
    ...one,
    table: { ...table, times: cells, timeHasValue: recoded(table.timeHasValue) },
    reading: { ...reading, dates: recoded(reading.dates) },
    times,
  };
  return { moved, written: recoded(one.times) };
}

/**
 * Moves each poll to the start of its step, if that loses fewer rows than `axis` does, or if `axis` is finer than
 * the series are. `known` is a step that was set or declared.
 */
export function alignPolls(
  tables: readonly TimedTable[],
  counts: TimeCounts,
  axis: Axis | undefined,
  known: Step | undefined,
  notes: Notes,
): { tables: TimedTable[]; step: Step } | undefined {
  const axisLength = axis ? stepLength(axis.step) : 0;
  const offGrid = [...counts].filter(([time]) => !axis || Number.isNaN(axis.slotOf(time)));
  const fits = offGrid.length < LEAST_TIMES;
  if (axisLength > HOUR || (fits && (axisLength === HOUR || known))) return undefined;
  const step = stepOfGap(seriesGap(tables));
  const length = step ? stepLength(step) : NaN;
  if (!step || length > HOUR || length < axisLength || (fits && length === axisLength)) return undefined;
  if (known && stepLength(known) !== length) return undefined;

  const polls = timesBySeries(tables);
  const starts = new Map([...polls].map(([name, times]) => [name, stepStarts(times, length)]));
  let [total, lost] = [0, 0];
  for (const own of starts.values()) {
    total += own.length;
    lost += own.filter(Number.isNaN).length;
  }
  const lostOnAxis = offGrid.reduce((rows, [, count]) => rows + count, 0);
  const isGain = length > axisLength ? !axis || total >= LEAST_TIMES * polls.size : lost * 2 < lostOnAxis;
  if (!isGain || lost > total * (1 - AGREEMENT)) return undefined;

  const aligned = tables.map((one) => {
    const { moved, written } = retimed(
      one,
      (name, time) => starts.get(name)![indexIn(polls.get(name)!, time)] ?? NaN,
    );
    const isSecond = (time: Time, code: number): boolean =>
      Number.isNaN(time) && !Number.isNaN(written[code]);
    skipTimes([moved], isSecond, `that is a second poll within one step (${describeStep(step)})`, notes);
    return moved;
  });
  notes.inform(
    `The polls are not aligned, so each counts from the start of its step (${describeStep(step)}).`,
  );
  return { tables: aligned, step };
}
