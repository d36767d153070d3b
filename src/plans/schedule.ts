// From what each element needs to what is ordered when.

import { memoised } from '../common/memoised.ts';
import { compareText } from '../common/text.ts';
import { DAY } from '../series/time.ts';
import {
  cheapestThatLasts,
  choicesOf,
  noOrders,
  stepsOf,
  tidiest,
  type Chain,
  type Choice,
} from './chains.ts';
import type { ElementNeed } from './needs.ts';
import { FIFTH_MORE, type BudgetPoint, type Order, type Schedule, type Shortfall } from './plan.ts';
import { quarterOf, type Horizon } from './quarters.ts';
import { knapsackOf, purseAfter } from './solver/knapsack.ts';
import { estimate, solve } from './solver/solve.ts';

export interface ScheduleRequest {
  scenario: string;
  horizon: Horizon;
  needs: readonly ElementNeed[];
  /** One for each need. */
  weights: readonly number[];
  /** One for each quarter. Without them, every need is met. */
  budgets?: readonly number[];
  withCurve: boolean;
}

interface Funded {
  /** One for each need. */
  chains: Chain[];
  gap: number;
}

type Funder = (budgets: readonly number[], solver: typeof solve | typeof estimate) => Promise<Funded>;

const CURVE_STEPS = 10;

function total<Item>(items: readonly Item[], amountOf: (item: Item, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + amountOf(item, index), 0);
}

/** Lists the choices once, for any number of budgets. */
function funderFor({ needs, weights, horizon }: ScheduleRequest): Funder {
  const choices = needs.map((need) => choicesOf(need, horizon));
  const knapsack = knapsackOf(
    choices.map((own, i) => own.map(({ worth, spend }) => ({ worth: worth * weights[i], spend }))),
  );
  return async (budgets, solver) => {
    const { picks, bound } = await solver(knapsack, budgets);
    const purse = purseAfter(knapsack, budgets, picks);
    const chains = choices.map((own, i): Choice => {
      const picked = own[picks[i] - knapsack.first[i]];
      purse.refund(picked.spend);
      const choice = tidiest(picked, own, ({ spend }) => purse.covers(spend));
      purse.pay(choice.spend);
      return choice;
    });
    const worth = total(chains, (chain, i) => chain.worth * weights[i]);
    return { chains, gap: worth > 0 ? Math.max(0, bound / worth - 1) : 0 };
  };
}

/** The orders of `funded`, and then those that it would still take to last. */
function outcomeOf(
  need: ElementNeed,
  funded: Chain,
  { start }: Horizon,
): Pick<Schedule, 'orders' | 'shortfalls'> {
  const { element, checks } = need;
  const whole = cheapestThatLasts(funded);
  const isBeyondHelp = need.shortfalls.some(({ cause }) => cause === 'no upgrade applies');
  const orders = stepsOf(whole).map(({ move, orderDay, daysSaved }, i): Order => {
    const serviceDay = orderDay + move.leadDays;
    return {
      element,
      kpi: move.kpi,
      upgrade: move.upgrade,
      orderBy: start + orderDay * DAY,
      inService: start + serviceDay * DAY,
      quarter: quarterOf(start + orderDay * DAY),
      cost: move.cost,
      funded: i < funded.orders,
      daysSaved,
      neededBy: start + move.neededDay * DAY,
      daysLate: Math.max(0, serviceDay - move.neededDay),
      lasts: move.to.runningOut.length === 0 && !isBeyondHelp,
      checks,
    };
  });
  const cause = whole === funded ? 'no upgrade lasts' : 'not funded';
  const left = funded.state.runningOut.map((kpi): Shortfall => ({ element, kpi, cause }));
  return { orders, shortfalls: [...left, ...need.shortfalls] };
}

function scheduleOf(
  { chains, gap }: Funded,
  { scenario, horizon, needs, budgets }: ScheduleRequest,
): Schedule {
  const outcomes = needs.map((need, i) => outcomeOf(need, chains[i], horizon));
  const orders = outcomes
    .flatMap((outcome) => outcome.orders)
    .sort(
      (a, b) =>
        Number(b.funded) - Number(a.funded) ||
        a.orderBy - b.orderBy ||
        a.neededBy - b.neededBy ||
        compareText(a.element, b.element),
    );
  const funded = orders.filter((order) => order.funded);
  return {
    scenario,
    orders,
    quarters: horizon.quarters.map(({ name }, i) => {
      const own = funded.filter(({ quarter }) => quarter === name);
      return {
        quarter: name,
        budget: budgets?.[i],
        spend: total(own, ({ cost }) => cost),
        orders: own.length,
      };
    }),
    shortfalls: outcomes.flatMap(({ shortfalls }) => shortfalls),
    cost: total(funded, ({ cost }) => cost),
    daysSaved: total(funded, ({ daysSaved }) => daysSaved),
    daysOver: total(needs, ({ states }) => states[0].daysOverFrom[0]),
    gap,
  };
}

function pointOf({ chains }: Funded): Pick<BudgetPoint, 'cost' | 'orders' | 'daysSaved'> {
  const steps = chains.flatMap(stepsOf);
  return {
    cost: total(steps, ({ move }) => move.cost),
    orders: steps.length,
    daysSaved: total(steps, ({ daysSaved }) => daysSaved),
  };
}

/** Up to twice the budgets; with none, up to the largest spend of the plan that meets every need. */
async function curveOf(
  own: Funded,
  schedule: Schedule,
  fund: Funder,
  budgets?: readonly number[],
): Promise<BudgetPoint[]> {
  const largest = Math.max(...schedule.quarters.map(({ spend }) => spend));
  const base = budgets ?? schedule.quarters.map(() => largest);
  if (!base.some(Boolean) || schedule.orders.length === 0) return [];
  const curve: BudgetPoint[] = [];
  for (let step = 0; step <= CURVE_STEPS; step++) {
    const share = ((budgets ? 2 : 1) * step) / CURVE_STEPS;
    const amounts = base.map((budget) => budget * share);
    const isOwn = budgets && share === 1;
    const point = pointOf(isOwn ? own : await fund(amounts, share === FIFTH_MORE ? solve : estimate));
    // Less money can seem to save a little more, by forcing an order forward. More can always buy what less did.
    if (budgets && share < 1) point.daysSaved = Math.min(point.daysSaved, schedule.daysSaved);
    const less = curve.at(-1);
    const best = less && !isOwn && less.daysSaved > point.daysSaved ? less : point;
    curve.push({ ...best, share, budget: total(amounts, (amount) => amount) / amounts.length });
  }
  return curve;
}

/** A schedule, and what other budgets would buy. */
export async function scheduleOrders(request: ScheduleRequest): Promise<Schedule & { curve: BudgetPoint[] }> {
  const { needs, budgets, withCurve } = request;
  const funder = memoised(funderFor);
  const own = budgets
    ? await funder(request)(budgets, solve)
    : { chains: needs.map((need) => cheapestThatLasts(noOrders(need))), gap: 0 };
  const schedule = scheduleOf(own, request);
  return { ...schedule, curve: withCurve ? await curveOf(own, schedule, funder(request), budgets) : [] };
}
