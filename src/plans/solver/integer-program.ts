import type { Highs, ModelData } from 'highs';
import { memoised } from '../../common/memoised.ts';
import { purseAfter, type Knapsack } from './knapsack.ts';
import type { PricedSolution } from './prices.ts';
import { likeliestSwaps, withSwaps, type Swap } from './swaps.ts';

/** The further the start is from its bound, the more swaps it takes to close that. */
const SWAPS = { fewest: 400, most: 1500, perGap: 30_000 };
const SEARCH = {
  output_flag: false,
  // A limit on work, not on time, so that every machine finds the same plan.
  mip_max_nodes: 500,
  mip_feasibility_tolerance: 1e-9,
  // Presolving would take the counts out again.
  presolve: 'off',
  // The search starts from good picks, so these cost seconds and find little.
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_pscost_minreliable: 4,
};

let loading: Promise<Highs> | undefined;

interface Variable {
  gain: number;
  range: [lowest: number, highest: number];
  /** By row. */
  terms: [number, number][];
}

/**
 * A yes or no for each swap, at most one an item. Money goes through whole counts of how often each amount is spent
 * from each budget: branching on those settles in a few steps what thousands on single swaps would not.
 */
function programOf(
  swaps: readonly Swap[],
  left: readonly number[],
  { constants, infinity }: Highs,
): ModelData {
  const counts: Variable[] = [];
  // The solver's tolerances are absolute, so money is counted in shares of the largest amount.
  const unit = Math.max(...swaps.map(({ from, to }) => Math.max(...from, ...to))) || 1;
  const rows = left.map((amount) => [-infinity, amount / unit]);
  const rowOfItem = memoised<number, number>(() => rows.push([0, 1]) - 1);
  const rowOfAmount = left.map((_, budget) =>
    memoised((amount: number) => {
      const row = rows.push([0, 0]) - 1;
      const terms: Variable['terms'] = [
        [budget, amount / unit],
        [row, -1],
      ];
      counts.push({ gain: 0, range: [-swaps.length, swaps.length], terms });
      return row;
    }),
  );
  const choices = swaps.map(({ item, gain, from, to }): Variable => {
    const terms: Variable['terms'] = [[rowOfItem(item), 1]];
    for (const budget of left.keys()) {
      if (from[budget] === to[budget]) continue;
      if (from[budget] > 0) terms.push([rowOfAmount[budget](from[budget]), -1]);
      if (to[budget] > 0) terms.push([rowOfAmount[budget](to[budget]), 1]);
    }
    return { gain, range: [0, 1], terms };
  });
  const variables = [...choices, ...counts];
  const size = { numCols: variables.length, numRows: rows.length };
  const terms = variables.flatMap((variable) => variable.terms);
  const starts = [0];
  for (const variable of variables) starts.push(starts.at(-1)! + variable.terms.length);
  return {
    ...size,
    sense: constants.objectiveSense.maximize,
    colCost: variables.map(({ gain }) => gain),
    colLower: variables.map(({ range }) => range[0]),
    colUpper: variables.map(({ range }) => range[1]),
    integrality: variables.map(() => constants.variableType.integer),
    rowLower: rows.map(([lowest]) => lowest),
    rowUpper: rows.map(([, highest]) => highest),
    matrix: {
      format: 'csc',
      ...size,
      starts,
      indices: terms.map(([row]) => row),
      values: terms.map(([, value]) => value),
    },
  };
}

/** Lets HiGHS settle what prices leave open. It is loaded when it is first needed. */
export async function solveAsIntegerProgram(
  knapsack: Knapsack,
  budgets: readonly number[],
  start: PricedSolution,
  gap: number,
): Promise<PricedSolution> {
  const wanted = Math.round(SWAPS.perGap * (1 - start.worth / start.bound));
  const count = Math.min(SWAPS.most, Math.max(SWAPS.fewest, wanted));
  const { swaps, boundOfRest } = likeliestSwaps(knapsack, start, count);
  if (swaps.length === 0) return { ...start, bound: start.worth };
  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  const program = programOf(swaps, purseAfter(knapsack, budgets, start.picks).left, highs);
  const { taken, bound } = highs.withModel({ ...program, offset: start.worth }, (model) => {
    model.options.set({ ...SEARCH, mip_rel_gap: gap });
    model.setSolution({ colValue: new Float64Array(program.numCols) });
    model.run();
    return { taken: model.getSolution().colValue, bound: Number(model.info.get('mip_dual_bound')) };
  });
  const found = withSwaps(
    knapsack,
    start,
    swaps.filter((_, i) => taken[i] > 0.5),
  );
  const fits = purseAfter(knapsack, budgets, found.picks).left.every((amount) => amount >= 0);
  const best = fits && found.worth > start.worth ? found : start;
  return { ...best, bound: Math.min(start.bound, Math.max(bound, boundOfRest)) };
}
