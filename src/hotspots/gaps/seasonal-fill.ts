import { WEEK_DAYS } from '../targets.ts';

const WEEKS_BACK = 4;
/** How many of the latest values set the level. */
const RECENT_VALUES = 3;
/** The share of their departure from the usual that is carried into a gap: at once, and in the long run. */
const CARRIED = { atOnce: 0.7, lasting: 0.2 };
const FADE_PER_STEP = 0.8;

/** The mean at the same time of earlier weeks, blended with the same time of the last seven days. */
function usualAt(values: Float64Array, index: number, stepsPerDay: number): number {
  const week = WEEK_DAYS * stepsPerDay;
  let total = 0;
  let weight = 0;
  const add = (at: number, share: number): void => {
    if (at === index || !Number.isFinite(values[at])) return;
    total += share * values[at];
    weight += share;
  };
  // The first week has no past, and no forecast is made before it ends: it may draw on all of itself.
  const latest = index < week ? (index % stepsPerDay) + week - stepsPerDay : index - stepsPerDay;
  for (let day = 0; day < WEEK_DAYS; day++) add(latest - day * stepsPerDay, 1);
  const weekdayWeight = stepsPerDay === 1 ? 4 : 1;
  for (let back = 1; back <= WEEKS_BACK && back * week <= index; back++)
    add(index - back * week, weekdayWeight);
  return total / weight;
}

/** How far the values just before `index` lay from the usual. */
function departureBefore(values: Float64Array, index: number, stepsPerDay: number): number {
  let total = 0;
  let count = 0;
  for (let at = Math.max(0, index - RECENT_VALUES); at < index; at++) {
    const departure = values[at] - usualAt(values, at, stepsPerDay);
    if (Number.isNaN(departure)) continue;
    total += departure;
    count++;
  }
  return count > 0 ? total / count : 0;
}

/**
 * Fills each gap with the usual value for that time, moved towards the latest level. It reads no later day, but
 * within the first week. What comes before a series' first value stays missing, but within that week.
 */
export function seasonalFill(values: Float64Array, stepsPerDay: number): Float64Array {
  const filled = values.slice();
  let departure = 0;
  let fresh = 1;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    if (i > 0 && !Number.isNaN(values[i - 1])) {
      departure = departureBefore(values, i, stepsPerDay);
      fresh = 1;
    }
    const carried = CARRIED.lasting + (CARRIED.atOnce - CARRIED.lasting) * fresh;
    const estimate = usualAt(values, i, stepsPerDay) + carried * departure;
    filled[i] = Number.isNaN(estimate) && i > 0 ? filled[i - 1] : estimate;
    fresh *= FADE_PER_STEP;
  }
  return filled;
}
