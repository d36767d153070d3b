import type { Formula, Operator } from './formula.ts';

/**
 * The result of a division by zero. It differs from a missing value (NaN) in one way: zero times it, or over it, is
 * zero. So an hour with no calls has 0 Erlang, though it has no soft-handover ratio.
 */
const UNDEFINED = Infinity;

/** The value of a trigger that is just about to fire. */
export const TRIGGER_LEVEL = 100;

/** How near `high` is to passing `low`, in percent. A degree, unlike yes or no, can be charted and ranked. */
function nearness(high: number, low: number): number {
  if (high >= 0 && low > 0) return TRIGGER_LEVEL * (high / low);
  return TRIGGER_LEVEL * (1 + (high - low) / (Math.abs(high) + Math.abs(low) || 1));
}

function nearnessOrEqual(high: number, low: number): number {
  return high === low ? TRIGGER_LEVEL + 1e-9 : nearness(high, low);
}

const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? UNDEFINED : a / b),
  '>': nearness,
  '<': (a, b) => nearness(b, a),
  '>=': nearnessOrEqual,
  '<=': (a, b) => nearnessOrEqual(b, a),
  '&&': Math.min,
  '||': Math.max,
  max: Math.max,
  min: Math.min,
  else: (a) => a,
};

function withoutNumber(operator: Operator, a: number, b: number): number {
  if (operator === 'else') return Number.isFinite(a) || Number.isNaN(b) ? a : b;
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  return (operator === '*' && (a === 0 || b === 0)) || (operator === '/' && a === 0) ? 0 : UNDEFINED;
}

/** Works a formula out at `length` times at once. Pass the result through `definedOnly` before showing it. */
export function evaluate<Leaf>(
  formula: Formula<Leaf>,
  length: number,
  valuesOf: (leaf: Leaf) => Float64Array,
): Float64Array {
  if (formula.kind === 'leaf') return valuesOf(formula.leaf);
  const result = new Float64Array(length);
  if (formula.kind === 'number') return result.fill(formula.value);
  const left = evaluate(formula.left, length, valuesOf);
  const right = evaluate(formula.right, length, valuesOf);
  const apply = OPERATIONS[formula.operator];
  for (let i = 0; i < length; i++) {
    const areNumbers = Number.isFinite(left[i]) && Number.isFinite(right[i]);
    result[i] = areNumbers ? apply(left[i], right[i]) : withoutNumber(formula.operator, left[i], right[i]);
  }
  return result;
}

/** A copy in which divisions by zero are missing. */
export function definedOnly(values: Float64Array): Float64Array {
  const defined = values.slice();
  for (let i = 0; i < defined.length; i++) if (!Number.isFinite(defined[i])) defined[i] = NaN;
  return defined;
}
