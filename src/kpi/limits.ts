import type { Direction } from '../series/meaning.ts';
import { indexAtOrAfter, type Grid, type Time } from '../series/time.ts';
import type { KpiDefinition } from './pack.ts';

/** The share of a capacity at which planners order more, in percent. */
export const PLANNING_FILL = 70;

/** What the planner says of a KPI's limit. What is absent stays as the pack, or a wider rule, has it. */
export interface LimitRule {
  /** An element's name, a parent's, or `LEVEL=NAME`. Absent for all. */
  target?: string;
  /** Absent only for a threshold that holds for every KPI in which more is worse. */
  kpi?: string;
  limit?: number;
  /** The attribute that holds each element's limit, in place of `limit`. */
  column?: string;
  /** That column's numbers by element, once the rule has been matched with the data. */
  ownLimits?: { values: ReadonlyMap<string, number>; typical: number };
  /** In percent of the limit. */
  threshold?: number;
  direction?: Direction;
  /** Makes the limit a planned change. */
  from?: Time;
}

/** A rule as it reaches one element. */
export interface ElementRule extends LimitRule {
  /** The pack's own limit is not meant for this element. */
  waivesPackLimit?: boolean;
}

/** One element's limit on one KPI. */
export interface Limit {
  /** In order of time, each holding until the next. Empty if there is no limit. */
  schedule: { from: Time; value: number }[];
  /** In percent of the limit. */
  threshold: number;
  direction: Direction;
}

function packLimitOf({ id, limit }: KpiDefinition, rules: readonly ElementRule[]): number | undefined {
  return rules.some((rule) => rule.kpi === id && rule.waivesPackLimit) ? undefined : limit;
}

/** `rules` are one element's, the widest first. */
export function limitOf(kpi: KpiDefinition & { isTrigger?: boolean }, rules: readonly ElementRule[]): Limit {
  const own = rules.filter((rule) => rule.kpi === kpi.id);
  const direction = own.findLast((rule) => rule.direction)?.direction ?? kpi.direction ?? 'above';
  const rows = own.flatMap(({ target, from = -Infinity, limit }) =>
    limit === undefined ? [] : [{ target, from, value: limit }],
  );
  // A wider row's date does not let it replace a nearer row.
  const given = rows
    .filter(
      (row, i) => !rows.slice(i + 1).some(({ target, from }) => target !== row.target && from <= row.from),
    )
    .map(({ from, value }) => ({ from, value }));
  const packLimit = packLimitOf(kpi, rules);
  const packs = packLimit === undefined ? [] : [{ from: -Infinity, value: packLimit }];
  const schedule = [...packs, ...given].sort((a, b) => (a.from === b.from ? 0 : a.from - b.from));
  const general = direction === 'above' && !kpi.isTrigger ? rules.filter((rule) => !rule.kpi) : [];
  const threshold = [...general, ...own].findLast((rule) => rule.threshold !== undefined)?.threshold;
  // Whoever replaces "100, planned at 70%" by 80 means 80, not 56; and so 100 must mean 100, or it would be stricter.
  const isReplaced = packs.length > 0 && given.some(({ from }) => from === -Infinity);
  const isCapacity = packs.length === 0 && direction === 'above';
  const usual = kpi.threshold ?? (isCapacity ? PLANNING_FILL : 100);
  return { schedule, direction, threshold: threshold ?? (isReplaced ? 100 : usual) };
}

export function hasLimit(kpi: KpiDefinition, rules: readonly ElementRule[]): boolean {
  return (
    packLimitOf(kpi, rules) !== undefined ||
    rules.some((rule) => rule.kpi === kpi.id && (rule.limit ?? rule.column) !== undefined)
  );
}

/** NaN before the first limit holds. */
export function limitAt({ schedule }: Limit, time: Time): number {
  return schedule.findLast(({ from }) => from <= time)?.value ?? NaN;
}

/** The planning threshold in the KPI's unit. It always lies on the safe side of the limit. */
export function thresholdLevel(
  value: number,
  { threshold, direction }: Pick<Limit, 'threshold' | 'direction'>,
): number {
  return value >= 0 === (direction === 'above') ? (value * threshold) / 100 : (value * 100) / threshold;
}

/** The limit whose planning threshold is `level`. */
export function limitForLevel(level: number, { threshold, direction }: Limit): number {
  return thresholdLevel(level, { threshold, direction: direction === 'above' ? 'below' : 'above' });
}

/** The limit, or its planning threshold, at each of `length` times from the grid's start. */
export function levelsOver(
  limit: Limit,
  kind: 'limit' | 'threshold',
  grid: Grid,
  length: number,
): Float64Array {
  const levels = new Float64Array(length).fill(NaN);
  for (const { from, value } of limit.schedule) {
    const first = from <= grid.start ? 0 : indexAtOrAfter(grid, from);
    levels.fill(kind === 'limit' ? value : thresholdLevel(value, limit), first);
  }
  return levels;
}
