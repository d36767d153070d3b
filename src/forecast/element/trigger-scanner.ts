import { evaluate } from '../../kpi/evaluate.ts';
import { leavesOf, type Formula } from '../../kpi/formula.ts';
import type { Paths, Scanner } from '../futures.ts';

/** A formula over some steps. A leaf is a part's id, or a limit at each step. */
export type StepFormula = Formula<string | Float64Array>;

function both(left: Scanner, right: Scanner, length: number): Scanner {
  return (path, from) => {
    for (let step = left(path, from); step < length;) {
      const other = right(path, step);
      if (other === step || other === length) return other;
      step = left(path, other);
    }
    return length;
  };
}

/**
 * Finds the steps at which a trigger fires by scanning its parts, so that no value is worked out. Undefined unless
 * each of its comparisons holds one part against fixed levels.
 */
export function triggerScanner(
  formula: StepFormula,
  parts: ReadonlyMap<string, Paths>,
  length: number,
): Scanner | undefined {
  if (formula.kind !== 'operation') return undefined;
  const { operator, left, right } = formula;
  if (operator === '&&' || operator === '||') {
    const [first, second] = [left, right].map((side) => triggerScanner(side, parts, length));
    if (!first || !second) return undefined;
    return operator === '&&'
      ? both(first, second, length)
      : (path, from) => Math.min(first(path, from), second(path, from));
  }
  const isFixed = leavesOf(right).every((leaf) => typeof leaf !== 'string');
  if (
    (operator !== '>' && operator !== '<') ||
    left.kind !== 'leaf' ||
    typeof left.leaf !== 'string' ||
    !isFixed
  )
    return undefined;
  const levels = evaluate(right, length, (leaf) => leaf as Float64Array);
  return levels.every(Number.isFinite)
    ? parts.get(left.leaf)!.scanner(levels, operator === '>' ? 1 : -1)
    : undefined;
}
