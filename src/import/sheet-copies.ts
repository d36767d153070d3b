import type { Cell } from './cells.ts';
import { dataSheets, sheetsOfFile, type FileSheet } from './file-sheets.ts';
import { originOf } from './gather.ts';
import { Notes, isNoTableError, noTableError } from './notes.ts';
import type { ReadOptions } from './options.ts';
import type { FileOrFolder } from './source.ts';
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
  warnings: string[];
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

/** The sheets of the files that hold tables, ready to be written into a workbook. Throws if none does. */
export async function sheetCopies(
  files: readonly FileOrFolder[],
  options: ReadOptions,
): Promise<SheetCopies> {
  const notes = new Notes();
  const copies: SheetCopy[] = [];
  const tables: Table[] = [];
  const failures: string[] = [];
  // The files of one folder or archive, unlike the sheets of a workbook, are parts of one export.
  let isOneBundle = files.length === 1;
  let cellsLeft: number = MOST.cells;
  for (const file of files) {
    const found = await sheetsOfFile(file, { encoding: options.encoding, notes });
    for (const sheet of dataSheets(file.name, found, files.length === 1)) {
      const rows = await rowsOf(sheet, cellsLeft);
      if (!rows) return { warnings: [] };
      isOneBundle &&= !sheet.workbook;
      const origin = originOf(sheet, 0);
      try {
        const own = await readTables(
          { ...sheet, openLines: undefined, open: () => [{ firstRow: 0, rows }] },
          origin,
          options,
          new Notes(),
        );
        // In a sheet, a row with a field too many would pass for a sound one.
        if (own.some((table) => table.hasLongRows)) return { warnings: [] };
        tables.push(...own);
        const headerRows = Math.max(0, ...own[0].layout.headerRows.map(({ index }) => index + 1));
        copies.push({
          name: origin.shortName,
          rows: sheet.delimiter ? withTypedColumns(rows) : rows,
          headerRows,
        });
        cellsLeft -= rows.reduce((count, cells) => count + cells.length, 0);
      } catch (error) {
        if (!isNoTableError(error)) throw error;
        failures.push(error.message);
        if (!sheet.workbook) notes.warn(`Skipped: ${error.message}`);
      }
    }
  }
  if (copies.length === 0) throw noTableError(failures.slice(0, 3).join(' ') || `${files[0].name} is empty.`);
  // With a file for each KPI, only its name tells what its values are.
  const mayStack = copies.length > MOST.sheets || (isOneBundle && !tables.some(lacksKpiName));
  const sheets = (mayStack && stacked(copies, tables)) || (copies.length > MOST.sheets ? undefined : copies);
  return { sheets, warnings: notes.list().map(({ text }) => text) };
}
