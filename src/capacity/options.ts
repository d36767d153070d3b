import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import {
  BASE_SCENARIO,
  isBaseScenario,
  NO_ASSUMPTIONS,
  scenariosOf,
  type Assumptions,
} from '../forecast/assumptions.ts';
import type { OutlierOptions } from '../forecast/request.ts';
import type { KpiPeriod } from '../kpi/calculator.ts';
import { DAY, stepLength, YEAR, type Step } from '../series/time.ts';
import { DEFAULT_RULE, type CrossingRule } from './exhaustion.ts';

export const DEFAULT_LEAD_DAYS = 90;
const LONGEST_HORIZON_YEARS = 10;
export const LONGEST_RULE_DAYS = 366;

/** The planner's choices; each has a default. */
export interface CapacityRequest {
  /** In planning steps: days, unless the data is weekly or monthly. Default: a year. */
  horizon?: number;
  method?: string;
  outliers?: OutlierOptions;
  rule?: CrossingRule;
  leadDays?: number;
  /** The scenario to rank by. The others are compared with it. */
  scenario?: string;
  assumptions?: Assumptions;
  /** Default: days, by each KPI's own aggregation. */
  period?: KpiPeriod;
}

/** A request with its defaults filled in. Plain data. */
export interface CapacityOptions extends Required<Omit<CapacityRequest, 'outliers'>> {
  outliers?: OutlierOptions;
  step: Step;
  scenarios: string[];
}

export function planningStep(dataStep: Step, period: KpiPeriod['period'] = 'day'): Step {
  const wanted: Step = { unit: period, count: 1 };
  return stepLength(dataStep) > stepLength(wanted) ? dataStep : wanted;
}

export function defaultHorizon(step: Step): number {
  return Math.max(1, Math.round(YEAR / stepLength(step)));
}

function isWhole(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}

export function capacityOptions(request: CapacityRequest, dataStep: Step): CapacityOptions {
  const {
    method = 'auto',
    rule = DEFAULT_RULE,
    leadDays = DEFAULT_LEAD_DAYS,
    assumptions = NO_ASSUMPTIONS,
  } = request;
  // Busy hours are what a day's value is made of, so the plan itself is never finer than days.
  const period: KpiPeriod =
    request.period && request.period.period !== 'hour' ? request.period : { period: 'day' };
  const step = planningStep(dataStep, period.period);
  const horizon = request.horizon ?? defaultHorizon(step);
  const longest = Math.ceil((LONGEST_HORIZON_YEARS * YEAR) / stepLength(step));
  if (!isWhole(horizon, 1, longest)) {
    throw new HeadroomError(
      'usage',
      `The horizon counts ${step.unit}s: give a whole number from 1 to ${longest}.`,
    );
  }
  if (!isWhole(rule.of, 1, LONGEST_RULE_DAYS) || !isWhole(rule.days, 1, rule.of)) {
    throw new HeadroomError(
      'usage',
      `"${rule.days} of ${rule.of} days" is not a rule. Give whole days, such as 3 of 7.`,
    );
  }
  if (!isWhole(leadDays, 0, (LONGEST_HORIZON_YEARS * YEAR) / DAY)) {
    throw new HeadroomError(
      'usage',
      `A lead time of ${leadDays} days cannot be used. Give whole days, from 0 to ten years.`,
    );
  }
  const scenarios = scenariosOf(assumptions);
  const scenario = isBaseScenario(request.scenario)
    ? BASE_SCENARIO
    : scenarios.find((name) => name.toLowerCase() === request.scenario!.toLowerCase());
  if (scenario === undefined) {
    throw new HeadroomError(
      'usage',
      `There is no scenario "${request.scenario}". Choose from: ${listed(scenarios, 20)}.`,
    );
  }
  return {
    horizon,
    method,
    outliers: request.outliers,
    rule,
    leadDays,
    scenario,
    scenarios,
    assumptions,
    period,
    step,
  };
}
