// Tells a site database from an export before the data is read, since the two go onto different sheets.
import { buildNetwork } from '../network/build.ts';
import type { AttributeTable } from '../network/join.ts';
import { usualDepth } from '../network/level-names.ts';
import { propertyOf } from '../network/properties.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { describesElements, namesMeasuredTime, readAttributeTable } from './attribute-tables.ts';
import type { Cell } from './cells.ts';
import type { FileSheet } from './file-sheets.ts';
import { originOf } from './gather.ts';
import { isNoTableError, Notes } from './notes.ts';
import type { ReadOptions } from './options.ts';
import { readTables } from './table/read-tables.ts';
import type { Table } from './table/table.ts';

const TOP_ROWS = 200;
const MOST_HEADER_WORDS = 3;

export function sheetOfRows(name: string, rows: readonly Cell[][]): FileSheet {
  return { kind: 'sheet', name, open: () => [{ firstRow: 0, rows: [...rows] }] };
}

/** `series` is what the reader makes of the sheet. Undefined for an export, even one whose times cannot be read. */
export async function attributesIn(
  sheet: FileSheet,
  series: readonly Table[],
  options: ReadOptions,
): Promise<AttributeTable | undefined> {
  const isDated = series.some(({ timeHasValue }) => timeHasValue.includes(true));
  if (isDated && (series.length > 1 || !describesElements(series[0]))) return undefined;
  const table = await readAttributeTable(sheet, originOf(sheet, 0), options);
  return table && (isDated || !table.headers.some(namesMeasuredTime)) ? table : undefined;
}

/** Prose that has commas and speaks of cells has no such short header, over a column that is filled. */
export function hasNetworkHeaders({ headers, rows }: AttributeTable): boolean {
  return headers.some(
    (header, i) =>
      (usualDepth(header) >= 0 || propertyOf(header)) &&
      header.split(/\s+/).length <= MOST_HEADER_WORDS &&
      rows.filter((row) => row[i]).length > rows.length / 2,
  );
}

/** Those that have rows for the elements, or for their parents. */
export function fittingTables(
  elements: readonly NetworkElement[],
  tables: readonly AttributeTable[],
): AttributeTable[] {
  const { joins } = buildNetwork(elements, tables);
  return tables.filter((table) => joins.get(table)!.length > 0);
}

export async function fitsUnasked(
  sheets: readonly FileSheet[],
  elements: readonly NetworkElement[],
): Promise<boolean> {
  const tables = await Promise.all(sheets.map((one) => readAttributeTable(one, originOf(one, 0), {}, true)));
  return (
    fittingTables(
      elements,
      tables.filter((table) => table !== undefined),
    ).length > 0
  );
}

/** Goes by a sheet's first rows alone. */
export async function isSiteDatabase(name: string, rows: readonly Cell[][]): Promise<boolean> {
  const top = sheetOfRows(name, rows.slice(0, TOP_ROWS));
  const series = await readTables(top, originOf(top, 0), {}, new Notes()).catch((error) =>
    isNoTableError(error) ? [] : undefined,
  );
  const table = series && (await attributesIn(top, series, {}));
  return table !== undefined && hasNetworkHeaders(table);
}
