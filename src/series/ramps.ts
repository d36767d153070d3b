import { finiteValues, maximum, mean, median, minimum, quantile } from '../numeric/descriptive.ts';
import { scratchArray } from '../numeric/scratch.ts';
import { difference } from './robust-baseline.ts';

/** A drop loses this share of the value, and this many times an ordinary step's change. */
const SMALLEST_DROP = 0.05;
const DROP_IN_STEPS = 6;
/** A ramp is this many steps long, and its climb this many times the scatter about its line. */
const SHORTEST_RAMP = 5;
const CLIMB_IN_SCATTERS = 8;
const FEWEST_STEPS = 10;
/** A running total may be read out of turn this often. */
const MOST_FALLS = 0.01;
/** A purge that is late by this share of its period has stopped. */
const OVERDUE = 0.5;

/** How a series climbs. */
export interface Climb {
  /** The indices just after its sudden drops. */
  drops: number[];
  /** Apart from those it never falls. */
  onlyRises: boolean;
  /** Every drop is to about zero, as when a counter restarts. */
  restarts: boolean;
  /** By the same amount at every step. */
  isStraight: boolean;
}

/** A steady climb that is cut back again and again, as on a disk that is purged. */
export interface Sawtooth {
  /** It sinks and is restored instead, as that disk's free space does. */
  isMirrored: boolean;
  /** In steps. */
  period: number;
  /** The next drop is long overdue, so none is expected. */
  hasStopped: boolean;
  /** The value at an index, in the history or after it, over the middle of the tooth there. */
  factorAt(index: number): number;
}

/** Undefined unless the series is never negative and mostly rises. */
export function climbOf(values: Float64Array): Climb | undefined {
  let [last, count, rises, falls] = [NaN, -1, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < 0) return undefined;
    if (Number.isNaN(values[i])) continue;
    count++;
    rises += +(values[i] > last);
    falls += +(values[i] < last);
    last = values[i];
  }
  if (count < FEWEST_STEPS || rises < 1.1 * falls || rises < count / 3) return undefined;
  const known = finiteValues(values);
  const changes = difference(known.subarray(1), known.subarray(0, -1));
  const sizes = scratchArray(changes.length);
  for (let k = 0; k < sizes.length; k++) sizes[k] = Math.abs(changes[k]);
  const [usual, large] = [median(sizes), quantile(sizes, 0.8)];
  const drops: number[] = [];
  let restarts = 0;
  for (let i = 0, k = -1; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    const before = known[k++];
    if (!(before - values[i] > Math.max(DROP_IN_STEPS * usual, SMALLEST_DROP * before))) continue;
    drops.push(i);
    restarts += +(values[i] < Math.max(2 * large, 0.05 * before));
  }
  return {
    drops,
    onlyRises: falls - drops.length <= MOST_FALLS * count && drops.length * SHORTEST_RAMP < count,
    restarts: drops.length > 0 && restarts === drops.length,
    isStraight: large - quantile(sizes, 0.2) < 1e-3 * usual,
  };
}

/** `sawtoothOf` for a series that mostly falls. */
export function mirroredSawtoothOf(values: Float64Array): Sawtooth | undefined {
  const top = minimum(values) + maximum(values);
  const mirrored = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) mirrored[i] = top - values[i];
  const climb = climbOf(mirrored);
  return climb && sawtoothOf(mirrored, climb, top);
}

/** Undefined unless two or more drops each end a straight climb. With `top`, the series is that less `values`. */
export function sawtoothOf(values: Float64Array, { drops }: Climb, top?: number): Sawtooth | undefined {
  if (drops.length < 2) return undefined;
  const [first, last] = [drops[0], drops[drops.length - 1]];
  const period = (last - first) / (drops.length - 1);
  const edges = [0, ...drops, values.length];
  const ramps = edges.slice(1).map((to, k) => rampOf(values, edges[k], to));
  const total = (pick: (ramp: Ramp) => number): number => ramps.reduce((sum, ramp) => sum + pick(ramp), 0);
  const slope = total((ramp) => ramp.moment) / total((ramp) => ramp.spread);
  const scatter = Math.sqrt(
    Math.max(
      0,
      total((ramp) => ramp.squares - slope * ramp.moment),
    ) / total((ramp) => ramp.count),
  );
  const height = slope * period;
  if (period < SHORTEST_RAMP || !(height > CLIMB_IN_SCATTERS * scatter)) return undefined;
  const lineAt = (k: number, index: number): number => ramps[k].level + slope * (index - ramps[k].middle);
  // Drops that give back little of the climb are steps in a trend.
  const given = mean(Float64Array.from(drops, (index, k) => lineAt(k, index) - lineAt(k + 1, index)));
  if (!(given > height / 2)) return undefined;

  const age = values.length - last;
  const hasStopped = age > (1 + OVERDUE) * period;
  // What the drops do not give back is growth, along which the teeth's middle rises.
  const tooth = given / period;
  const middleAt = (index: number): number =>
    lineAt(drops.length, last + period / 2) + (slope - tooth) * (index - last - period / 2);
  const next = Math.max(values.length, last + period);
  const swingAt = (index: number): number => {
    if (index >= next && !hasStopped) {
      return tooth * (((index - next + 0.5) % period) - 0.5 + (next - last - period) - period / 2);
    }
    return lineAt(drops.findLastIndex((drop) => drop <= index) + 1, index) - middleAt(index);
  };
  const isMirrored = top !== undefined;
  const sign = isMirrored ? -1 : 1;
  const levelAt = (index: number): number => (top ?? 0) + sign * middleAt(index);
  if (!(levelAt(0) > 0 && levelAt(values.length) > 0)) return undefined;
  const floor = 0.01;
  return {
    isMirrored,
    period,
    hasStopped,
    factorAt: (index) =>
      Math.max(floor, 1 + (sign * swingAt(index)) / Math.max(levelAt(index), floor * height)),
  };
}

/** The sums behind a least-squares line, about the ramp's own middle. */
interface Ramp {
  count: number;
  middle: number;
  level: number;
  spread: number;
  moment: number;
  squares: number;
}

function rampOf(values: Float64Array, from: number, to: number): Ramp {
  const ramp = { count: 0, middle: 0, level: 0, spread: 0, moment: 0, squares: 0 };
  for (let i = from; i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    const [across, up] = [i - ramp.middle, values[i] - ramp.level];
    ramp.count++;
    ramp.middle += across / ramp.count;
    ramp.level += up / ramp.count;
    ramp.spread += across * (i - ramp.middle);
    ramp.moment += across * (values[i] - ramp.level);
    ramp.squares += up * (values[i] - ramp.level);
  }
  return ramp;
}
