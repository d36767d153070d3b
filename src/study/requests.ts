// What each stage of the engine takes of a study.
import type { CapacityRequest } from '../capacity/options.ts';
import { HeadroomError } from '../common/errors.ts';
import { parseYearlyGrowth } from '../forecast/adjustment-text.ts';
import type { Assumptions } from '../forecast/assumptions.ts';
import { checkRequest } from '../forecast/check-request.ts';
import type { FitChoices } from '../forecast/element/order.ts';
import { findMethod } from '../forecast/methods.ts';
import { parseOrder, settingValueOf } from '../forecast/request-text.ts';
import type { HotspotOptions } from '../hotspots/request.ts';
import type { Funding } from '../plans/funding.ts';
import { parseEffects } from '../plans/plan-text.ts';
import { parseQuarter } from '../plans/quarters.ts';
import type { Upgrade } from '../plans/upgrades.ts';
import { checkSleepOptions, SLEEP_DEFAULTS, type SleepOptions } from '../sleep/options.ts';
import { assignment } from './kinds.ts';
import type { Tuning } from './settings/fitting.ts';
import { READING } from './settings/reading.ts';
import { pick, type Study } from './study.ts';
import { adjustmentRuleOf } from './tables/assumption-tables.ts';

export type Reading = Partial<Pick<Study, keyof typeof READING>>;

export function readingOf(study: Study): Reading {
  return pick(study, READING);
}

export function tuningOf({ tunings, order, set = [] }: Study, id: string): Tuning {
  const own = tunings[id];
  const given = set.map(assignment).map(([key, text]) => [key, settingValueOf(findMethod(id), key, text)]);
  return { order: order?.join() ?? own?.order, settings: { ...own?.settings, ...Object.fromEntries(given) } };
}

/** Throws a usage error for choices that do not go together, so call it before a long read. */
export function fitOf(study: Study, method = study.method): FitChoices {
  const { order, settings } = tuningOf(study, method);
  const fit = {
    method,
    seasons: study.seasons,
    order: order ? parseOrder(order) : undefined,
    settings,
    outliers: { filter: study.outliers, window: study.outlierWindow, sigmas: study.outlierSigmas },
    seed: study.seed,
  };
  checkRequest({ ...fit, horizon: 1 });
  return fit;
}

/** What the planner knows, as every forecast takes it. */
export function knowledgeOf(study: Study): { assumptions: Assumptions; learn: Study['learn'] } {
  const assumptions = {
    adjustments: study.adjustments.map(adjustmentRuleOf),
    events: study.events,
    growthTargets: study.growthTargets.map(({ growth, target, kpi }) => ({
      perYear: parseYearlyGrowth(growth),
      target,
      kpi,
    })),
    holidays: study.holidays,
    historyStarts: study.historyStarts,
    shiftDecisions: study.shifts.map(({ decision, ...shift }) => ({
      ...shift,
      accepted: decision === 'Accept',
    })),
  };
  return { assumptions, learn: study.learn };
}

export function rankingOf(
  study: Study,
): CapacityRequest & ReturnType<typeof knowledgeOf> & Pick<Study, 'elements'> {
  const { horizon, scenario, elements, daysOver: rule, leadTime: leadDays } = study;
  return { ...fitOf(study), ...knowledgeOf(study), horizon, scenario, elements, rule, leadDays };
}

export function planTermsOf({
  upgrades,
  chance,
  budget,
  weights,
}: Study): Funding & { upgrades: Upgrade[]; chance: number } {
  return {
    upgrades: upgrades.map(({ effect = '', ...terms }) => ({ ...terms, effects: parseEffects(effect) })),
    chance,
    budget: budget.map(({ amount, quarter }) => ({ amount, quarter: quarter && parseQuarter(quarter) })),
    weights,
  };
}

export function hotspotOptionsOf({
  rules,
  hotAbove,
  daysAhead,
  window,
  model,
  events,
}: Study): HotspotOptions {
  return { rules, hotAbove, horizon: daysAhead, window, model, events };
}

export function sleepOptionsOf(study: Study, kpi = study.usersKpi): SleepOptions {
  const {
    userThreshold: threshold,
    confidence,
    hoursAhead: horizon,
    watts,
    sectorBy,
    keepOn,
    layerCapacity,
    seed,
  } = study;
  if (threshold === undefined || kpi === undefined)
    throw new HeadroomError(
      'usage',
      'Type the user threshold: a carrier sleeps only while it has fewer users.',
    );
  const options = {
    ...{ kpi, threshold, confidence, horizon, watts, sectorBy, keepOn, layerCapacity, seed },
    shortestWindow: study.minHours ?? Math.min(horizon, SLEEP_DEFAULTS.shortestWindow),
    method: findMethod(study.sleepMethod).id,
    elements: study.cells,
  };
  checkSleepOptions(options);
  return options;
}
