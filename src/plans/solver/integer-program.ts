import type { Highs } from 'highs';
import { purseAfter, worthOf, type Knapsack, type Picks } from './knapsack.ts';
import type { PricedSolution } from './prices.ts';

/** Limits on work, not on time, so that every machine finds the same plan. */
const MOST_OPTIONS = 600;
const MOST_NODES = 200;

let loading: Promise<Highs> | undefined;

interface Candidate {
  item: number;
  option: number;
  /** Any picks that take it fall this far short of the bound. */
  loss: number;
}

/** The options other than those picked that could be part of better picks, the likeliest first. */
function candidatesOf({ items, first, worth, spendOf }: Knapsack, priced: PricedSolution): Candidate[] {
  const net = (option: number): number => worth[option] - priced.charges[spendOf[option]];
  const candidates: Candidate[] = [];
  for (let item = 0; item < items; item++) {
    let most = 0;
    for (let option = first[item]; option < first[item + 1]; option++) most = Math.max(most, net(option));
    for (let option = first[item]; option < first[item + 1]; option++) {
      const loss = most - net(option);
      if (option !== priced.picks[item] && loss < priced.bound - priced.worth)
        candidates.push({ item, option, loss });
    }
  }
  return candidates.sort((a, b) => a.loss - b.loss);
}

/** Lets HiGHS settle what prices leave open. Each of its variables swaps an item's pick for another option. */
export async function solveAsIntegerProgram(
  knapsack: Knapsack,
  budgets: readonly number[],
  priced: PricedSolution,
  gap: number,
): Promise<{ picks: Picks; worth: number; bound: number }> {
  const { worth, spends, spendOf } = knapsack;
  const candidates = candidatesOf(knapsack, priced);
  const swaps = candidates.slice(0, MOST_OPTIONS);
  if (swaps.length === 0) return { ...priced, bound: priced.worth };
  const rows = new Map(
    [...new Set(swaps.map(({ item }) => item))].map((item, i) => [item, budgets.length + i]),
  );
  const matrix = { starts: [0], indices: [] as number[], values: [] as number[] };
  // In shares of the largest budget, since the solver's tolerances are absolute.
  const unit = Math.max(...budgets) || 1;
  for (const { item, option } of swaps) {
    const refund = spends[spendOf[priced.picks[item]]];
    spends[spendOf[option]].forEach((amount, budget) => {
      if (amount === refund[budget]) return;
      matrix.indices.push(budget);
      matrix.values.push((amount - refund[budget]) / unit);
    });
    matrix.indices.push(rows.get(item)!);
    matrix.starts.push(matrix.values.push(1));
  }
  const left = purseAfter(knapsack, budgets, priced.picks).left.map((amount) => amount / unit);
  const rowUpper = [...left, ...Array.from(rows, () => 1)];
  const size = { numCols: swaps.length, numRows: rowUpper.length };

  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  const { taken, bound } = highs.withModel(
    {
      ...size,
      sense: highs.constants.objectiveSense.maximize,
      offset: priced.worth,
      colCost: swaps.map(({ item, option }) => worth[option] - worth[priced.picks[item]]),
      colLower: swaps.map(() => 0),
      colUpper: swaps.map(() => 1),
      integrality: swaps.map(() => highs.constants.variableType.integer),
      rowLower: rowUpper.map(() => -highs.infinity),
      rowUpper,
      matrix: { format: 'csc', ...size, ...matrix },
    },
    (model) => {
      model.options.set({
        output_flag: false,
        mip_rel_gap: gap,
        mip_max_nodes: MOST_NODES,
        mip_feasibility_tolerance: 1e-9,
      });
      model.setSolution({ colValue: swaps.map(() => 0) });
      model.run();
      return { taken: model.getSolution().colValue, bound: Number(model.info.get('mip_dual_bound')) };
    },
  );

  const picks = priced.picks.slice();
  swaps.forEach(({ item, option }, i) => taken[i] > 0.5 && (picks[item] = option));
  const fits = purseAfter(knapsack, budgets, picks).left.every((amount) => amount >= 0);
  const best = fits && worthOf(knapsack, picks) > priced.worth ? picks : priced.picks;
  const boundOfRest = priced.bound - (candidates[MOST_OPTIONS]?.loss ?? Infinity);
  return {
    picks: best,
    worth: worthOf(knapsack, best),
    bound: Math.min(priced.bound, Math.max(bound, boundOfRest)),
  };
}
