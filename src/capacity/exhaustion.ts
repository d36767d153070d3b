import { HeadroomError } from '../common/errors.ts';
import type { Futures, Scanner } from '../forecast/futures.ts';
import { lifeSpan } from '../series/aggregate-rules.ts';
import type { Direction } from '../series/meaning.ts';
import { DAY, formatDate, stepLength, timeAt, type Step, type Time } from '../series/time.ts';

/** A resource has run out once it is over on `days` of `of` consecutive days. */
export interface CrossingRule {
  days: number;
  of: number;
  /** The share of futures before the early date, and after the late one. Default: `ACCEPTED_RISK`. */
  risk?: number;
}

export const DEFAULT_RULE: CrossingRule = { days: 3, of: 7 };

/** Reads `3/7`. */
export function parseCrossingRule(text: string): CrossingRule {
  const [, days, of] = /^\s*(\d+)\s*(?:\/|of)\s*(\d+)\s*$/.exec(text)?.map(Number) ?? [];
  if (days >= 1 && days <= of) return { days, of };
  throw new HeadroomError('usage', 'Write it as DAYS/OF, such as 3/7.');
}

/** Most urgent first. */
export const STATUSES = ['already over', 'runs out', 'at risk', 'not within the horizon'] as const;

export type Status = (typeof STATUSES)[number];

/** When a level is passed. A date beyond the horizon is absent; if already over, all three say since when. */
export interface Exhaustion {
  status: Status;
  /** The 10th, 50th and 90th percentile over sample paths. */
  early?: Time;
  likely?: Time;
  late?: Time;
  /** Of running out within the horizon, 0 to 1. */
  probability: number;
}

/** A level that may change with time, as after an upgrade. */
interface Levels {
  now: number;
  /** One for each step of a path. */
  ahead: Float64Array;
}

/** The share of futures in which a resource that is said to last may still run out. */
export const ACCEPTED_RISK = 0.1;

interface RuleInSteps {
  needed: number;
  window: number;
}

/** A week or a month is longer than a spike, so one such step over is enough. */
function ruleInSteps(rule: CrossingRule, step: Step): RuleInSteps {
  const window = Math.max(1, Math.round((rule.of * DAY) / stepLength(step)));
  return { window, needed: Math.ceil((rule.days * window) / rule.of) };
}

function signOf(direction: Direction): number {
  return direction === 'above' ? 1 : -1;
}

/** Since when the history has met the rule without a break; undefined if it does not meet it now. */
export function overSince(
  { grid, history }: Omit<Futures, 'paths'>,
  level: number,
  direction: Direction,
  rule: CrossingRule,
): Time | undefined {
  const { needed, window } = ruleInSteps(rule, grid.step);
  const sign = signOf(direction);
  const meetsRule = (last: number): boolean => {
    let over = 0;
    for (let i = Math.max(0, last - window + 1); i <= last; i++) if (sign * history[i] > sign * level) over++;
    return over >= needed;
  };
  const end = lifeSpan(history)[1] + 1;
  let first = end;
  while (first > 0 && meetsRule(first - 1)) first--;
  return first < end ? timeAt(grid, first) : undefined;
}

/**
 * The step at which a path first meets the rule; Infinity if it never does. `overSteps` starts with the `overAtStart`
 * steps before the path that were over, and has room for the rest.
 */
function crossingStep(
  scan: Scanner,
  path: number,
  length: number,
  { needed, window }: RuleInSteps,
  overSteps: Int32Array,
  overAtStart: number,
): number {
  for (let step = scan(path, 0), over = overAtStart; step < length; step = scan(path, step + 1)) {
    overSteps[over++] = step;
    if (over >= needed && overSteps[over - needed] > step - window) return step;
  }
  return Infinity;
}

function crossingSteps(
  { grid, history, paths }: Futures,
  levels: Levels,
  direction: Direction,
  rule: CrossingRule,
): Float64Array {
  const inSteps = ruleInSteps(rule, grid.step);
  const { needed, window } = inSteps;
  const sign = signOf(direction);
  // The last days of the history count towards the first windows.
  const overSteps = new Int32Array(window + paths.length);
  let overAtStart = 0;
  for (let step = -window; step < 0; step++) {
    if (sign * history[history.length + step] > sign * levels.now) overSteps[overAtStart++] = step;
  }
  const steps = new Float64Array(paths.count);
  if (overAtStart >= needed && overSteps[overAtStart - needed] > -window) return steps;
  const scan = paths.scanner(levels.ahead, sign);
  for (let path = 0; path < paths.count; path++)
    steps[path] = crossingStep(scan, path, paths.length, inSteps, overSteps, overAtStart);
  return steps;
}

/** The lowest ceiling that fewer than the accepted share of futures pass under the rule. NaN if they have no values. */
export function lastingCeiling({ grid, paths }: Futures, rule: CrossingRule): number {
  const passing = Math.ceil(ACCEPTED_RISK * paths.count);
  const peakOf = (path: number): number => sustainedLevel(paths.at(path), grid.step, 'above', rule);
  const highestFirst = (peaks: number[]): number[] => peaks.filter(Number.isFinite).sort((a, b) => b - a);
  // Of the paths that end lower, only those that pass the peaks of the highest need their values worked out.
  const peaks = highestFirst(paths.highestFirst.slice(0, passing).map(peakOf));
  const scan = paths.scanner(new Float64Array(paths.length).fill(peaks[passing - 1] ?? -Infinity), 1);
  const inSteps = ruleInSteps(rule, grid.step);
  const overSteps = new Int32Array(paths.length);
  const others = paths.highestFirst
    .slice(passing)
    .filter((path) => crossingStep(scan, path, paths.length, inSteps, overSteps, 0) < Infinity);
  const all = highestFirst([...peaks, ...others.map(peakOf)]).slice(0, passing);
  return (all[all.length - 1] + all[Math.max(0, all.length - 2)]) / 2;
}

export function alreadyOver(since: Time): Exhaustion {
  return { status: 'already over', early: since, likely: since, late: since, probability: 1 };
}

export function exhaustionOf(
  futures: Futures,
  levels: Levels,
  direction: Direction,
  rule: CrossingRule,
): Exhaustion {
  const since = overSince(futures, levels.now, direction, rule);
  if (since !== undefined) return alreadyOver(since);
  const steps = crossingSteps(futures, levels, direction, rule).sort();
  const { risk = ACCEPTED_RISK } = rule;
  const [early, likely, late] = [risk, 0.5, 1 - risk].map((share) => {
    const step = steps[Math.ceil(share * steps.length) - 1];
    return step === Infinity ? undefined : timeAt(futures.grid, futures.history.length + step);
  });
  const status =
    likely !== undefined ? 'runs out' : early !== undefined ? 'at risk' : 'not within the horizon';
  return { status, early, likely, late, probability: steps.filter(Number.isFinite).length / steps.length };
}

/** The worst level that `values` reach under the rule: with 3 of 7 days, the highest third-highest of a week. */
export function sustainedLevel(
  values: Float64Array,
  step: Step,
  direction: Direction,
  rule: CrossingRule,
): number {
  const { needed, window } = ruleInSteps(rule, step);
  const sign = signOf(direction);
  let worst = -Infinity;
  // From the end, since growing traffic then sets its record at once. A window can set one only through a new value.
  for (let from = values.length - 1; from >= 0; from--) {
    if (!(sign * values[from] > worst)) continue;
    const end = Math.min(values.length, from + window);
    let worse = 0;
    for (let i = from; i < end; i++) worse += +(sign * values[i] > worst);
    if (worse < needed) continue;
    for (let candidate = from; candidate < end; candidate++) {
      const level = sign * values[candidate];
      if (!(level > worst)) continue;
      let asBad = 0;
      for (let i = from; i < end; i++) asBad += +(sign * values[i] >= level);
      if (asBad >= needed) worst = level;
    }
  }
  return worst === -Infinity ? NaN : sign * worst;
}

/** The level of the last days, on the same footing as `Exhaustion`: it is over a limit when the rule is met. */
export function currentLevel(
  { grid, history }: Omit<Futures, 'paths'>,
  direction: Direction,
  rule: CrossingRule,
): number {
  const observed = history.subarray(0, lifeSpan(history)[1] + 1);
  const recent = observed.subarray(-ruleInSteps(rule, grid.step).window);
  const level = sustainedLevel(recent, grid.step, direction, rule);
  return Number.isNaN(level) ? observed[observed.length - 1] : level;
}

export function describeExhaustion({ status, early, likely, late, probability }: Exhaustion): string {
  const chance = `${Math.round(100 * probability)}% chance within the horizon`;
  if (status === 'already over') return `over since ${formatDate(likely!)}`;
  if (status === 'not within the horizon') return status;
  if (status === 'at risk') return `${chance}, from ${formatDate(early!)}`;
  return `likely ${formatDate(likely!)} (early ${formatDate(early!)}, late ${late === undefined ? 'past the horizon' : formatDate(late)}); ${chance}`;
}
