import { compareText } from '../../common/text.ts';
import type { Cell } from '../cells.ts';
import { indices, type Column } from '../layout/layout.ts';
import { isTotal, subtotalOf } from '../layout/vocabulary.ts';
import type { Table } from '../table/table.ts';
import { cellText } from '../values/text.ts';
import type { SlotsOf } from './element-key.ts';
import type { PlacedTable } from './timeline.ts';

/** Tables with the same descriptive columns. They are judged together, since an id may repeat between files. */
export interface Population {
  columns: Column[];
  tables: PlacedTable[];
  /** The distinct texts of the columns. */
  combinations: string[][];
  /** For each table, by code of its labels: the combination, or -1 for a row of totals. */
  combinationOf: Int32Array[];
}

/** CSV writers, ours too, put an apostrophe before text that Excel would take for a formula. */
export function nameIn(cell: Cell): string {
  return cellText(cell).replace(/^'(?=[=+\-@])/, '');
}

/** "Total" is a row of totals only beside other names; "X Total" only beside an X. */
function findTotals(rows: readonly string[][]): boolean[] {
  const names = indices(rows[0]?.length ?? 0).map((i) => new Set(rows.map((texts) => texts[i])));
  const marksTotal = (text: string, i: number): boolean =>
    text !== '' && ((isTotal(text) && names[i].size > 1) || names[i].has(subtotalOf(text) ?? '\0'));
  return rows.map((texts) => texts.some(marksTotal));
}

function gather(tables: PlacedTable[]): Population {
  const columns = tables[0].table.labelColumns;
  const combinations: string[][] = [];
  const ids = new Map<string, number>();
  const combinationOf = tables.map(({ table }) => {
    const positions = columns.map(({ header }) =>
      table.labelColumns.findIndex((one) => one.header === header),
    );
    const rows = table.labels.distinct.map((cells) => positions.map((position) => nameIn(cells[position])));
    const totals = findTotals(rows);
    return Int32Array.from(rows, (texts, code) => {
      if (totals[code]) return -1;
      const key = texts.join('\n');
      if (!ids.has(key)) ids.set(key, combinations.push(texts) - 1);
      return ids.get(key)!;
    });
  });
  return { columns, tables, combinations, combinationOf };
}

export function populationsOf(tables: readonly PlacedTable[]): Population[] {
  const byHeaders = new Map<string, PlacedTable[]>();
  for (const one of tables) {
    const headers = one.table.labelColumns
      .map(({ header }) => header)
      .sort(compareText)
      .join('\n');
    if (!byHeaders.has(headers)) byHeaders.set(headers, []);
    byHeaders.get(headers)!.push(one);
  }
  return [...byHeaders.values()].map(gather);
}

/** By combination; -1 for one with no record on the grid. */
export function latestSlots({ tables, combinations, combinationOf }: Population): Int32Array {
  const latest = new Int32Array(combinations.length).fill(-1);
  tables.forEach(({ table, slots }, i) => {
    latestByLabel(table, slots).forEach((slot, label) => {
      const combination = combinationOf[i][label];
      if (combination >= 0) latest[combination] = Math.max(latest[combination], slot);
    });
  });
  return latest;
}

function latestByLabel({ rows, labels, times }: Table, slots: Int32Array): Int32Array {
  const latest = new Int32Array(labels.distinct.length).fill(-1);
  for (let record = 0; record < rows.length; record++) {
    const label = labels.codes.at(record);
    latest[label] = Math.max(latest[label], slots[times.codes.at(record)]);
  }
  return latest;
}

function forEachRecord(population: Population, visit: (combination: number, slot: number) => void): void {
  population.tables.forEach(({ table, slots }, i) => {
    const combinationOf = population.combinationOf[i];
    for (let record = 0; record < table.rows.length; record++) {
      const combination = combinationOf[table.labels.codes.at(record)];
      const slot = slots[table.times.codes.at(record)];
      if (combination >= 0 && slot >= 0) visit(combination, slot);
    }
  });
}

/** Sorts the records by combination when first asked, which a table with one name column never does. */
export function slotIndex(population: Population): SlotsOf {
  const starts = new Uint32Array(population.combinations.length + 1);
  let slots: Int32Array | undefined;
  const build = (): Int32Array => {
    forEachRecord(population, (combination) => starts[combination + 1]++);
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    const sorted = new Int32Array(starts.at(-1)!);
    const next = starts.slice();
    forEachRecord(population, (combination, slot) => (sorted[next[combination]++] = slot));
    return sorted;
  };
  return (combination) => (slots ??= build()).subarray(starts[combination], starts[combination + 1]);
}
