import { scratchArray } from '../numeric/scratch.ts';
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

/** A loop for each operator, since choosing one for each value costs several times the arithmetic. */
function apply(operator: Operator, a: Float64Array, b: Float64Array, result: Float64Array): void {
  const { length } = result;
  switch (operator) {
    case '/':
      for (let i = 0; i < length; i++) result[i] = b[i] === 0 ? UNDEFINED : a[i] / b[i];
      break;
    case '*':
      for (let i = 0; i < length; i++) result[i] = a[i] * b[i];
      break;
    case '+':
      for (let i = 0; i < length; i++) result[i] = a[i] + b[i];
      break;
    case '-':
      for (let i = 0; i < length; i++) result[i] = a[i] - b[i];
      break;
    case '>':
      for (let i = 0; i < length; i++) result[i] = nearness(a[i], b[i]);
      break;
    case '>=':
      for (let i = 0; i < length; i++) result[i] = nearnessOrEqual(a[i], b[i]);
      break;
    case '<':
    case '<=':
      return apply(operator === '<' ? '>' : '>=', b, a, result);
    case '&&':
    case 'min':
      for (let i = 0; i < length; i++) result[i] = Math.min(a[i], b[i]);
      break;
    case '||':
    case 'max':
      for (let i = 0; i < length; i++) result[i] = Math.max(a[i], b[i]);
      break;
    case 'else':
      result.set(a.subarray(0, length));
  }
}

function withoutNumber(operator: Operator, a: number, b: number): number {
  if (operator === 'else') return Number.isFinite(a) || Number.isNaN(b) ? a : b;
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  return (operator === '*' && (a === 0 || b === 0)) || (operator === '/' && a === 0) ? 0 : UNDEFINED;
}

/** Works a formula out at `length` times at once. The result is scratch: pass it through `definedOnly` to keep it. */
export function evaluate<Leaf>(
  formula: Formula<Leaf>,
  length: number,
  valuesOf: (leaf: Leaf) => Float64Array,
): Float64Array {
  if (formula.kind === 'leaf') return valuesOf(formula.leaf);
  const result = scratchArray(length);
  if (formula.kind === 'number') return result.fill(formula.value);
  const left = evaluate(formula.left, length, valuesOf);
  const right = evaluate(formula.right, length, valuesOf);
  apply(formula.operator, left, right, result);
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(left[i]) || !Number.isFinite(right[i]))
      result[i] = withoutNumber(formula.operator, left[i], right[i]);
  }
  return result;
}

/** A copy in which divisions by zero are missing. */
export function definedOnly(values: Float64Array): Float64Array {
  const defined = values.slice();
  for (let i = 0; i < defined.length; i++) if (!Number.isFinite(defined[i])) defined[i] = NaN;
  return defined;
}
