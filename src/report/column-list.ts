// A result's columns, declared once for CSV, JSON, its sheet, and reading that sheet back.
import type { ColumnFormat, Tone, Value } from './column.ts';
import type { RowValues } from './read-back.ts';
import type { ColumnSpec } from './table.ts';

/** `whole` is the result that the row belongs to. */
type Getter<Row, Whole, Out> = (row: Row, whole: Whole, index: number) => Out;
type Plain = Value | undefined;
type CsvField<Row, Whole> = readonly [header: string, valueOf: Getter<Row, Whole, Plain>];

/** Its key is its name in JSON, and in snake case its header in CSV. */
export interface ResultColumn<Row, Whole> {
  /** For every output that has no getter of its own below. */
  value?: Getter<Row, Whole, Plain>;
  json?: Getter<Row, Whole, unknown>;
  csv?: Getter<Row, Whole, Plain>;
  cell?: Getter<Row, Whole, Plain>;
  /** Puts the column on the sheet. */
  header?: string;
  /** Default: text. */
  format?: ColumnFormat | ((whole: Whole) => ColumnFormat);
  tone?(row: Row, whole: Whole): Tone | undefined;
  /** For a column that only some runs have. */
  onSheet?(whole: Whole): boolean;
  inCsv?(whole: Whole): boolean;
  /** CSV columns whose headers depend on the result. */
  csvGroup?(whole: Whole): CsvField<Row, Whole>[];
}

export type Columns<Row, Whole = unknown> = Record<string, ResultColumn<Row, Whole>>;

/** A column of text on the sheet, whose value in the files is an `Out`. */
export interface TextColumn<Row, Out> {
  header: string;
  value(row: Row): Out;
  cell(row: Row): Plain;
  tone?(row: Row): Tone | undefined;
}

/** The same, with numbers or times on the sheet. */
export type NumberColumn<Row, Out> = TextColumn<Row, Out> & { format: ColumnFormat };

type JsonOf<C> = C extends { json(...given: never): infer Out } | { value(...given: never): infer Out }
  ? Out
  : never;

type JsonRecord<C> = { [Key in keyof C as [JsonOf<C[Key]>] extends [never] ? never : Key]: JsonOf<C[Key]> };

/** A cell that is empty, or holds text in place of a number, is absent. */
type SheetRow<C> = {
  [Key in keyof C as C[Key] extends { header: string } ? Key : never]?: C[Key] extends { format: unknown }
    ? number
    : string;
};

export interface ColumnList<Row, Whole, C = unknown> {
  /** `keys` picks and orders some of the columns, for another table of the same rows. */
  sheet(whole: Whole, keys?: readonly (keyof C)[]): ColumnSpec<Row>[];
  csv(whole: Whole): { header: string[]; rowOf(row: Row, index: number): Plain[] };
  record(row: Row, whole: Whole, index?: number): JsonRecord<C>;
  read(values: RowValues | undefined): SheetRow<C>;
  headers(keys: readonly (keyof SheetRow<C>)[]): string[];
}

/** A row as it is read back from the sheet of this column list. */
export type StoredRow<List extends { read(values: RowValues): unknown }> = ReturnType<List['read']>;

function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/**
 * `columns` are in the sheet's order. `fileOrder` holds CSV and JSON to the order that scripts rely on; a column
 * that it does not name comes after those, so a new one needs no entry.
 */
export function columnList<Row, Whole = void>() {
  return <C extends Columns<Row, Whole>>(
    columns: C,
    fileOrder: readonly (keyof C & string)[] = [],
  ): ColumnList<Row, Whole, C> => {
    const declared: Columns<Row, Whole> = columns;
    const inFiles = [...new Set([...fileOrder, ...Object.keys(columns)])].map((key) => ({
      key,
      ...declared[key],
    }));
    const inJson = inFiles.flatMap(({ key, value, json = value }) => (json ? { key, json } : []));
    return {
      sheet: (whole, keys = Object.keys(columns)) =>
        keys.flatMap((key): ColumnSpec<Row>[] => {
          const { header, format = 'text', value, cell = value, tone, onSheet } = declared[key as string];
          if (!header || !cell || onSheet?.(whole) === false) return [];
          const own = typeof format === 'function' ? format(whole) : format;
          return [
            [header, own, (row, index) => cell(row, whole, index), tone && ((row) => tone(row, whole))],
          ];
        }),
      csv(whole) {
        const fields = inFiles.flatMap(
          ({ key, value, csv = value, csvGroup, inCsv }): CsvField<Row, Whole>[] =>
            inCsv?.(whole) === false ? [] : csv ? [[snakeCase(key), csv]] : (csvGroup?.(whole) ?? []),
        );
        const getters = fields.map(([, getter]) => getter);
        return {
          header: fields.map(([header]) => header),
          rowOf: (row, index) => getters.map((getter) => getter(row, whole, index)),
        };
      },
      record(row, whole, index = 0) {
        const record: Record<string, unknown> = {};
        for (const { key, json } of inJson) {
          const value = json(row, whole, index);
          if (value !== undefined) record[key] = value;
        }
        return record as JsonRecord<C>;
      },
      headers: (keys) => keys.map((key) => declared[key as string].header!),
      read(values = {}) {
        const entries = Object.entries(declared).flatMap(([key, { header, format }]) => {
          const value = header === undefined ? null : (values[header] ?? null);
          if (value === null || (format && typeof value !== 'number')) return [];
          return [[key, format ? value : String(value)]];
        });
        return Object.fromEntries(entries) as SheetRow<C>;
      },
    };
  };
}
