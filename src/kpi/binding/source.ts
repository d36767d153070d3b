import { evenSample } from '../../common/even-sample.ts';
import { compareText, formatNumber } from '../../common/text.ts';
import { finiteValues, median } from '../../numeric/descriptive.ts';
import type { Series } from '../../series/dataset.ts';
import { stepLength } from '../../series/time.ts';
import { evaluate } from '../evaluate.ts';
import { leavesOf, type Formula } from '../formula.ts';
import type { CounterDefinition } from '../pack.ts';

/** A column of the data, and what turns its values into the counter's unit. */
export interface BoundColumn {
  column: string;
  factor: number;
  /** It counts as zero where it has no value. */
  isOptional?: boolean;
}

export type CounterInput = ({ kind: 'column' } & BoundColumn) | { kind: 'period' };

/** A guess for the planner to settle, by choosing the column of a counter or the unit of a column. */
export type Doubt = { text: string } & (
  | { counter: string; columns: string[]; chosen?: string }
  | { column: string; units: string[]; chosen?: string }
);

/** How a counter was got, for the KPIs sheet. */
export interface UsedFormula {
  formula: string;
  /** Absent for a column of the planner's own. */
  vendor?: string;
  isUnchecked?: boolean;
}

/** One way to get a counter from the data. */
export interface Source extends UsedFormula {
  tree: Formula<CounterInput>;
  unit?: string;
  notes: string[];
  doubts: Doubt[];
}

/** Each column's series, by element. */
export type SeriesIndex = ReadonlyMap<string, ReadonlyMap<string, Series>>;

export function columnsRead({ tree }: Source): BoundColumn[] {
  return leavesOf(tree).filter((input) => input.kind === 'column');
}

/** The elements that have a source's columns, each with its series of one of them. */
export function coverageOf(source: Source, index: SeriesIndex): Map<string, Series> {
  const columns = columnsRead(source);
  const needed = columns.filter(({ isOptional }) => !isOptional).map(({ column }) => index.get(column)!);
  const marks = needed.length > 0 ? [needed[0]] : columns.map(({ column }) => index.get(column)!);
  const covered = marks
    .flatMap((mark) => [...mark.values()])
    .filter(({ element }) => needed.every((each) => each.has(element)));
  return new Map(covered.map((series) => [series.element, series]));
}

const ELEMENTS_TRIED = 100;
const VALUES_TRIED = 500;

/** Some of the values that a source gives, whatever the order of the rows. */
export function sampleOf(source: Source, index: SeriesIndex): Float64Array {
  const columns = columnsRead(source);
  const elements = evenSample([...coverageOf(source, index).keys()].sort(compareText), ELEMENTS_TRIED);
  const samples = elements.flatMap((element) => {
    const { grid, values } = columns.map(({ column }) => index.get(column)!.get(element)).find(Boolean)!;
    const count = Math.min(values.length, VALUES_TRIED);
    const steps = new Float64Array(count).map((_, i) => Math.floor((i * values.length) / count));
    const valuesOf = (input: CounterInput): Float64Array => {
      if (input.kind === 'period') return new Float64Array(steps.length).fill(stepLength(grid.step) / 1000);
      const own = index.get(input.column)!.get(element)?.values;
      return steps.map((i) => input.factor * (input.isOptional ? own?.[i] || 0 : (own?.[i] ?? NaN)));
    };
    return evaluate(source.tree, count, valuesOf);
  });
  const all = new Float64Array(samples.length * VALUES_TRIED).fill(NaN);
  samples.forEach((sample, i) => all.set(sample, i * VALUES_TRIED));
  return finiteValues(all);
}

/** Idle hours say nothing of a KPI's size. NaN if all are idle. */
function usualValue(values: Float64Array): number {
  const busy = values.filter((value) => value > 0);
  return busy.length > 0 ? median(busy) : NaN;
}

/** Faulty periods occur in any export, so it takes this share of the values to condemn a KPI. */
const MOST_OUT_OF_RANGE = 0.2;
/** Sums of counters pass a bound a little, by rounding and by overlap. */
const SLACK = 1.05;

/** Why values cannot be those of a counter, if they cannot. */
export function implausibility(
  values: Float64Array,
  { range, unit }: Pick<CounterDefinition, 'range' | 'unit'>,
): string | undefined {
  if (!range) return undefined;
  const [lowest, highest] = range;
  const known = values.filter((value) => !Number.isNaN(value));
  const beyond = known.filter((value) => value < 0 || value > SLACK * highest);
  const usual = beyond.length > MOST_OUT_OF_RANGE * known.length ? median(beyond) : usualValue(known);
  if (!(usual < lowest || usual > SLACK * highest)) return undefined;
  const inUnit = (value: number): string =>
    `${formatNumber(value)}${unit === '%' ? '%' : unit ? ` ${unit}` : ''}`;
  const bounds =
    highest === Infinity
      ? 'is never negative'
      : `lies between ${formatNumber(lowest)} and ${inUnit(highest)}`;
  return `gives values such as ${inUnit(usual)}, where a true one ${bounds}`;
}
