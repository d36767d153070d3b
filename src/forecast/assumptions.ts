import { HeadroomError } from '../common/errors.ts';
import { nameAdvice } from '../common/names.ts';
import { rowLookup } from '../network/targets.ts';
import type { NetworkElement } from '../series/dataset.ts';
import type { Time } from '../series/time.ts';
import type { Adjustments } from './adjustments.ts';
import type { CalendarEvent } from './events.ts';
import type { ShiftDecision } from './request.ts';

export const BASE_SCENARIO = 'base';

/** Which series a rule is for. An absent part means all. */
export interface Scope {
  /** An element's name, a parent's, or `LEVEL=NAME`. */
  target?: string;
  kpi?: string;
}

export interface AdjustmentRule extends Scope {
  /** Rules of the base scenario hold in every other one too. Default: base. */
  scenario?: string;
  adjustments: Adjustments;
  /** Its place in the table, which is the order in which offsets apply. */
  row?: number;
}

/** The business plan's growth of a group's total. 0.4 is 40%. */
export interface GrowthTarget extends Scope {
  perYear: number;
}

export interface HistoryStart extends Scope {
  from: Time;
}

export interface HolidayCalendar extends Scope {
  /** Such as `ID`. */
  country: string;
}

/** What the planner knows about the network, and its history does not show. */
export interface Assumptions {
  adjustments: readonly AdjustmentRule[];
  events: readonly (CalendarEvent & Scope)[];
  shiftDecisions: readonly (ShiftDecision & Scope)[];
  growthTargets: readonly GrowthTarget[];
  historyStarts: readonly HistoryStart[];
  holidays: readonly HolidayCalendar[];
}

export const NO_ASSUMPTIONS: Assumptions = {
  adjustments: [],
  events: [],
  shiftDecisions: [],
  growthTargets: [],
  historyStarts: [],
  holidays: [],
};

/** Gives the rules that bear on an element, each table in such an order that its last rule holds. */
export function assumptionLookup(
  elements: readonly NetworkElement[],
  assumptions: Assumptions,
): (element: NetworkElement) => Assumptions {
  const lookup = <Rule extends Scope>(rules: readonly Rule[]): ((element: NetworkElement) => Rule[]) =>
    rowLookup(
      elements,
      // Of equally near rules, one that names a KPI beats one for all KPIs.
      rules.toSorted((a, b) => Number(Boolean(a.kpi)) - Number(Boolean(b.kpi))),
      ({ target }) => target,
    );
  const adjustments = lookup(assumptions.adjustments.map((rule, row) => ({ ...rule, row })));
  // A fit takes the first of overlapping events, so these run the other way.
  const events = lookup(assumptions.events.toReversed());
  const shiftDecisions = lookup(assumptions.shiftDecisions);
  const growthTargets = lookup(assumptions.growthTargets);
  const historyStarts = lookup(assumptions.historyStarts);
  const holidays = lookup(assumptions.holidays);
  return (element) => ({
    adjustments: adjustments(element),
    events: events(element).toReversed(),
    shiftDecisions: shiftDecisions(element),
    growthTargets: growthTargets(element),
    historyStarts: historyStarts(element),
    holidays: holidays(element),
  });
}

/** Scenario names match in any case, wherever they are written. An absent one is the base. */
export function isSameScenario(a: string | undefined, b: string | undefined): boolean {
  const keyOf = (name: string | undefined): string => name?.trim().toLowerCase() || BASE_SCENARIO;
  return keyOf(a) === keyOf(b);
}

export function isBaseScenario(scenario: string | undefined): boolean {
  return isSameScenario(scenario, BASE_SCENARIO);
}

/** The base scenario, then the others as their first rules spell them. */
export function scenariosOf(rules: readonly Pick<AdjustmentRule, 'scenario'>[]): string[] {
  const names = [BASE_SCENARIO];
  for (const { scenario } of rules) {
    if (!names.some((name) => isSameScenario(name, scenario))) names.push(scenario!);
  }
  return names;
}

export function findScenario({ adjustments }: Assumptions, name: string | undefined): string {
  const scenarios = scenariosOf(adjustments);
  const found = scenarios.find((scenario) => isSameScenario(scenario, name));
  if (found !== undefined) return found;
  throw new HeadroomError('usage', `There is no scenario "${name}". ${nameAdvice(scenarios, name ?? '')}`);
}
