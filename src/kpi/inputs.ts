import { HeadroomError } from '../common/errors.ts';
import type { Series } from '../series/dataset.ts';
import { DAY, describeStep, indexAtOrAfter, stepLength, timeAt, type Grid } from '../series/time.ts';
import type { BoundColumn } from './binding/source.ts';
import { leavesOf, replaceLeaves, type Formula } from './formula.ts';
import type { Input, Kpi } from './kpi.ts';
import { levelsOver, limitOf } from './limits.ts';
import { isOfType, type MeasuredElement } from './measured-elements.ts';
import { labelOf } from './pack.ts';
import type { PreparedElement } from './prepare-network.ts';

/** A formula with one element's values in the place of its names, all on one grid. */
export interface FilledFormula {
  grid: Grid;
  length: number;
  tree: Formula<Float64Array>;
}

/** A series' values at `length` times of another grid with the same step. */
export function valuesOn(
  series: Pick<Series, 'kpi' | 'grid' | 'values'>,
  grid: Grid,
  length: number,
): Float64Array {
  if (describeStep(series.grid.step) !== describeStep(grid.step)) {
    throw new HeadroomError(
      'input',
      `${series.kpi} has a value each ${describeStep(series.grid.step)}, and the other counters each ${describeStep(grid.step)}. Export them with one step.`,
    );
  }
  const offset = indexAtOrAfter(grid, series.grid.start);
  const own = series.values;
  if (offset === 0 && own.length === length) return own;
  const values = new Float64Array(length).fill(NaN);
  if (offset < length) values.set(own.subarray(Math.max(0, -offset), length - offset), Math.max(0, offset));
  return values;
}

function seriesOf(element: PreparedElement, input: Extract<Input, { column: string }>): Series[] {
  const holders =
    input.kind === 'column' ? [element] : element.units.filter((unit) => isOfType(unit, input.types));
  const found = holders.flatMap(({ series }) => series.find(({ kpi }) => kpi === input.column) ?? []);
  if (found.length > 0) return found;
  const where = input.kind === 'units' ? ` for units of type ${input.types[0]}` : '';
  throw new HeadroomError('input', `It has no values of ${input.column}${where}.`);
}

/** Over the units that reported. */
function overUnits(units: Float64Array[], reduce: 'max' | 'mean'): Float64Array {
  return units[0].map((_, i) => {
    const loads = units.map((values) => values[i]).filter((load) => !Number.isNaN(load));
    if (loads.length === 0) return NaN;
    return reduce === 'max' ? Math.max(...loads) : loads.reduce((a, b) => a + b) / loads.length;
  });
}

function scaled(values: Float64Array, { factor, isOptional }: BoundColumn): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++)
    result[i] = isOptional ? values[i] * factor || 0 : values[i] * factor;
  return result;
}

function hasColumns(element: MeasuredElement, formula: Formula<Input>): boolean {
  const columns = leavesOf(formula).filter((input) => input.kind === 'column');
  const has = ({ column }: BoundColumn): boolean => element.series.some(({ kpi }) => kpi === column);
  return (
    columns.length === 0 || (columns.some(has) && columns.every((input) => input.isOptional || has(input)))
  );
}

/** Drops the other vendors' ways to get a counter. */
function forElement(formula: Formula<Input>, element: MeasuredElement): Formula<Input> {
  if (formula.kind !== 'operation') return formula;
  const [left, right] = [formula.left, formula.right].map((side) => forElement(side, element));
  if (formula.operator === 'else' && !hasColumns(element, right)) return left;
  return formula.operator === 'else' && !hasColumns(element, left) ? right : { ...formula, left, right };
}

export function hasCountersFor(kpi: Kpi, element: MeasuredElement): boolean {
  return hasColumns(element, forElement(kpi.tree, element));
}

/** Whether the KPI is one for this element's level. Only then is its lack worth reporting. */
export function isOfLevel({ id }: Pick<Kpi, 'id'>, { foreignKpis }: PreparedElement): boolean {
  return !foreignKpis?.includes(id);
}

/** Throws an `input` error with the reason if this element lacks something that the formula reads. */
export function fillFormula(kpi: Kpi, element: PreparedElement, periodSeconds?: number): FilledFormula {
  const tree = forElement(kpi.tree, element);
  if (kpi.range && !hasColumns(element, tree)) {
    throw new HeadroomError('input', `It has no counters or column for ${labelOf(kpi)}.`);
  }
  const isAbsent = (input: Input): boolean =>
    input.kind === 'column' &&
    input.isOptional === true &&
    !element.series.some(({ kpi }) => kpi === input.column);
  const read = leavesOf(tree).filter((input) => 'column' in input);
  const [first] = seriesOf(element, read.find((input) => !isAbsent(input)) ?? read[0]);
  const { grid } = first;
  const { length } = first.values;

  function valuesOf(input: Input): Float64Array {
    if (input.kind === 'period') {
      const seconds = (i: number): number => periodSeconds ?? (timeAt(grid, i + 1) - timeAt(grid, i)) / 1000;
      const values = new Float64Array(length);
      return stepLength(grid.step) <= DAY ? values.fill(seconds(0)) : values.map((_, i) => seconds(i));
    }
    if ('of' in input) {
      const limit = limitOf(input.of, element.limits);
      if (limit.schedule.length === 0)
        throw new HeadroomError('input', `It has no limit for ${input.of.id}. Give it one.`);
      return levelsOver(limit, input.kind, grid, length);
    }
    if (isAbsent(input)) return new Float64Array(length);
    const columns = seriesOf(element, input).map((series) => valuesOn(series, grid, length));
    const values = input.kind === 'units' ? overUnits(columns, input.reduce) : columns[0];
    return input.factor === 1 && !input.isOptional ? values : scaled(values, input);
  }

  return {
    grid,
    length,
    tree: replaceLeaves(tree, (input) => ({ kind: 'leaf', leaf: valuesOf(input) })),
  };
}
