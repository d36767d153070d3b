import { lifeSpan } from '../series/aggregate-rules.ts';
import { DAY, stepLength, timeAt, type Grid, type Step, type Time } from '../series/time.ts';

/** The side of a limit on which a KPI is in trouble: `below` for one such as user throughput. */
export type Direction = 'above' | 'below';

/** A resource has run out once it is over on `days` of `of` consecutive days. */
export interface CrossingRule {
  days: number;
  of: number;
}

export const DEFAULT_RULE: CrossingRule = { days: 3, of: 7 };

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

/** A KPI's past and its possible futures, which start just after it. */
export interface Futures {
  grid: Grid;
  history: Float64Array;
  paths: readonly Float64Array[];
}

/** A level that may change with time, as after an upgrade. */
interface Levels {
  now: number;
  /** One for each step of a path. */
  ahead: Float64Array;
}

/** The share of futures in which a resource that is said to last may still run out. */
export const ACCEPTED_RISK = 0.1;

/** The rule in steps. A week or a month is longer than a spike, so one such step over is enough. */
function ruleInSteps(rule: CrossingRule, step: Step): { needed: number; window: number } {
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

/** For each path, the step at which it first meets the rule; Infinity if it never does. */
function crossingSteps(
  { grid, history, paths }: Futures,
  levels: Levels,
  direction: Direction,
  rule: CrossingRule,
): Float64Array {
  const { needed, window } = ruleInSteps(rule, grid.step);
  const sign = signOf(direction);
  // The last days of the history count towards the first windows.
  const isOver = new Uint8Array(window + levels.ahead.length);
  let overAtStart = 0;
  for (let i = 0; i < window; i++) {
    isOver[i] = sign * history[history.length - window + i] > sign * levels.now ? 1 : 0;
    overAtStart += isOver[i];
  }
  return Float64Array.from(paths, (path) => {
    let over = overAtStart;
    for (let i = 0; i < path.length; i++) {
      isOver[window + i] = sign * path[i] > sign * levels.ahead[i] ? 1 : 0;
      over += isOver[window + i] - isOver[i];
      if (over >= needed) return i;
    }
    return Infinity;
  });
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
  const [early, likely, late] = [ACCEPTED_RISK, 0.5, 1 - ACCEPTED_RISK].map((share) => {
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
  const recordIfSustained = (candidate: number, from: number, to: number): void => {
    if (!(candidate > worst)) return;
    let asBad = 0;
    for (let i = from; i <= to; i++) if (sign * values[i] >= candidate) asBad++;
    if (asBad >= needed) worst = candidate;
  };
  // From the end, since growing traffic then sets its record at once. A window can set one only through a new value.
  for (let from = values.length - 1; from >= 0; from--) {
    if (!(sign * values[from] > worst)) continue;
    const to = Math.min(values.length, from + window) - 1;
    for (let i = from; i <= to; i++) recordIfSustained(sign * values[i], from, to);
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
