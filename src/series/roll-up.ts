// How the values of a parent's elements, at one time, make the parent's.

/**
 *     sum       Σ x
 *     mean      Σ w x / Σ w       a load by capacity; a rate by attempts or traffic
 *     harmonic  Σ w / Σ (w / x)   user throughput by volume: all the bits over all the time
 */
export type RollUpKind = 'sum' | 'mean' | 'harmonic';

export interface Member {
  /** NaN is missing. */
  value: number;
  /** Absent or NaN if unknown. */
  weight?: number;
}

/** A throughput of zero means that nobody was served, so it has neither bits nor time. */
export function takesPart(kind: RollUpKind, value: number): boolean {
  return kind === 'harmonic' ? value > 0 : !Number.isNaN(value);
}

/** Into the scale on which values add, and back: it is its own inverse. */
export function additive(kind: RollUpKind, value: number): number {
  return kind === 'harmonic' ? 1 / value : value;
}

/** NaN if no member has a value. An unknown weight is the mean of the known; if nothing weighs, all weigh alike. */
export function rollUp(kind: RollUpKind, members: readonly Member[]): number {
  let [count, plain, weighed, weights, total, unweighed] = [0, 0, 0, 0, 0, 0];
  for (const { value, weight = NaN } of members) {
    if (!takesPart(kind, value)) continue;
    const term = additive(kind, value);
    count++;
    plain += term;
    if (weight >= 0) {
      weighed++;
      weights += weight;
      total += weight * term;
    } else unweighed += term;
  }
  if (count === 0) return members.every(({ value }) => Number.isNaN(value)) ? NaN : 0;
  if (kind === 'sum') return plain;
  const usual = weights / weighed;
  return additive(kind, weights > 0 ? (total + usual * unweighed) / (usual * count) : plain / count);
}

/** One way to combine a KPI. With no `by`, elements weigh alike. */
export interface RollUpRule {
  kind: RollUpKind;
  by?: 'bandwidth' | { kpi: string };
  /** What would have weighed the elements, had the data held it. */
  lacks?: string;
}

/** "mean, weighted by bandwidth". */
export function describeRollUp({ kind, by, lacks }: RollUpRule): string {
  if (kind === 'sum') return kind;
  const mean = kind === 'mean' ? kind : 'harmonic mean';
  if (by) return `${mean}, weighted by ${by === 'bandwidth' ? by : by.kpi}`;
  return lacks ? `plain ${mean}, for want of ${lacks}` : mean;
}

/** Of rules with the best first and a plain one last: the first whose weight all members have, or else any. */
export function chooseRule<Rule extends RollUpRule, Item>(
  rules: readonly Rule[],
  members: readonly Item[],
  hasWeight: (member: Item, rule: Rule) => boolean,
): Rule {
  const weighted = rules.filter(({ by }) => by);
  const whole = weighted.find((rule) => members.every((member) => hasWeight(member, rule)));
  return whole ?? weighted.find((rule) => members.some((member) => hasWeight(member, rule))) ?? rules.at(-1)!;
}
