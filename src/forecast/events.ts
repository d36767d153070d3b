import { formatNumber } from '../common/text.ts';
import { scratchCopy } from '../numeric/scratch.ts';
import { DAY, indexAtOrAfter, periodEnd, stepLength, type Grid, type Time } from '../series/time.ts';

/** A holiday, outage or one-off event. Rows with the same name are one recurring event. */
export interface CalendarEvent {
  name: string;
  from: Time;
  /** The last time included; a date with no clock time covers that whole day. Default: `from`. */
  to?: Time;
}

/** A country's holiday. */
export interface Holiday extends CalendarEvent {
  /** For a great feast or a fast: how many days on each side it may change. */
  reach?: number;
}

/** One date of an event, as grid indices from `from` to just before `to`. They may lie outside the series. */
export interface Occurrence {
  name: string;
  from: number;
  to: number;
}

/** Totals over the observed points at one position within an event. */
interface Tally {
  actual: number;
  ordinary: number;
  count: number;
}

/** By event name, then by steps since the event's start. */
export type EventEffects = Map<string, Map<number, Tally>>;

export function occurrencesOf(events: readonly CalendarEvent[], grid: Grid): Occurrence[] {
  const length = stepLength(grid.step);
  // A day or less is covered by any overlap; a week or a month only if the event spans its middle.
  const middle = grid.monthEnd ? DAY - length / 2 : length / 2;
  const [fromLead, toLead] = length > DAY ? [middle, middle] : [length - 1, 0];
  return events
    .map(({ name, from, to = from }) => ({
      name: name.trim(),
      from: indexAtOrAfter(grid, from - fromLead),
      to: indexAtOrAfter(grid, periodEnd(to) - toLead),
    }))
    .filter(({ from, to }) => from < to);
}

/** A copy with NaN wherever an event took place. */
export function withoutEvents(values: Float64Array, occurrences: readonly Occurrence[]): Float64Array {
  const rest = scratchCopy(values);
  for (const { from, to } of occurrences) rest.fill(NaN, Math.max(0, from), Math.max(0, to));
  return rest;
}

/** Compares what happened during each past event with `ordinary`: the series as filled in without it. */
export function learnEffects(
  history: Float64Array,
  ordinary: Float64Array,
  occurrences: readonly Occurrence[],
): EventEffects {
  const effects: EventEffects = new Map();
  for (const { name, from, to } of occurrences) {
    for (let i = Math.max(0, from); i < Math.min(to, history.length); i++) {
      if (Number.isNaN(history[i])) continue;
      const tallies = effects.get(keyOf(name)) ?? new Map<number, Tally>();
      const here = { actual: history[i], ordinary: ordinary[i], count: 1 };
      effects.set(keyOf(name), tallies.set(i - from, totalOf([here, tallies.get(i - from)])));
    }
  }
  return effects;
}

/** Puts each learned effect on its event's coming dates, in place. `forecast` starts at grid index `origin`. */
export function applyEffects(
  forecast: Float64Array,
  origin: number,
  occurrences: readonly Occurrence[],
  effects: EventEffects,
): void {
  // Where events overlap, the first listed applies: each one's effect was learned with the other in it.
  const done = new Set<number>();
  for (const { name, from, to } of occurrences) {
    const tallies = effects.get(keyOf(name));
    if (!tallies) continue;
    const overall = totalOf([...tallies.values()]);
    for (let i = Math.max(origin, from); i < Math.min(to, origin + forecast.length); i++) {
      if (done.has(i)) continue;
      done.add(i);
      const own = tallies.get(i - from) ?? overall;
      // A ratio to an idle hour would be mostly noise.
      const isSound = own.ordinary / own.count > (0.2 * overall.ordinary) / overall.count;
      const value = forecast[i - origin];
      forecast[i - origin] =
        isRatio(overall) && isSound
          ? (value * own.actual) / own.ordinary
          : value + (own.actual - own.ordinary) / own.count;
    }
  }
}

/** One sentence for each event that falls in the forecast. */
export function describeEffects(
  origin: number,
  horizon: number,
  occurrences: readonly Occurrence[],
  effects: EventEffects,
): string[] {
  const coming = occurrences.filter(({ from, to }) => to > origin && from < origin + horizon);
  return [...new Map(coming.map(({ name }) => [keyOf(name), name]))].map(([key, name]) => {
    const tallies = effects.get(key);
    if (!tallies) return `"${name}" has no past date to learn from. Add one, or use a Level Offset.`;
    const total = totalOf([...tallies.values()]);
    const change = (total.actual - total.ordinary) / (isRatio(total) ? total.ordinary / 100 : total.count);
    const size = `${change < 0 ? '' : '+'}${isRatio(total) ? `${Math.round(change)}%` : formatNumber(change)}`;
    return `"${name}" changed the values by ${size} in the past; the forecast repeats that on its coming dates.`;
  });
}

function keyOf(name: string): string {
  return name.toLowerCase();
}

function isRatio({ actual, ordinary }: Tally): boolean {
  return actual >= 0 && ordinary > 0.05 * actual;
}

function totalOf(tallies: (Tally | undefined)[]): Tally {
  const total = { actual: 0, ordinary: 0, count: 0 };
  for (const tally of tallies) {
    total.actual += tally?.actual ?? 0;
    total.ordinary += tally?.ordinary ?? 0;
    total.count += tally?.count ?? 0;
  }
  return total;
}
