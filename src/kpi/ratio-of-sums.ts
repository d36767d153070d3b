import type { Period } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Series } from '../series/dataset.ts';
import { leavesOf, replaceLeaves, type Formula } from './formula.ts';
import type { FilledFormula } from './inputs.ts';
import type { Input } from './kpi.ts';

export function dividesByCounter(formula: Formula<Input>): boolean {
  if (formula.kind !== 'operation') return false;
  const isRatio = formula.operator === '/' && leavesOf(formula.right).some((input) => 'column' in input);
  return isRatio || dividesByCounter(formula.left) || dividesByCounter(formula.right);
}

function joinsVendors(formula: Formula<unknown>): boolean {
  if (formula.kind !== 'operation') return false;
  return formula.operator === 'else' || joinsVendors(formula.left) || joinsVendors(formula.right);
}

/** Keeps only the steps at which all inputs have a value. Two vendors' counters never do, so each is judged apart. */
function wholeSteps(formula: Formula<Float64Array>, length: number): Formula<Float64Array> {
  if (formula.kind === 'operation' && joinsVendors(formula))
    return { ...formula, left: wholeSteps(formula.left, length), right: wholeSteps(formula.right, length) };
  const inputs = [...new Set(leavesOf(formula))];
  const isWhole = Array.from({ length }, (_, i) => inputs.every((values) => !Number.isNaN(values[i])));
  const masked = inputs.map((values) => values.map((value, i) => (isWhole[i] ? value : NaN)));
  return replaceLeaves(formula, (values) => ({ kind: 'leaf', leaf: masked[inputs.indexOf(values)] }));
}

/** The formula of the counters' means over each period, which for a ratio is the ratio of their sums. */
export function ofMeans({ grid, length, tree }: FilledFormula, period: Period): FilledFormula {
  const whole = wholeSteps(tree, length);
  const inputs = [...new Set(leavesOf(whole))];
  const series = inputs.map((values, i): Series => ({ element: '', kpi: String(i), grid, values }));
  const table = { grid, length, elements: [], kpis: series.map(({ kpi }) => kpi), series };
  const means = aggregateTime(table, period, () => ({ kind: 'mean' })).dataset;
  const meanOf = (values: Float64Array): Float64Array =>
    means.series.find(({ kpi }) => kpi === String(inputs.indexOf(values)))?.values ??
    new Float64Array(means.length).fill(NaN);
  return {
    grid: means.grid,
    length: means.length,
    tree: replaceLeaves(whole, (values) => ({ kind: 'leaf', leaf: meanOf(values) })),
  };
}
