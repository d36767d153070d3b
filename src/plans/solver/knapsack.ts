/** One way of spending on an item. */
export interface Option {
  worth: number;
  /** From each budget. */
  spend: readonly number[];
}

/** A multiple-choice knapsack with several budgets: one option is taken for each item. Its first costs nothing. */
export interface Knapsack {
  items: number;
  /** Options are numbered through all items. Item `i` has those from `first[i]` to just before `first[i + 1]`. */
  first: Int32Array;
  worth: Float64Array;
  /** Each option's place in `spends`. A network has few that differ, so each is priced once. */
  spendOf: Int32Array;
  spends: (readonly number[])[];
}

/** The option that is taken for each item. */
export type Picks = Int32Array;

const ROUNDING = 1e-9;

export function knapsackOf(items: readonly (readonly Option[])[]): Knapsack {
  const places = new Map<string, number>();
  const spends: Knapsack['spends'] = [];
  const first = new Int32Array(items.length + 1);
  items.forEach((options, item) => (first[item + 1] = first[item] + options.length));
  const options = items.flat();
  const spendOf = Int32Array.from(options, ({ spend }) => {
    const key = spend.join();
    if (!places.has(key)) places.set(key, spends.push(spend) - 1);
    return places.get(key)!;
  });
  return {
    items: items.length,
    first,
    worth: Float64Array.from(options, ({ worth }) => worth),
    spendOf,
    spends,
  };
}

export function worthOf({ worth }: Knapsack, picks: Picks): number {
  return picks.reduce((total, option) => total + worth[option], 0);
}

/** What is left of each budget. */
export class Purse {
  readonly left: number[];

  constructor(budgets: readonly number[]) {
    // Three costs of 0.1 fit in 0.3.
    this.left = budgets.map((budget) => budget * (1 + ROUNDING));
  }

  covers(spend: readonly number[]): boolean {
    for (let i = 0; i < spend.length; i++) if (spend[i] > 0 && spend[i] > this.left[i]) return false;
    return true;
  }

  pay(spend: readonly number[], times = 1): void {
    for (let i = 0; i < spend.length; i++) this.left[i] -= times * spend[i];
  }

  refund(spend: readonly number[]): void {
    this.pay(spend, -1);
  }
}

export function purseAfter({ spends, spendOf }: Knapsack, budgets: readonly number[], picks: Picks): Purse {
  const purse = new Purse(budgets);
  for (const option of picks) purse.pay(spends[spendOf[option]]);
  return purse;
}
