import { median } from '../../numeric/descriptive.ts';
import { DAY, WEEK, stepLength } from '../../series/time.ts';
import type { Axis, TimeCounts } from './axis.ts';

/** Strays fill no more than this many steps, or this share of them. */
const MOST = { steps: 8, share: 0.02 };
/** The steps just inside a gap, which tell how many rows a step usually has. */
const NEIGHBOURS = 9;
/** Where a step has only a row or two anyway, only a long gap makes them strays. */
const LONE = { rows: 2, gap: WEEK, usualGaps: 10 };

/** The strays at the start of `slots`, which run inwards from one end. */
function straysAtEdge(
  slots: readonly number[],
  rows: ReadonlyMap<number, number>,
  usualGap: number,
  length: number,
): number[] {
  const rowsIn = (from: number, to: number): number[] => slots.slice(from, to).map((slot) => rows.get(slot)!);
  const most = Math.min(Math.max(MOST.steps, slots.length * MOST.share), slots.length / 4);
  for (let count = Math.floor(most); count > 0; count--) {
    const gap = Math.abs(slots[count] - slots[count - 1]);
    if (gap <= usualGap * 1.5 || gap * length <= DAY) continue;
    const outer = rowsIn(0, count);
    const usualRows = median(Float64Array.from(rowsIn(count, count + NEIGHBOURS)));
    const isThin = outer.every((own) => own * 2 <= usualRows);
    const isLone =
      outer.reduce((total, own) => total + own) <= LONE.rows &&
      gap > usualGap * LONE.usualGaps &&
      gap * length > LONE.gap;
    if (isThin || isLone) return slots.slice(0, count);
  }
  return [];
}

/**
 * The slots of a few rows that lie before or after the data, beyond a gap. Left in, they would move its end, and
 * every other element would seem to have stopped. `times` are sorted.
 */
export function straySlots(times: Float64Array, counts: TimeCounts, axis: Axis): Set<number> {
  const rows = new Map<number, number>();
  for (const time of times) {
    const slot = axis.slotOf(time);
    rows.set(slot, (rows.get(slot) ?? 0) + (counts.get(time) ?? 0));
  }
  const slots = [...rows.keys()];
  const gaps = Float64Array.from(slots.slice(1), (slot, i) => slot - slots[i]).sort();
  // High enough among the gaps to be the weekend, in data of working days.
  const usualGap = gaps[Math.floor((gaps.length - 1) * 0.85)];
  return new Set(
    [slots, slots.toReversed()].flatMap((inward) =>
      straysAtEdge(inward, rows, usualGap, stepLength(axis.step)),
    ),
  );
}
