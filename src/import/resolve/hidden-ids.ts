import { DAY, HOUR, timeAt, type Grid } from '../../series/time.ts';
import type { Cell } from '../cells.ts';
import { indices } from '../layout/layout.ts';
import { namesMeasure, namesValue } from '../layout/vocabulary.ts';
import type { Notes } from '../notes.ts';
import { CodedCells } from '../table/coded-cells.ts';
import type { Table } from '../table/table.ts';
import type { ValueColumn } from '../table/value-column.ts';
import type { PlacedTable } from './timeline.ts';

/** A flag that happens to differ between two versions of a row splits less. */
const LEAST_SPLIT = 1.7;
/** A count may well go 0, 1, 2 in the first hours of a day. */
const LEAST_HOURS = 6;

/** The records at each of the two times that have the most. */
function fullestTimes({ table, slots }: PlacedTable): number[][] {
  const slotOf = (record: number): number => slots[table.times.codes.at(record)];
  const counts = new Map<number, number>();
  for (let record = 0; record < table.rows.length; record++) {
    if (slotOf(record) >= 0) counts.set(slotOf(record), (counts.get(slotOf(record)) ?? 0) + 1);
  }
  const fullest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 2);
  const records = new Map(fullest.map(([slot]): [number, number[]] => [slot, []]));
  for (let record = 0; record < table.rows.length; record++) records.get(slotOf(record))?.push(record);
  return [...records.values()];
}

/** An id takes the same whole numbers at every time, where a count takes new ones. */
function behavesAsId({ rows }: Table, { header, values }: ValueColumn, times: number[][]): boolean {
  const [first, second] = times.map((records) => new Set(records.map((record) => values.at(record))));
  if (!second || namesMeasure(header) || first.size < 2 || ![...first].every(Number.isInteger)) return false;
  const all = new Set<number>();
  for (let record = 0; record < rows.length && all.size <= 2 * first.size; record++)
    all.add(values.at(record));
  return all.size <= 2 * first.size && [...second].filter((id) => first.has(id)).length >= 0.8 * first.size;
}

/** Whether the column splits the elements at one time into about twice as many, or more. */
function splitsElements({ labels }: Table, { values }: ValueColumn, records: number[]): boolean {
  const before = new Set(records.map((record) => labels.codes.at(record)));
  const after = new Set(records.map((record) => `${labels.codes.at(record)} ${values.at(record)}`));
  return after.size >= LEAST_SPLIT * before.size;
}

function turnIntoLabel(table: Table, ids: ValueColumn): void {
  const column = table.layout.columns.find(({ header }) => header === ids.header)!;
  const labels = new CodedCells(table.name);
  const places = indices(table.labelColumns.length + 1);
  for (let record = 0; record < table.rows.length; record++) {
    const id = ids.values.at(record);
    const cells: Cell[] = [
      ...table.labels.distinct[table.labels.codes.at(record)],
      Number.isNaN(id) ? null : id,
    ];
    labels.codes.push(labels.codeOf(cells, places));
  }
  column.use = 'label';
  table.labelColumns.push(column);
  table.labels = labels;
  table.values = table.values.filter((other) => other !== ids);
}

/**
 * For a table whose rows conflict: takes a column of numbers for an id, although its header does not say so.
 * Tells whether it found one.
 */
export function revealId(placed: PlacedTable, notes: Notes): boolean {
  const { table } = placed;
  if (table.values.length < 2) return false;
  const times = fullestTimes(placed);
  const isStated = ({ header }: ValueColumn): boolean =>
    table.layout.columns.some((column) => column.header === header && column.stated);
  const ids = table.values.find(
    (column) =>
      !isStated(column) &&
      behavesAsId(table, column, times) &&
      times.every((records) => splitsElements(table, column, records)),
  );
  if (!ids) return false;
  turnIntoLabel(table, ids);
  notes.inform(`${table.name}: ${ids.header} tells the rows apart, so it was taken for an id, not a KPI.`);
  return true;
}

/** Leaves out a column that only repeats the hour of each row's time, whatever the language of its header. */
export function dropHourColumns({ table, slots }: PlacedTable, grid: Grid, notes: Notes): void {
  const repeatsHour = ({ header, values }: ValueColumn): boolean => {
    const hours = new Set<number>();
    for (let record = 0; record < table.rows.length; record++) {
      const slot = slots[table.times.codes.at(record)];
      if (slot >= 0 && values.at(record) !== Math.floor((timeAt(grid, slot) % DAY) / HOUR)) return false;
      if (slot >= 0) hours.add(values.at(record));
    }
    return (
      hours.size >= LEAST_HOURS &&
      table.rows.length > hours.size &&
      !namesMeasure(header) &&
      !namesValue(header)
    );
  };
  for (const hours of table.values.filter(repeatsHour)) {
    const column = table.layout.columns.find(({ header }) => header === hours.header);
    if (!column || column.stated || table.values.length === 1) continue;
    column.use = 'ignore';
    table.values = table.values.filter((other) => other !== hours);
    notes.inform(`${table.name}: ${hours.header} is the hour of each row, so it is not a KPI.`);
  }
}
