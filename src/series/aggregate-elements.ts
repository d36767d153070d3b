import { applyStatistic, Coverage, LEAST_COVERAGE, lifeSpan, type Statistic } from './aggregate-rules.ts';
import type { Series } from './dataset.ts';
import { rollUp, type RollUpKind } from './roll-up.ts';

/** A child that stops this near the end is late with its data, not switched off. */
const LATE_STEPS = 2;

/** One KPI of one of a parent's elements. */
export interface Child {
  series: Series;
  weight?: Series | number;
}

function usualOf(values: Float64Array): number {
  const present = [...values].filter((value) => !Number.isNaN(value));
  return present.length > 0 ? applyStatistic(present, { kind: 'mean' }) : NaN;
}

/** A weight that is missing at one time is the child's usual one. */
function weightsOf(weight: Child['weight']): (i: number) => number | undefined {
  if (typeof weight !== 'object') return () => weight;
  const { values } = weight;
  const usual = usualOf(values);
  return (i) => (Number.isNaN(values[i]) ? usual : values[i]);
}

/** Whether the series has values, and ends too early to be merely late. */
export function hasStopped({ values }: Series): boolean {
  const [, last] = lifeSpan(values);
  return last >= 0 && last + LATE_STEPS < values.length - 1;
}

/** A parent's values. A child counts from its first value to its last, so a new or closed cell is not a gap. */
export function combineChildren(
  children: readonly Child[],
  rule: Statistic | RollUpKind,
  onIncomplete: () => void,
): Float64Array {
  const { length } = children[0].series.values;
  const members = children.map(({ series: { values }, weight }) => {
    const [first, last] = lifeSpan(values);
    const end = last + LATE_STEPS >= length - 1 ? length : last;
    return { values, first, last: end, usual: usualOf(values) || 0, weightAt: weightsOf(weight) };
  });
  return new Float64Array(length).map((_, i) => {
    const coverage = new Coverage();
    for (const { values, first, last, usual, weightAt } of members) {
      // An idle carrier often reports no rate at all, and takes nothing from the others'.
      const isIdle = Number.isNaN(values[i]) && weightAt(i) === 0;
      if (i >= first && i <= last && !isIdle) coverage.add(values[i], usual);
    }
    if (coverage.share > 0 && coverage.share < 1) onIncomplete();
    if (coverage.share < LEAST_COVERAGE) return NaN;
    if (typeof rule === 'object') return coverage.result(rule);
    if (rule === 'sum') return coverage.result({ kind: rule });
    return rollUp(
      rule,
      members.map(({ values, weightAt }) => ({ value: values[i], weight: weightAt(i) })),
    );
  });
}
