import { HeadroomError } from '../common/errors.ts';
import { findScenario, NO_ASSUMPTIONS, scenariosOf, type Assumptions } from '../forecast/assumptions.ts';
import { checkRequest, isWhole } from '../forecast/check-request.ts';
import { planningStep, type FitChoices, type ForecastOrder } from '../forecast/element/order.ts';
import type { KpiPeriod } from '../kpi/calculator.ts';
import type { KpiModel } from '../kpi/prepare-network.ts';
import { DAY, stepLength, YEAR, type Step } from '../series/time.ts';
import { DEFAULT_LEAD_DAYS, LONGEST_RULE_DAYS } from './defaults.ts';
import { DEFAULT_RULE, type CrossingRule } from './exhaustion.ts';

const LONGEST_HORIZON_YEARS = 10;

/** The planner's choices; each has a default. */
export interface CapacityRequest extends Partial<Omit<FitChoices, 'holdout'>> {
  /** In planning steps: days, unless the data is weekly or monthly. Default: a year. */
  horizon?: number;
  rule?: CrossingRule;
  leadDays?: number;
  /** The scenario to rank by. The others are compared with it. */
  scenario?: string;
  assumptions?: Assumptions;
  /** Default: days, by each KPI's own aggregation. */
  period?: KpiPeriod;
}

/** How resources are judged, with the defaults filled in. */
export interface CapacityOptions {
  horizon: number;
  step: Step;
  rule: CrossingRule;
  leadDays: number;
  scenario: string;
  scenarios: string[];
}

/** What to judge for every element. Plain data. */
export interface RankingOrder extends ForecastOrder {
  options: CapacityOptions;
}

export function stepsInYear(step: Step): number {
  return Math.max(1, Math.round(YEAR / stepLength(step)));
}

function checkOptions({ horizon, step, rule, leadDays }: CapacityOptions): void {
  const longest = Math.ceil((LONGEST_HORIZON_YEARS * YEAR) / stepLength(step));
  const problem =
    (!isWhole(horizon, 1, longest) &&
      `The horizon counts ${step.unit}s: give a whole number from 1 to ${longest}.`) ||
    ((!isWhole(rule.of, 1, LONGEST_RULE_DAYS) || !isWhole(rule.days, 1, rule.of)) &&
      `"${rule.days} of ${rule.of} days" is not a rule. Give whole days, such as 3 of 7.`) ||
    (!isWhole(leadDays, 0, (LONGEST_HORIZON_YEARS * YEAR) / DAY) &&
      `A lead time of ${leadDays} days cannot be used. Give whole days, from 0 to ten years.`);
  if (problem) throw new HeadroomError('usage', problem);
}

/** `kpis` are the ids to judge. Throws a usage error for a choice that cannot be met. */
export function rankingOrder(
  model: KpiModel,
  kpis: readonly string[],
  request: CapacityRequest,
): RankingOrder {
  const { rule = DEFAULT_RULE, leadDays = DEFAULT_LEAD_DAYS, assumptions = NO_ASSUMPTIONS } = request;
  // Busy hours are what a day's value is made of, so a ranking is never finer than days.
  const period: KpiPeriod =
    request.period && request.period.period !== 'hour' ? request.period : { period: 'day' };
  const step = planningStep(model.step, period.period);
  const { method = 'auto', horizon = stepsInYear(step), seasons, order, settings, outliers, seed } = request;
  const scenario = findScenario(assumptions, request.scenario);
  const options = {
    horizon,
    step,
    rule,
    leadDays,
    scenario,
    scenarios: scenariosOf(assumptions.adjustments),
  };
  const fit = { method, horizon, seasons, order, settings, outliers, seed };
  checkOptions(options);
  checkRequest(fit);
  return { model, kpis, fit, horizonStep: step, period, scenario, isAgainstLimits: true, options };
}
