import { expect, it } from 'vitest';
import { createRandom } from '../../src/numeric/random.ts';
import { knapsackOf } from '../../src/plans/solver/knapsack.ts';
import { estimate, solve } from '../../src/plans/solver/solve.ts';

function randomItems(random, count, budgets, costs) {
  const option = () => {
    const spend = Array(budgets).fill(0);
    for (let orders = 1 + random.below(2); orders > 0; orders--)
      spend[random.below(budgets)] += costs[random.below(costs.length)];
    return { spend, worth: spend.reduce((a, b) => a + b) * (0.5 + random.uniform()) };
  };
  const none = { spend: Array(budgets).fill(0), worth: 0 };
  return Array.from({ length: count }, () => [none, ...Array.from({ length: 1 + random.below(4) }, option)]);
}

function bruteForce([options, ...rest], left) {
  if (!options) return 0;
  const worths = options.map(({ spend, worth }) => {
    const after = left.map((amount, i) => amount - spend[i]);
    return after.some((amount) => amount < -1e-9) ? -Infinity : worth + bruteForce(rest, after);
  });
  return Math.max(...worths);
}

function overspent(items, picks, budgets) {
  const taken = [...picks].map((option) => items.flat()[option]);
  return budgets.filter((budget, i) => taken.reduce((sum, { spend }) => sum + spend[i], 0) > budget + 1e-6);
}

it('is within half a percent of brute force, keeps to the budgets, and never states too low a bound', async () => {
  const random = createRandom(1);
  for (let round = 0; round < 60; round++) {
    const costs = [[10], [7, 12.5, 30], [0.1, 1 / 3], [7e6, 12.5e6, 0]][round % 4];
    const budgets = Array.from({ length: 1 + (round % 3) }, () => 3.5 * costs[0] * random.uniform());
    const items = randomItems(random, 7, budgets.length, costs);
    const best = bruteForce(items, budgets);
    const knapsack = knapsackOf(items);
    const solution = await solve(knapsack, budgets);
    expect(solution.worth).toBeGreaterThanOrEqual(0.995 * best);
    for (const { picks, bound } of [solution, estimate(knapsack, budgets)]) {
      expect(overspent(items, picks, budgets)).toEqual([]);
      expect(bound).toBeGreaterThanOrEqual(best * (1 - 1e-6));
    }
  }
});

it('proves a large problem within half a percent', async () => {
  const items = randomItems(createRandom(2), 600, 4, [7, 12.5, 30]);
  const budgets = [900, 700, 1100, 500];
  const { picks, worth, bound } = await solve(knapsackOf(items), budgets);
  expect(overspent(items, picks, budgets)).toEqual([]);
  expect(worth).toBeGreaterThan(0.995 * bound);
});

it('lets three costs of 0.1 fit in 0.3', async () => {
  const item = [0, 0.1].map((cost) => ({ spend: [cost], worth: 10 * cost }));
  expect((await solve(knapsackOf([item, item, item, item]), [0.3])).worth).toBe(3);
});
