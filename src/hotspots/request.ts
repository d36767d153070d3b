import { HeadroomError } from '../common/errors.ts';
import type { Assumptions } from '../forecast/assumptions.ts';
import { findKpi } from '../series/select.ts';
import { AUTO, MODEL_IDS, type ModelId } from './models.ts';
import { describeRule, ruleFault, type Rule } from './rules.ts';
import { TARGETS, type Target } from './targets.ts';

/** What to rank, and how. Plain data, so that it can go to a worker. */
export interface HotspotRequest {
  rules: readonly Rule[];
  /** A sector is hot when its score is above this. */
  hotAbove: number;
  /** h: days ahead. */
  horizon: number;
  /** w: how many days a model looks back. */
  window: number;
  targets: readonly Target[];
  model: ModelId;
  /** Whether to test the models on past days. `auto` always does. */
  backtest: boolean;
  /** Past and future. Those for the whole network mark their days as holidays. */
  events: Assumptions['events'];
}

export type HotspotOptions = Pick<HotspotRequest, 'rules'> & Partial<HotspotRequest>;

export const HOTSPOT_DEFAULTS = { hotAbove: 0.5, horizon: 7, window: 7, model: AUTO } as const;
export const LONGEST_HORIZON = 60;
export const LONGEST_WINDOW = 28;

function refuse(message: string): never {
  throw new HeadroomError('usage', message);
}

function checkDays(name: string, days: number, most: number): void {
  if (Number.isInteger(days) && days >= 1 && days <= most) return;
  refuse(`The ${name} must be a whole number of days from 1 to ${most}, not ${days}.`);
}

/** Fills in the defaults and checks all that needs no data. */
export function completeRequest(options: HotspotOptions): HotspotRequest {
  const {
    rules,
    hotAbove = HOTSPOT_DEFAULTS.hotAbove,
    horizon = HOTSPOT_DEFAULTS.horizon,
    window = HOTSPOT_DEFAULTS.window,
    model = HOTSPOT_DEFAULTS.model,
    targets = TARGETS,
    backtest = true,
    events = [],
  } = options;
  checkDays('horizon', horizon, LONGEST_HORIZON);
  checkDays('window', window, LONGEST_WINDOW);
  if (!(hotAbove >= 0 && hotAbove < 1)) {
    refuse(`Scores run from 0 to 1, so "hot above" must be at least 0 and under 1, not ${hotAbove}.`);
  }
  if (!MODEL_IDS.includes(model))
    refuse(`There is no model "${model}". Choose from: ${MODEL_IDS.join(', ')}.`);
  for (const rule of rules) {
    const fault = ruleFault(rule);
    if (fault) refuse(`In the rule ${describeRule(rule)}: ${fault}`);
  }
  return { rules, hotAbove, horizon, window, model, targets, backtest: backtest || model === AUTO, events };
}

/** The rules with their KPIs spelt as in the data. */
export function matchRules(rules: readonly Rule[], kpis: readonly string[]): Rule[] {
  if (rules.length === 0) refuse('There is no rule yet. Add one: a KPI, a direction and a threshold.');
  return rules.map((rule) => ({ ...rule, kpi: findKpi(kpis, rule.kpi) }));
}
