import Papa from 'papaparse';
import type { ColumnList } from '../report/column-list.ts';
import type { Value } from '../report/column.ts';

export type Batches<Item> = AsyncIterable<Item[]> | Iterable<Item[]>;

const ROWS_PER_WRITE = 1000;
const NEEDS_CARE = /^[=+\-@\s]|[",\r\n]|\s$/;

function csvCell(value: Value | undefined): string {
  // The same digits as String gives, in half the time: that keeps every text in a cache.
  if (typeof value === 'number') return Number.isFinite(value) ? JSON.stringify(value) : '';
  if (!value || !NEEDS_CARE.test(value)) return value ?? '';
  // A spreadsheet would run text that starts like a formula; a leading apostrophe keeps it text.
  return Papa.unparse([[value]], { escapeFormulae: /^[=+\-@\t\r]/ });
}

/** The header waits for the first rows, so that a run that fails at once prints nothing. */
export async function* csvText(
  header: string[],
  batches: Batches<(Value | undefined)[]>,
): AsyncGenerator<string> {
  let text = `${header.map(csvCell).join(',')}\n`;
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    for (const row of rows) text += `${row.map(csvCell).join(',')}\n`;
    yield text;
    text = '';
  }
  yield text;
}

function plainArrays(_key: string, value: unknown): unknown {
  return value instanceof Float64Array ? [...value] : value;
}

/** `{"key": [items...], ...rest}`, an item a line. `rest` is asked for after the last item. */
export async function* jsonText(
  key: string,
  batches: Batches<unknown>,
  rest: () => object = () => ({}),
): AsyncGenerator<string> {
  let separator = '\n';
  yield `{${JSON.stringify(key)}: [`;
  for await (const items of batches) {
    if (items.length === 0) continue;
    yield separator + items.map((item) => JSON.stringify(item, plainArrays)).join(',\n');
    separator = ',\n';
  }
  const others = Object.entries(rest()).map(
    ([name, value]) => `,\n${JSON.stringify(name)}: ${JSON.stringify(value ?? null, plainArrays)}`,
  );
  yield `\n]${others.join('')}}\n`;
}

function* inBatches<Row, Item>(
  rows: readonly Row[],
  itemOf: (row: Row, index: number) => Item,
): Generator<Item[]> {
  for (let first = 0; first < rows.length; first += ROWS_PER_WRITE)
    yield rows.slice(first, first + ROWS_PER_WRITE).map((row, i) => itemOf(row, first + i));
}

/** A result's rows as CSV, and as JSON under `key`. */
export function textFormats<Row, Whole>(
  key: string,
  columns: Pick<ColumnList<Row, Whole>, 'csv' | 'record'>,
  rows: readonly Row[],
  whole: Whole,
  rest: () => object,
): Record<'csv' | 'json', () => AsyncIterable<string>> {
  const { header, rowOf } = columns.csv(whole);
  return {
    csv: () => csvText(header, inBatches(rows, rowOf)),
    json: () =>
      jsonText(
        key,
        inBatches(rows, (row, i) => columns.record(row, whole, i)),
        rest,
      ),
  };
}
