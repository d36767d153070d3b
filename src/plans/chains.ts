// The ways in which one element can be upgraded: which upgrades, in which order, and on which days.

import { evenSample } from '../common/even-sample.ts';
import type { ElementNeed, Move, UpgradeState } from './needs.ts';
import type { Horizon } from './quarters.ts';

/** A series of orders for one element, held as its last order and the chain before that. */
export interface Chain {
  /** Absent in the chain of no orders. */
  last?: { before: Chain; move: Move; orderDay: number; daysSaved: number };
  state: UpgradeState;
  serviceDay: number;
  orders: number;
  cost: number;
  /** Days saved. In a `Choice`, with no credit for more capacity than it takes to last, or for coming before it is due. */
  worth: number;
  /** How far its upgrades come from the days on which they are needed, in all. */
  daysAmiss: number;
}

/** A chain with what it costs in each quarter. */
export interface Choice extends Chain {
  spend: readonly number[];
}

/** Under a budget an upgrade comes before the early date if waiting for that would lose more than this. */
const NEGLIGIBLE = { days: 0.5, share: 0.01 };
/** Of each length. Only many upgrades, or a horizon of years, give more. */
const MOST_CHOICES = 250;
/** In days. Curves are held as 32-bit numbers. */
const ROUNDING = 1e-3;

function daysOverFrom({ daysOverFrom }: UpgradeState, day: number): number {
  return daysOverFrom[day] ?? 0;
}

export function noOrders({ states: [state] }: ElementNeed): Chain {
  return { state, serviceDay: 0, orders: 0, cost: 0, worth: 0, daysAmiss: 0 };
}

function extended(before: Chain, move: Move, serviceDay: number, worth?: number): Chain {
  const daysSaved = daysOverFrom(before.state, serviceDay) - daysOverFrom(move.to, serviceDay);
  return {
    last: { before, move, orderDay: serviceDay - move.leadDays, daysSaved },
    state: move.to,
    serviceDay,
    orders: before.orders + 1,
    cost: before.cost + move.cost,
    worth: before.worth + (worth ?? daysSaved),
    daysAmiss: before.daysAmiss + Math.abs(serviceDay - move.neededDay),
  };
}

/** Its orders, the first first. */
export function stepsOf(chain: Chain): NonNullable<Chain['last']>[] {
  return chain.last ? [...stepsOf(chain.last.before), chain.last] : [];
}

function leastBy<Item>(items: readonly Item[], keyOf: (item: Item) => number[]): Item {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .reduce((least, each) => {
      const difference = each.key.map((value, i) => value - least.key[i]).find(Boolean) ?? 0;
      return difference < 0 ? each : least;
    }).item;
}

function betterOf<Own extends Chain>(rival: Own | undefined, chain: Own): Own {
  if (!rival) return chain;
  const gain = chain.worth - rival.worth;
  return gain > ROUNDING || (gain > -ROUNDING && chain.daysAmiss < rival.daysAmiss) ? chain : rival;
}

/**
 * Carries a chain on with the cheapest upgrades that last, each in service on the day it is needed, or as soon after as
 * it can be. If none lasts, takes those that go furthest.
 */
export function cheapestThatLasts(start: Chain): Chain {
  const ends: Chain[] = [];
  for (let chains = [start]; chains.length > 0;) {
    const longer = new Map<UpgradeState, Chain>();
    for (const chain of chains) {
      if (chain.state.moves.length === 0) ends.push(chain);
      for (const move of chain.state.moves) {
        const next = extended(chain, move, Math.max(move.leadDays, move.neededDay, chain.serviceDay));
        longer.set(move.to, betterOf(longer.get(move.to), next));
      }
    }
    chains = [...longer.values()];
  }
  return leastBy(ends, ({ state, cost, orders, worth }) => [
    state.runningOut.length,
    state.runningOut.length > 0 ? Math.round(daysOverFrom(state, 0)) : 0,
    cost,
    orders,
    -worth,
  ]);
}

/** Every chain worth weighing under a budget, with each order in each quarter. The first is that of no orders. */
export function choicesOf(need: ElementNeed, { days, quarters }: Horizon): Choice[] {
  const none: Choice = { ...noOrders(need), spend: quarters.map(() => 0) };
  const wanted = cheapestThatLasts(none).state;
  const countedFrom = (state: UpgradeState, day: number): number =>
    Math.max(daysOverFrom(state, day), daysOverFrom(wanted, day));
  const timings = new Map<Move, { dueDay: number; worthFrom(day: number): number }>();

  function timingOf(from: UpgradeState, move: Move): NonNullable<ReturnType<typeof timings.get>> {
    if (timings.has(move)) return timings.get(move)!;
    const gain = (day: number): number => countedFrom(from, day) - countedFrom(move.to, day);
    const enough = gain(0) - Math.max(NEGLIGIBLE.days, NEGLIGIBLE.share * gain(0));
    let dueDay = Math.max(0, move.neededDay);
    while (dueDay > 0 && gain(dueDay) < enough) dueDay--;
    return timings.set(move, { dueDay, worthFrom: (day) => gain(Math.max(day, dueDay)) }).get(move)!;
  }

  function longerThan(choice: Choice): Choice[] {
    return choice.state.moves.flatMap((move) => {
      const { dueDay, worthFrom } = timingOf(choice.state, move);
      const idealDay = Math.max(0, Math.max(dueDay, choice.serviceDay) - move.leadDays);
      return quarters.flatMap(({ firstDay, lastDay }, quarter) => {
        const serviceDay = Math.min(lastDay, Math.max(firstDay, idealDay)) + move.leadDays;
        if (serviceDay < choice.serviceDay || (serviceDay >= days && firstDay > idealDay)) return [];
        const spend = choice.spend.with(quarter, choice.spend[quarter] + move.cost);
        return Object.assign(extended(choice, move, serviceDay, worthFrom(serviceDay)), { spend });
      });
    });
  }

  const choices = [none];
  for (let latest = [none]; latest.length > 0;) {
    const distinct = new Map<string, Choice>();
    for (const choice of latest.flatMap(longerThan)) {
      const key = `${need.states.indexOf(choice.state)} ${choice.spend.join()}`;
      distinct.set(key, betterOf(distinct.get(key), choice));
    }
    latest = [...distinct.values()];
    if (latest.length > MOST_CHOICES) {
      latest.sort((a, b) => b.worth / (b.cost || 1) - a.worth / (a.cost || 1));
      const towardsWanted = latest.filter(({ state }) =>
        state.bought.every((i) => wanted.bought.includes(i)),
      );
      latest = [...new Set([towardsWanted, latest].flatMap((some) => evenSample(some, MOST_CHOICES / 2)))];
    }
    choices.push(...latest);
  }
  return choices;
}

/** A cheaper chain is as good as a dearer one if it has this share of its worth. */
const NEARLY = 0.995;

/**
 * Of the choices that fit and are as good as `chosen`, the one that a planner would rather have: one that lasts, then
 * the cheapest, then the one that spends nothing sooner than it must.
 */
export function tidiest(
  chosen: Choice,
  choices: readonly Choice[],
  fits: (choice: Choice) => boolean,
): Choice {
  const wanted = cheapestThatLasts(choices[0]).state;
  const isDone = ({ state }: Choice): boolean => state === wanted || state.runningOut.length === 0;
  const asGood = choices.filter(
    (choice) =>
      choice === chosen ||
      (choice.worth >= (choice.cost < chosen.cost ? NEARLY : 1) * chosen.worth - ROUNDING && fits(choice)),
  );
  const worthOf = ({ worth }: Choice): number =>
    Math.abs(worth - chosen.worth) < ROUNDING ? chosen.worth : worth;
  return leastBy(asGood, (choice) => [
    Number(!isDone(choice)),
    choice.cost,
    choice.orders,
    -worthOf(choice),
    choice.daysAmiss,
  ]);
}
