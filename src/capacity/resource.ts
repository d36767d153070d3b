import { compareText } from '../common/text.ts';
import type { Check } from '../forecast/checks.ts';
import type { GrowthFigure } from '../forecast/result.ts';
import type { Direction } from '../series/meaning.ts';
import type { Time } from '../series/time.ts';
import { STATUSES, type Exhaustion } from './exhaustion.ts';

/** One KPI of one element against its limit: a row of the ranking. Plain data. */
export interface Resource {
  element: string;
  /** The header of the level at which the element is measured. */
  level?: string;
  kpi: string;
  label: string;
  unit?: string;
  direction: Direction;
  /** A condition such as congestion, which holds or not. Its levels only say how near it is to holding. */
  isTrigger?: boolean;
  /** Today's, in the KPI's unit. */
  limit: number;
  threshold: number;
  /** The level that the last days reached under the rule. */
  current: number;
  atThreshold: Exhaustion;
  atLimit: Exhaustion;
  /** At the threshold, in the order of the ranking's scenarios. */
  scenarios: Exhaustion[];
  /** The early date less the lead time. */
  orderBy?: Time;
  /** The tightest limit whose threshold holds through the horizon in nine futures of ten. */
  limitNeeded?: number;
  /** The KPI that this element runs out of first; absent if none is at risk. */
  bottleneck?: string;
  /** The smallest capacity step that lasts the horizon, on the resources that a step enlarges. */
  step?: string;
  /** What the reactive counters say of the last days. */
  warnings: string[];
  /** The id of the forecasting method; absent if the resource is not forecast. */
  method?: string;
  growth?: GrowthFigure;
  /** Reasons to doubt the dates. */
  checks: Check[];
  notes: string[];
}

/** How much of the limit is used, in percent; NaN where a share of the limit means nothing. */
export function usageOf({ current, limit, direction }: Resource): number {
  if (!(limit > 0 && current >= 0)) return NaN;
  return 100 * (direction === 'above' ? current / limit : limit / current);
}

export function isAtRiskInAnyScenario({ scenarios }: Resource): boolean {
  return scenarios.some(({ early }) => early !== undefined);
}

function urgencyKey(resource: Resource): number[] {
  const { atThreshold, atLimit, current, threshold, direction } = resource;
  const isOver = atThreshold.status === 'already over';
  const margin = ((direction === 'above' ? 1 : -1) * (threshold - current)) / Math.abs(threshold);
  return [
    STATUSES.indexOf(atThreshold.status),
    // A reactive counter is a symptom: the resources that an order can enlarge come before it.
    resource.method === undefined ? 1 : 0,
    isOver ? STATUSES.indexOf(atLimit.status) : atThreshold.status === 'runs out' ? atThreshold.likely! : 0,
    isOver ? (atLimit.status === 'runs out' ? atLimit.likely! : 0) : -atThreshold.probability,
    Number.isNaN(margin) ? Infinity : margin,
  ];
}

/** The most urgent first: by status, then by date or probability, then by the margin that is left. */
export function rankResources(resources: readonly Resource[]): Resource[] {
  const keyed = resources.map((resource) => ({ resource, key: urgencyKey(resource) }));
  keyed.sort((a, b) => {
    const differing = a.key.findIndex((value, i) => value !== b.key[i]);
    if (differing >= 0) return a.key[differing] - b.key[differing];
    return compareText(a.resource.element, b.resource.element) || compareText(a.resource.kpi, b.resource.kpi);
  });
  return keyed.map(({ resource }) => resource);
}

export function needsAction(resource: Resource): boolean {
  return resource.atThreshold.status !== 'not within the horizon' || resource.warnings.length > 0;
}
