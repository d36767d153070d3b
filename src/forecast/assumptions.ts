import type { NetworkElement } from '../series/dataset.ts';
import { belongsTo } from '../series/select.ts';
import type { Adjustments } from './adjustments.ts';
import type { CalendarEvent, ForecastRequest, ShiftDecision } from './request.ts';

export const BASE_SCENARIO = 'base';

/** Which series a rule is for. An absent part means all. */
export interface Scope {
  /** An element's name, or a parent's. */
  target?: string;
  kpi?: string;
}

export interface AdjustmentRule extends Scope {
  /** Rules of the base scenario hold in every other one too. Default: base. */
  scenario?: string;
  adjustments: Adjustments;
}

/** What the planner has told Headroom about the network. */
export interface Assumptions {
  adjustments: readonly AdjustmentRule[];
  events: readonly (CalendarEvent & Scope)[];
  shiftDecisions: readonly (ShiftDecision & Scope)[];
}

export const NO_ASSUMPTIONS: Assumptions = { adjustments: [], events: [], shiftDecisions: [] };

export function inScope(scope: Scope, element: NetworkElement, kpi: string): boolean {
  return (
    (!scope.kpi || scope.kpi.toLowerCase() === kpi.toLowerCase()) &&
    (!scope.target || belongsTo(element, scope.target))
  );
}

export function isBaseScenario(scenario: string | undefined): boolean {
  return !scenario || scenario.toLowerCase() === BASE_SCENARIO;
}

/** The base scenario, then the others in the order of their first rule. */
export function scenariosOf({ adjustments }: Assumptions): string[] {
  const named = adjustments.flatMap(({ scenario }) =>
    scenario && !isBaseScenario(scenario) ? [scenario] : [],
  );
  return [BASE_SCENARIO, ...new Set(named)];
}

/**
 * Offsets add up. Of several growths or slopes the most specific wins: a scenario's over the base's, an element's
 * over a parent's over the network's, one KPI's over all KPIs', and then the later rule.
 */
export function adjustmentsFor(
  assumptions: Assumptions,
  element: NetworkElement,
  kpi: string,
  scenario = BASE_SCENARIO,
): Adjustments {
  const specificity = (rule: AdjustmentRule): number =>
    (isBaseScenario(rule.scenario) ? 0 : 8) +
    (rule.target === element.name ? 4 : rule.target ? 2 : 0) +
    (rule.kpi ? 1 : 0);
  const rules = assumptions.adjustments.filter(
    (rule) => (isBaseScenario(rule.scenario) || rule.scenario === scenario) && inScope(rule, element, kpi),
  );
  const ranked = [...rules].sort((a, b) => specificity(a) - specificity(b)).map((rule) => rule.adjustments);
  return {
    slopeFrom: ranked.findLast((each) => each.slopeFrom)?.slopeFrom,
    growth: ranked.findLast((each) => each.growth)?.growth,
    offsets: rules.flatMap((rule) => rule.adjustments.offsets ?? []),
  };
}

/** The part of the knowledge that changes a fit. */
export function fitAssumptionsFor(
  assumptions: Assumptions,
  element: NetworkElement,
  kpi: string,
): Pick<ForecastRequest, 'events' | 'shiftDecisions'> {
  return {
    events: assumptions.events.filter((event) => inScope(event, element, kpi)),
    shiftDecisions: assumptions.shiftDecisions.filter((decision) => inScope(decision, element, kpi)),
  };
}
