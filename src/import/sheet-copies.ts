import type { AttributeTable } from '../network/join.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import type { Cell } from './cells.ts';
import { dataSheets, sheetsOfFile, type FileSheet } from './file-sheets.ts';
import { originOf } from './gather.ts';
import { Notes, isNoTableError, noTableError } from './notes.ts';
import type { ReadOptions } from './options.ts';
import { attributesIn, fittingTables, hasNetworkHeaders } from './site-database.ts';
import { shortNameOf, type FileOrFolder } from './source.ts';
import { readTables } from './table/read-tables.ts';
import { lacksKpiName, type Table } from './table/table.ts';
import { withTypedColumns } from './typed-columns.ts';
import { isBlank } from './values/text.ts';

/** Past these, files are better read where they are than copied into a workbook. */
const MOST = { rows: 1_000_000, cells: 3_000_000, sheets: 12 };

export interface SheetCopy {
  name: string;
  rows: Cell[][];
  headerRows: number;
}

export interface SheetCopies {
  /** Absent if the files cannot go into sheets and still read the same. */
  sheets?: SheetCopy[];
  /** The site database, which is no part of the history. */
  tables: SheetCopy[];
  warnings: string[];
}

/** What the workbook's data has already. */
export type KnownData = Pick<Dataset, 'elements' | 'kpis'>;

interface ReadSheet {
  sheet: FileSheet;
  rows: Cell[][];
  series: Table[];
  attributes?: AttributeTable;
  /** Why it has no series. */
  failure?: string;
}

/** Undefined as soon as there are more rows or cells than may be copied. */
async function rowsOf(sheet: FileSheet, mostCells: number): Promise<Cell[][] | undefined> {
  const rows: Cell[][] = [];
  let cellCount = 0;
  for await (const block of sheet.open()) {
    for (const [i, cells] of block.rows.entries()) {
      if (cells.every(isBlank)) continue;
      cellCount += cells.length;
      if (cellCount > mostCells || block.firstRow + i >= MOST.rows) return undefined;
      while (rows.length < block.firstRow + i) rows.push([]);
      rows.push(cells);
    }
  }
  return rows;
}

/** Many files with one header, such as one for each hour, go under one another. */
function stacked(copies: SheetCopy[], tables: Table[]): SheetCopy[] | undefined {
  const headers = new Set(tables.map(({ layout }) => layout.columns.map(({ header }) => header).join('\n')));
  const rows = copies.flatMap((copy) => copy.rows);
  const canStack = headers.size === 1 && tables[0].labelColumns.length > 0 && rows.length <= MOST.rows;
  return canStack ? [{ ...copies[0], rows }] : undefined;
}

/** Undefined if the files cannot go into sheets and still read the same. */
async function readSheets(
  files: readonly FileOrFolder[],
  options: ReadOptions,
  notes: Notes,
): Promise<ReadSheet[] | undefined> {
  const read: ReadSheet[] = [];
  let cellsLeft: number = MOST.cells;
  for (const file of files) {
    const found = await sheetsOfFile(file, { encoding: options.encoding, notes });
    for (const sheet of dataSheets(file.name, found, files.length === 1)) {
      const rows = await rowsOf(sheet, cellsLeft);
      if (!rows) return undefined;
      const held = { ...sheet, openLines: undefined, open: () => [{ firstRow: 0, rows }] };
      let failure: string | undefined;
      const series = await readTables(held, originOf(sheet, 0), options, new Notes()).catch((error) => {
        if (!isNoTableError(error)) throw error;
        failure = error.message;
        return [];
      });
      // In a sheet, a row with a field too many would pass for a sound one.
      if (series.some((table) => table.hasLongRows)) return undefined;
      const attributes = await attributesIn(held, series, options);
      const isCopied = series.length > 0 || attributes;
      read.push({ sheet, rows: isCopied ? rows : [], series, attributes, failure });
      if (isCopied) cellsLeft -= rows.reduce((count, cells) => count + cells.length, 0);
    }
  }
  return read;
}

/** Near enough to the elements that the reader will make of a table, to tell whether another has rows for them. */
function labelledIn({ labels, labelColumns }: Table): NetworkElement[] {
  return labels.distinct.map((cells) => ({
    name: cells.map(String).join(' '),
    attributes: Object.fromEntries(labelColumns.map(({ header }, i) => [header, String(cells[i] ?? '')])),
  }));
}

/** A report's cover sheet is a table too, so one must have a network's headers, or its names. */
function siteDatabaseIn(read: readonly ReadSheet[], known: KnownData): ReadSheet[] {
  const exported = read.flatMap(({ series, attributes }) => (attributes ? [] : series));
  const kpis = new Set([
    ...known.kpis,
    ...exported.flatMap(({ values }) => values.map(({ header }) => header)),
  ]);
  const lists = read.filter(
    ({ series, attributes }) => attributes && !series[0]?.values.some(({ header }) => kpis.has(header)),
  );
  const tables = lists.map(({ attributes }) => attributes!);
  if (tables.every(hasNetworkHeaders)) return lists;
  const fitting = fittingTables(exported.length > 0 ? labelledIn(exported[0]) : known.elements, tables);
  return lists.filter((_, i) => hasNetworkHeaders(tables[i]) || fitting.includes(tables[i]));
}

function copyOf({ sheet, rows, series }: ReadSheet): SheetCopy {
  return {
    name: originOf(sheet, 0).shortName,
    rows: sheet.delimiter ? withTypedColumns(rows) : rows,
    headerRows: Math.max(0, ...(series[0]?.layout.headerRows.map(({ index }) => index + 1) ?? [])),
  };
}

function tableCopyOf(read: ReadSheet): SheetCopy {
  const { sheet, rows, attributes } = read;
  const copy = copyOf(read);
  // Its file says more than "Sheet1", which the workbook is likely to have.
  const isUnnamed = /^(sheet|tabelle|feuil|hoja|foglio|planilha|лист)\s*1$/i.test(sheet.name);
  return {
    ...copy,
    name: sheet.workbook && isUnnamed ? shortNameOf(sheet.workbook) : copy.name,
    headerRows: rows.findIndex((row) => row.includes(attributes!.headers[0])) + 1,
  };
}

/** The sheets of the files that hold tables, ready to be written into a workbook. Throws if none does. */
export async function sheetCopies(
  files: readonly FileOrFolder[],
  options: ReadOptions,
  known: KnownData = { elements: [], kpis: [] },
): Promise<SheetCopies> {
  const notes = new Notes();
  const read = await readSheets(files, options, notes);
  if (!read) return { tables: [], warnings: [] };
  const database = siteDatabaseIn(read, known);
  const rest = read.filter((one) => !database.includes(one));
  const exports = rest.filter(({ failure }) => !failure);
  if (exports.length + database.length === 0) {
    const failures = rest.slice(0, 3).map(({ failure }) => failure);
    throw noTableError(failures.join(' ') || `${files[0].name} is empty.`);
  }
  for (const { sheet, failure } of rest) if (failure && !sheet.workbook) notes.warn(`Skipped: ${failure}`);
  const copies = exports.map(copyOf);
  const series = exports.flatMap((one) => one.series);
  // The files of one folder or archive, unlike the sheets of a workbook, are parts of one export.
  const isOneBundle = files.length === 1 && read.every(({ sheet }) => !sheet.workbook);
  // With a file for each KPI, only its name tells what its values are.
  const mayStack = copies.length > MOST.sheets || (isOneBundle && !series.some(lacksKpiName));
  const sheets = (mayStack && stacked(copies, series)) || (copies.length > MOST.sheets ? undefined : copies);
  return { sheets, tables: database.map(tableCopyOf), warnings: notes.list().map(({ text }) => text) };
}
