import { purseAfter, worthOf, type Knapsack } from './knapsack.ts';
import type { PricedSolution } from './prices.ts';

/** Another option for an item than the one that is picked. */
export interface Swap {
  item: number;
  option: number;
  gain: number;
  /** What the two options spend. */
  from: readonly number[];
  to: readonly number[];
}

export interface Swaps {
  swaps: Swap[];
  /** No picks that take a swap which was left out are worth more. */
  boundOfRest: number;
}

const MOST_PAIRED = 500;
const MOST_ROUNDS = 40;
const LEAST_GAIN = 1e-6;

/** The swaps that could be part of better picks, by how little they lose at the bound's prices. */
export function likeliestSwaps(
  knapsack: Knapsack,
  { picks, charges, bound, worth: now }: PricedSolution,
  most: number,
): Swaps {
  const { items, first, worth, spendOf, spends } = knapsack;
  const net = (option: number): number => worth[option] - charges[spendOf[option]];
  const open: { item: number; option: number; loss: number }[] = [];
  for (let item = 0; item < items; item++) {
    let best = 0;
    for (let option = first[item]; option < first[item + 1]; option++) best = Math.max(best, net(option));
    for (let option = first[item]; option < first[item + 1]; option++) {
      const loss = best - net(option);
      if (option !== picks[item] && loss < bound - now) open.push({ item, option, loss });
    }
  }
  open.sort((a, b) => a.loss - b.loss);
  return {
    swaps: open.slice(0, most).map(({ item, option }) => ({
      item,
      option,
      gain: worth[option] - worth[picks[item]],
      from: spends[spendOf[picks[item]]],
      to: spends[spendOf[option]],
    })),
    boundOfRest: bound - (open[most]?.loss ?? Infinity),
  };
}

export function withSwaps(
  knapsack: Knapsack,
  solution: PricedSolution,
  swaps: readonly Swap[],
): PricedSolution {
  const picks = solution.picks.slice();
  for (const { item, option } of swaps) picks[item] = option;
  return { ...solution, picks, worth: worthOf(knapsack, picks) };
}

function fitTogether(one: Swap, other: Swap, left: readonly number[]): boolean {
  for (let i = 0; i < left.length; i++)
    if (one.to[i] + other.to[i] - one.from[i] - other.from[i] > left[i]) return false;
  return one.item !== other.item;
}

/** The one swap, or pair of them, that gains most within what is left. */
function bestPair(swaps: readonly Swap[], left: readonly number[]): Swap[] {
  const none: Swap = { item: -1, option: -1, gain: 0, from: left, to: left };
  const byGain = [...swaps, none].sort((a, b) => b.gain - a.gain);
  let [best, most]: [Swap[], number] = [[], LEAST_GAIN];
  for (let i = 0; i < byGain.length; i++) {
    for (let j = i + 1; j < byGain.length && byGain[i].gain + byGain[j].gain > most; j++) {
      if (fitTogether(byGain[i], byGain[j], left))
        [best, most] = [[byGain[i], byGain[j]], byGain[i].gain + byGain[j].gain];
    }
  }
  return best.filter((swap) => swap !== none);
}

/** Swaps options two at a time for as long as that gains, or until it is within `gap` of the bound. */
export function improveByPairs(
  knapsack: Knapsack,
  budgets: readonly number[],
  start: PricedSolution,
  gap: number,
): PricedSolution {
  let solution = start;
  for (let round = 0; round < MOST_ROUNDS && solution.bound > solution.worth * (1 + gap); round++) {
    const { left } = purseAfter(knapsack, budgets, solution.picks);
    const pair = bestPair(likeliestSwaps(knapsack, solution, MOST_PAIRED).swaps, left);
    if (pair.length === 0) break;
    solution = withSwaps(knapsack, solution, pair);
  }
  return solution;
}
