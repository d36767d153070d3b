import type { Skipped } from '../series/dataset.ts';
import type { Column, ColumnFormat, Tone, Value } from './column.ts';
import type { Table } from './report.ts';

/** A header, a format, how to get the value from a row, and optionally its tone. */
export type ColumnSpec<Row> = [
  string,
  ColumnFormat,
  (row: Row, index: number) => Value | undefined,
  ((row: Row) => Tone | undefined)?,
];

export function tableOf<Row>(title: string, rows: readonly Row[], specs: ColumnSpec<Row>[]): Table {
  const columns = specs.map(([header, format, valueOf, toneOf]): Column => ({
    header,
    format,
    values: rows.map((row, index) => valueOf(row, index) ?? null),
    ...(toneOf && { tones: rows.map(toneOf) }),
  }));
  return { kind: 'table', title, columns };
}

/** A sheet's main table, which becomes an Excel Table. See `Table.name`. */
export function mainTable(name: string, table: Table): Table {
  return { ...table, name };
}

/** A main table of data that nobody would print whole. */
export function bulkTable(name: string, table: Table): Table {
  return { ...table, name, isBulk: true };
}

/** `values` at `offset` in an otherwise empty column, such as a forecast after its history. */
export function padded(values: ArrayLike<number>, offset: number, length: number): Float64Array {
  const column = new Float64Array(length).fill(NaN);
  column.set(values, offset);
  return column;
}

/** One column from several parts, each below the last. */
export function stacked(parts: readonly ArrayLike<number>[]): Float64Array {
  const column = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    column.set(part, offset);
    offset += part.length;
  }
  return column;
}

/** The series that a job left out, if there are any. */
export function skippedTables(skipped: readonly Skipped[]): Table[] {
  if (skipped.length === 0) return [];
  return [
    tableOf('Left out', skipped, [
      ['Element', 'text', ({ element }) => element],
      ['KPI', 'text', ({ kpi }) => kpi],
      ['Reason', 'text', ({ reason }) => reason],
    ]),
  ];
}
