import { solveAsIntegerProgram } from './integer-program.ts';
import type { Knapsack, Picks } from './knapsack.ts';
import { solveByPrices } from './prices.ts';

export interface Solution {
  picks: Picks;
  worth: number;
  /** No picks are worth more. */
  bound: number;
}

const CENTS = 100;
/** Prices are cheap to refine, so they aim closer than the integer program has to. */
const PRICED_GAP = 0.001;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** With costs of 20 and 30, a budget of 95 buys no more than one of 90, and that gives a tighter bound. */
function spendable({ spends }: Knapsack, budgets: readonly number[]): readonly number[] {
  const cents = [...new Set(spends.flat())].map((amount) => amount * CENTS);
  if (cents.some((amount) => Math.abs(amount - Math.round(amount)) > 1e-6)) return budgets;
  const unit = cents.map(Math.round).reduce(greatestCommonDivisor, 0);
  return unit > 0
    ? budgets.map((budget) => (Math.floor((budget * CENTS) / unit + 1e-9) * unit) / CENTS)
    : budgets;
}

/** The picks of most worth within the budgets. The search may stop once it is proven within `gap` of the best. */
export async function solve(knapsack: Knapsack, given: readonly number[], gap: number): Promise<Solution> {
  const budgets = spendable(knapsack, given);
  const priced = solveByPrices(knapsack, budgets, Math.min(gap, PRICED_GAP));
  return priced.bound <= priced.worth * (1 + gap)
    ? priced
    : solveAsIntegerProgram(knapsack, budgets, priced, gap);
}
