import { additive, takesPart, type RollUpRule } from '../series/roll-up.ts';
import type { AdjustedForecast } from './adjusted.ts';

export const BOUNDS = ['lo80', 'hi80', 'lo95', 'hi95'] as const;
/** So that elements weigh alike at a time when none has any traffic. */
export const LEAST_WEIGHT = 1e-12;

/** Sums by step, counted from the time of the first forecast that was added, and so negative in the history. */
class StepSums {
  private values = new Float64Array(0);
  private first = 0;

  add(from: number, length: number, valueAt: (i: number) => number): void {
    const first = Math.min(this.first, from);
    const end = Math.max(this.first + this.values.length, from + length);
    if (end - first > this.values.length) [this.values, this.first] = [this.slice(first, end), first];
    for (let i = 0; i < length; i++) this.values[from - first + i] += valueAt(i);
  }

  slice(from: number, to: number): Float64Array<ArrayBuffer> {
    return new Float64Array(to - from).map((_, i) => this.values[from + i - this.first] ?? 0);
  }
}

/** The weighted terms of a roll-up, by step. */
class Terms {
  readonly sum = new StepSums();
  readonly weight = new StepSums();
  readonly count = new StepSums();
  /** For each bound, the squares of the errors that elements have alone, and the sum of those that they share. */
  readonly errors = BOUNDS.map(() => ({ own: new StepSums(), shared: new StepSums() }));
}

/** `rollUp` of every step, for members that come one at a time. */
export class RunningRollUp {
  /** Those with no weight are kept apart, to take the mean of the others' once that is known. */
  private readonly terms = { weighed: new Terms(), unweighed: undefined as Terms | undefined };
  private readonly present = new StepSums();
  private readonly kind: RollUpRule['kind'];

  constructor(kind: RollUpRule['kind']) {
    this.kind = kind;
  }

  add(
    from: number,
    values: Float64Array,
    weightAt?: (i: number) => number,
    forecast?: AdjustedForecast,
  ): void {
    const { kind } = this;
    const terms = weightAt ? this.terms.weighed : (this.terms.unweighed ??= new Terms());
    const weights = values.map((value, i) =>
      takesPart(kind, value) ? Math.max(LEAST_WEIGHT, weightAt?.(i) ?? 1) : 0,
    );
    const add = (sums: StepSums, termAt: (i: number) => number): void =>
      sums.add(from, values.length, (i) => (weights[i] > 0 ? termAt(i) : 0));
    this.present.add(from, values.length, (i) => Number(!Number.isNaN(values[i])));
    add(terms.sum, (i) => weights[i] * additive(kind, values[i]));
    add(terms.weight, (i) => weights[i]);
    add(terms.count, () => 1);
    if (!forecast) return;
    const { bands, result } = forecast;
    BOUNDS.forEach((bound, b) => {
      // To first order, an error in x is one of x⁻² times its size in 1 / x.
      const reach = (i: number): number =>
        (weights[i] * Math.abs(bands[bound][i] - bands.point[i])) /
        (kind === 'harmonic' ? values[i] ** 2 : 1);
      add(terms.errors[b].own, (i) => (1 - result.sharedShare) * reach(i) ** 2);
      add(terms.errors[b].shared, (i) => Math.sqrt(result.sharedShare) * reach(i));
    });
  }

  /** The values, and how far each bound lies from them. */
  finish(from: number, to: number): { values: Float64Array; reach(bound: number): Float64Array } {
    const { kind, terms } = this;
    const [weights, counts] = [terms.weighed.weight, terms.weighed.count].map((sums) => sums.slice(from, to));
    const usual = weights.map((weight, i) => (counts[i] > 0 ? weight / counts[i] : 1));
    const both = (pick: (own: Terms) => StepSums, power = 1): Float64Array => {
      const rest = terms.unweighed && pick(terms.unweighed).slice(from, to);
      return pick(terms.weighed)
        .slice(from, to)
        .map((sum, i) => sum + (rest ? usual[i] ** power * rest[i] : 0));
    };
    const [present, whole] = [this.present.slice(from, to), both(({ weight }) => weight)];
    const scaled = (sum: number, i: number): number => (kind === 'sum' ? sum : sum / whole[i]);
    const values = both(({ sum }) => sum).map((sum, i) =>
      present[i] === 0 ? NaN : whole[i] === 0 ? 0 : additive(kind, scaled(sum, i)),
    );
    const reach = (b: number): Float64Array => {
      const squares = both(({ errors }) => errors[b].own, 2);
      return both(({ errors }) => errors[b].shared).map(
        (sum, i) =>
          (scaled(Math.sqrt(squares[i] + sum * sum), i) || 0) * (kind === 'harmonic' ? values[i] ** 2 : 1),
      );
    };
    return { values, reach };
  }
}
