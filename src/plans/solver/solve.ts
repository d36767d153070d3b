import { solveAsIntegerProgram } from './integer-program.ts';
import type { Knapsack } from './knapsack.ts';
import { solveByPrices, type PricedSolution } from './prices.ts';
import { improveByPairs } from './swaps.ts';

/** A search stops once it is proven this near to the best. The quick stages of `solve` aim nearer. */
const GAP = 0.005;
const CENTS = 100;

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

/** Near to the best, and quick at any size. */
export function estimate(knapsack: Knapsack, given: readonly number[], gap = GAP): PricedSolution {
  const budgets = spendable(knapsack, given);
  return improveByPairs(knapsack, budgets, solveByPrices(knapsack, budgets, gap), gap);
}

/** The picks of most worth within the budgets, and a proof of how near to the best they are. */
export async function solve(knapsack: Knapsack, budgets: readonly number[]): Promise<PricedSolution> {
  const start = estimate(knapsack, budgets, GAP / 4);
  if (start.bound <= start.worth * (1 + GAP)) return start;
  return solveAsIntegerProgram(knapsack, spendable(knapsack, budgets), start, GAP);
}
