import { RowList, type Notes } from '../notes.ts';
import { timeExample } from './date-order.ts';
import type { TimedTable } from './times.ts';

/** The rows whose time passes the test, and one of their cells; undefined if there are none. */
export function rowsWhere(
  one: TimedTable,
  test: (time: number, code: number) => boolean,
): string | undefined {
  const passes = one.times.map(test);
  if (!passes.includes(true)) return undefined;
  const { table, reading } = one;
  const rows = new RowList();
  let example: number | undefined;
  for (let record = 0; record < table.rows.length; record++) {
    const code = table.times.codes.at(record);
    if (!passes[code]) continue;
    rows.add(table.rows.at(record));
    example ??= code;
  }
  return example === undefined ? undefined : `${rows}, where ${timeExample(table, reading, example)}`;
}

export function skipTimes(
  tables: readonly TimedTable[],
  test: (time: number, code: number) => boolean,
  reason: string,
  notes: Notes,
): void {
  for (const one of tables) {
    const rows = rowsWhere(one, test);
    if (rows) notes.warn(`${one.table.name}: skipped ${rows}: ${reason}.`);
    one.times = one.times.map((time, code) => (test(time, code) ? NaN : time));
  }
}
