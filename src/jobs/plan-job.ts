import type { Ranking } from '../capacity/ranking.ts';
import { HeadroomError } from '../common/errors.ts';
import { compareText } from '../common/text.ts';
import type { PreparedElement, PreparedNetwork } from '../kpi/prepare-network.ts';
import { rowLookup } from '../network/targets.ts';
import { budgetNotes, budgetsOf, checkFunding, type Funding } from '../plans/funding.ts';
import type { ElementNeed } from '../plans/needs.ts';
import { DEFAULT_CHANCE, type Plan } from '../plans/plan.ts';
import { horizonOf, type Horizon } from '../plans/quarters.ts';
import { catalogueOf, type Upgrade } from '../plans/upgrades.ts';
import { limitedKpis, rankCapacity, type RankingRequest } from './capacity-job.ts';
import type { JobContext } from './job.ts';

export interface NeedsRequest extends RankingRequest {
  upgrades: readonly Upgrade[];
  /** Of running out within the horizon, 0 to 1, from which an element gets an upgrade. Default: a half. */
  chance?: number;
  /** For a plan that may be saved. */
  keepsForecasts?: boolean;
}

/** All that the forecasts have to say about upgrades. A plan for any budget is made from it with no refit. */
export interface NetworkNeeds {
  ranking: Ranking;
  forecasts: Plan['forecasts'];
  /** The whole network's, whichever were ranked. */
  elements: readonly PreparedElement[];
  chance: number;
  /** For each of the ranking's scenarios, by element name. */
  byScenario: ElementNeed[][];
  notes: string[];
}

/** Ranks a network, and in the same pass works out what each upgrade would do for each element that runs out. */
export async function findNeeds(
  network: PreparedNetwork,
  request: NeedsRequest,
  context: JobContext,
): Promise<NetworkNeeds> {
  const { chance = DEFAULT_CHANCE, keepsForecasts } = request;
  if (!(chance > 0 && chance <= 1))
    throw new HeadroomError(
      'usage',
      'The chance that calls for an upgrade must be above 0% and at most 100%.',
    );
  // With no limit at all, that is the cause, and not the KPI that an upgrade names.
  limitedKpis(network, request.kpis);
  const catalogue = catalogueOf(request.upgrades, network);
  const found: (ElementNeed | undefined)[][] = [];
  const forecasts: Plan['forecasts'] = new Map();
  let horizon: Horizon | undefined;
  const ranking = await rankCapacity(network, request, context, async (elements, order, task) => {
    horizon ??= horizonOf(order);
    const upgrades = elements.map(({ name }) => catalogue.upgradesFor(name));
    const batch = await context.pool.run(
      'rankWithNeeds',
      { elements, upgrades, order, horizon, chance, keepsForecasts },
      task,
    );
    found.push(...batch.results.map(({ needs }) => needs));
    for (const { element, forecasts: own } of batch.results) if (own) forecasts.set(element, own);
    return batch;
  });
  const byScenario = ranking.options.scenarios.map((_, i) =>
    found.flatMap((needs) => needs[i] ?? []).sort((a, b) => compareText(a.element, b.element)),
  );
  return { ranking, forecasts, elements: network.elements, chance, byScenario, notes: catalogue.notes };
}

/** Chooses and schedules the orders, in every scenario. */
export async function fundNeeds(
  { ranking, forecasts, elements, chance, byScenario, notes }: NetworkNeeds,
  funding: Funding,
  { pool, signal, onProgress }: JobContext,
): Promise<Plan> {
  checkFunding(funding);
  const { budget = [], weights = [] } = funding;
  const horizon = horizonOf(ranking);
  const budgets = budget.length > 0 ? budgetsOf(horizon, budget) : undefined;
  const weightsFor = rowLookup(elements, weights, ({ target }) => target);
  const own = ranking.options.scenarios.indexOf(ranking.options.scenario);
  onProgress?.({ stage: 'Choosing the orders', share: 0 });
  const schedules = await Promise.all(
    ranking.options.scenarios.map((scenario, i) => {
      const needs = byScenario[i];
      const weights = needs.map(({ element }) => weightsFor({ name: element }).at(-1)?.weight ?? 1);
      const request = { scenario, horizon, needs, weights, budgets, withCurve: i === own };
      return pool.run('scheduleOrders', request, { signal });
    }),
  );
  return {
    ...schedules[own],
    ranking,
    forecasts,
    chance,
    scenarios: schedules,
    notes: [...budgetNotes(budget, horizon, byScenario[own]), ...notes],
  };
}

/** What to order for a network, when, and what stays congested. */
export async function planUpgrades(
  network: PreparedNetwork,
  request: NeedsRequest & Funding,
  context: JobContext,
): Promise<Plan> {
  checkFunding(request);
  return fundNeeds(await findNeeds(network, request, context), request, context);
}
