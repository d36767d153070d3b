import { listed } from '../common/text.ts';
import type { Dataset } from '../series/dataset.ts';
import { findColumns, megabitFactor } from './find-column.ts';
import type { ColumnMapping, CounterDefinition, Pack } from './pack.ts';

/** A column of the data, and what turns its values into the counter's unit. */
export interface BoundColumn {
  column: string;
  factor: number;
}

export interface ColumnBinder {
  /** The column that holds a counter, given by id or by name; undefined if the data has none. */
  bind(counter: string): BoundColumn | undefined;
  /** Every guess and conversion made so far, for the planner to check. */
  notes: string[];
}

export function columnsOf(datasets: readonly Dataset[]): string[] {
  return [...new Set(datasets.flatMap((dataset) => dataset.kpis))];
}

function holdsFractions(datasets: readonly Dataset[], column: string): boolean {
  const series = datasets.flatMap((dataset) => dataset.series.filter(({ kpi }) => kpi === column));
  return series.every(({ unit, values }) => unit !== '%' && !values.some((value) => value > 1));
}

function unitFactor(datasets: readonly Dataset[], column: string, unit: string | undefined): number {
  if (unit === 'Mbit/s') return megabitFactor(column);
  return unit === '%' && !column.includes('%') && holdsFractions(datasets, column) ? 100 : 1;
}

export function columnBinder(
  datasets: readonly Dataset[],
  pack: Pack,
  mappings: readonly ColumnMapping[],
): ColumnBinder {
  const columns = columnsOf(datasets);
  const bound = new Map<string, BoundColumn | undefined>();
  const notes: string[] = [];

  function chooseColumn(counter: CounterDefinition): string | undefined {
    const mapping = mappings.findLast((each) => each.counter.toLowerCase() === counter.id.toLowerCase());
    const [column, ...others] = findColumns(columns, mapping ? { id: mapping.column } : counter);
    if (mapping && column === undefined) {
      notes.push(`${counter.id} is mapped to "${mapping.column}", which the data does not have.`);
    } else if (others.length > 0) {
      notes.push(
        `${counter.id} is read from "${column}", though ${listed(others.map((other) => `"${other}"`))} would fit too. Map it to choose.`,
      );
    } else if (column !== undefined && !mapping && findColumns([column], { id: counter.id }).length === 0) {
      notes.push(`${counter.id} is read from "${column}".`);
    }
    return column;
  }

  function bindCounter(counter: CounterDefinition): BoundColumn | undefined {
    const column = chooseColumn(counter);
    if (column === undefined) return undefined;
    const factor = unitFactor(datasets, column, counter.unit);
    if (factor === 100) notes.push(`"${column}" never passes 1, so it is read as a fraction: 0.7 is 70%.`);
    else if (factor !== 1) notes.push(`"${column}" is converted to ${counter.unit}.`);
    return { column, factor };
  }

  return {
    notes,
    bind(name) {
      const isCalled = ({ id, name: label }: CounterDefinition): boolean =>
        [id, label].some((each) => each?.toLowerCase() === name.toLowerCase());
      const counter = pack.counters.find(isCalled) ?? { id: name };
      if (!bound.has(counter.id)) bound.set(counter.id, bindCounter(counter));
      return bound.get(counter.id);
    },
  };
}
