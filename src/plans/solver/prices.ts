// Lagrangian relaxation. With a price on each budget's money, every item can choose alone. Any prices give an upper
// bound, and the best ones nearly give the answer when there are many items.

import { Purse, worthOf, type Knapsack, type Picks } from './knapsack.ts';

export interface PricedSolution {
  picks: Picks;
  worth: number;
  /** No picks are worth more. */
  bound: number;
  /** What each of the knapsack's spends is charged at the prices that give the bound. */
  charges: Float64Array;
}

const MOST_ROUNDS = 400;
/** The step halves after this many rounds with no better bound. */
const PATIENCE = 12;
const SMALLEST_STEP = 1 / 512;

function chargesAt(
  { spends }: Knapsack,
  prices: readonly number[],
  isBeyond: readonly boolean[],
): Float64Array {
  const charges = new Float64Array(spends.length);
  for (let i = 0; i < spends.length; i++) {
    if (isBeyond[i]) charges[i] = Number.MAX_VALUE;
    else
      for (let budget = 0; budget < prices.length; budget++) charges[i] += spends[i][budget] * prices[budget];
  }
  return charges;
}

/** What the items gain in all if each takes its best option, and how far that overspends each budget. */
function relax(
  { items, first, worth, spendOf, spends }: Knapsack,
  budgets: readonly number[],
  charges: Float64Array,
): { gain: number; overspend: number[] } {
  const takers = new Int32Array(spends.length);
  let gain = 0;
  for (let item = 0; item < items; item++) {
    let best = first[item];
    let most = worth[best];
    for (let option = best + 1, end = first[item + 1]; option < end; option++) {
      const net = worth[option] - charges[spendOf[option]];
      if (net <= most) continue;
      most = net;
      best = option;
    }
    gain += most;
    takers[spendOf[best]]++;
  }
  const purse = new Purse(budgets);
  spends.forEach((spend, i) => takers[i] > 0 && purse.pay(spend, takers[i]));
  return { gain, overspend: purse.left.map((left) => -left) };
}

/** Picks that fit. Items that would lose most by their second choice choose first; then what is left over is spent. */
function picksAt(knapsack: Knapsack, budgets: readonly number[], charges: Float64Array): Picks {
  const { items, first, worth, spendOf, spends } = knapsack;
  const regrets = Float64Array.from({ length: items }, (_, item) => {
    let [best, second] = [0, 0];
    for (let option = first[item] + 1; option < first[item + 1]; option++) {
      const net = worth[option] - charges[spendOf[option]];
      second = Math.max(second, Math.min(best, net));
      best = Math.max(best, net);
    }
    return best - second;
  });
  const turns = [...regrets.keys()].sort((a, b) => regrets[b] - regrets[a]);
  const picks = first.slice(0, items);
  const purse = new Purse(budgets);
  for (const discount of [1, 0.99, 0.95, 0.8, 0.5, 0]) {
    for (const item of turns) {
      purse.refund(spends[spendOf[picks[item]]]);
      let most = worth[picks[item]] - discount * charges[spendOf[picks[item]]];
      for (let option = first[item] + 1; option < first[item + 1]; option++) {
        const net = worth[option] - discount * charges[spendOf[option]];
        if (net <= most || !purse.covers(spends[spendOf[option]])) continue;
        most = net;
        picks[item] = option;
      }
      purse.pay(spends[spendOf[picks[item]]]);
    }
  }
  return picks;
}

/** Finds the prices by subgradient steps (Held, Wolfe and Crowder), and stops once within `gap` of the bound. */
export function solveByPrices(knapsack: Knapsack, budgets: readonly number[], gap: number): PricedSolution {
  // An option that a whole budget cannot pay for would only loosen the bound.
  const whole = new Purse(budgets);
  const isBeyond = knapsack.spends.map((spend) => !whole.covers(spend));
  const best: PricedSolution = {
    picks: knapsack.first.slice(0, knapsack.items),
    worth: 0,
    bound: Infinity,
    charges: new Float64Array(0),
  };
  const tryPicks = (): void => {
    const picks = picksAt(knapsack, budgets, best.charges);
    const worth = worthOf(knapsack, picks);
    if (worth > best.worth) Object.assign(best, { picks, worth });
  };

  let prices = budgets.map(() => 0);
  for (let round = 0, step = 1, idle = 0; round < MOST_ROUNDS && step >= SMALLEST_STEP; round++) {
    const charges = chargesAt(knapsack, prices, isBeyond);
    const { gain, overspend } = relax(knapsack, budgets, charges);
    const bound = budgets.reduce((sum, budget, i) => sum + budget * prices[i], gain);
    idle = bound < best.bound * (1 - gap / 100) ? 0 : idle + 1;
    if (bound < best.bound) Object.assign(best, { bound, charges });
    if (round === 0 || idle === PATIENCE) tryPicks();
    if (idle === PATIENCE) [step, idle] = [step / 2, 0];
    if (best.bound <= best.worth * (1 + gap)) return best;
    const slope = overspend.map((amount, i) => (prices[i] > 0 ? amount : Math.max(0, amount)));
    const squares = slope.reduce((sum, amount) => sum + amount ** 2, 0);
    if (squares === 0) break;
    prices = prices.map((price, i) =>
      Math.max(0, price + (step * (bound - best.worth) * slope[i]) / squares),
    );
  }
  tryPicks();
  return best;
}
