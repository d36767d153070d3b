// A planner's formula holds on to a Table and to each of its columns, not to their names or places. So a Table is
// never deleted and made again, and no header is overwritten with another: rows and columns are inserted and
// deleted until the Table has its new shape.
import { BANNER_ROW, MAX_COLUMNS, MAX_ROWS, type PlacedTable } from '../../report/placed.ts';
import { supportsExcelApi } from './batch.ts';

const TABLE_STYLE = 'TableStyleLight1';
const FIRST_FREE_ROW = BANNER_ROW + 1;
const AT_THE_END = -1;

/** The Table that a sheet has now. */
interface PresentTable {
  table: Excel.Table;
  headerRow: number;
  column: number;
  headers: string[];
  rowCount: number;
}

function rowsOf(sheet: Excel.Worksheet, first: number, count: number): Excel.Range {
  return sheet.getRange(`${first + 1}:${first + count}`);
}

/** Deletes every other Table on the sheet, and this one too if nothing of it would be left. */
async function keepOneTable(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  wanted: Pick<PlacedTable, 'name'> & Partial<PlacedTable>,
): Promise<PresentTable | undefined> {
  const tables = sheet.tables.load('items/id,items/name');
  await context.sync();
  const { items } = tables;
  const table = items.find(({ name }) => name === wanted.name) ?? items.at(0);
  for (const other of items) if (other !== table) other.delete();
  if (!table) return undefined;
  table.showTotals = false;
  table.showHeaders = true;
  table.sort.clear();
  const range = table.getRange().load('rowIndex,columnIndex,rowCount');
  const columns = table.columns.load('items/name');
  await context.sync();
  const headers = columns.items.map(({ name }) => name);
  if (range.rowIndex >= FIRST_FREE_ROW && headers.some((header) => wanted.headers?.includes(header) ?? true))
    return {
      table,
      headers,
      headerRow: range.rowIndex,
      column: range.columnIndex,
      rowCount: range.rowCount - 1,
    };
  table.delete();
  return undefined;
}

/** Clearing a Table's header with its body would delete it. */
function clearAround(sheet: Excel.Worksheet, present: PresentTable | undefined): void {
  const clear = (row: number, column: number, endRow: number, endColumn = MAX_COLUMNS): void => {
    if (endRow > row && endColumn > column)
      sheet.getRangeByIndexes(row, column, endRow - row, endColumn - column).clear();
  };
  clear(0, 0, BANNER_ROW);
  clear(BANNER_ROW, 1, FIRST_FREE_ROW);
  clear(FIRST_FREE_ROW, 0, present?.headerRow ?? MAX_ROWS);
  if (!present) return;
  const { headerRow, column, headers } = present;
  clear(headerRow, 0, headerRow + 1, column);
  clear(headerRow, column + headers.length, headerRow + 1);
  clear(headerRow + 1, 0, MAX_ROWS);
}

/** Before ExcelApi 1.13 only inserting and deleting rows can do it, and a reference to a deleted row is lost. */
function setRowCount(sheet: Excel.Worksheet, present: PresentTable, wanted: number): void {
  const { table, headerRow, column, headers, rowCount } = present;
  if (wanted !== rowCount && supportsExcelApi('1.13'))
    return table.resize(sheet.getRangeByIndexes(headerRow, column, wanted + 1, headers.length));
  if (wanted > rowCount) rowsOf(sheet, headerRow + rowCount, wanted - rowCount).insert('Down');
  if (wanted < rowCount) rowsOf(sheet, headerRow + 1 + wanted, rowCount - wanted).delete('Up');
}

function setColumns({ table, headers }: PresentTable, wanted: readonly string[]): void {
  let last = -1;
  const kept = headers.filter(
    (header) => wanted.indexOf(header) > last && (last = wanted.indexOf(header)) >= 0,
  );
  for (let i = headers.length - 1; i >= 0; i--) {
    if (!kept.includes(headers[i])) table.columns.getItemAt(i).delete();
  }
  // Excel refuses an index past the last column. A new column's header is written with the other cells.
  wanted.forEach((header, i) => kept.includes(header) || table.columns.add(i < last ? i : AT_THE_END));
}

function moveTo(sheet: Excel.Worksheet, { headerRow, column, rowCount }: PresentTable, wanted: number): void {
  if (column > 0) sheet.getRangeByIndexes(headerRow, 0, rowCount + 1, column).delete('Left');
  if (wanted > headerRow) rowsOf(sheet, FIRST_FREE_ROW, wanted - headerRow).insert('Down');
  if (wanted < headerRow) rowsOf(sheet, FIRST_FREE_ROW, headerRow - wanted).delete('Up');
}

/** Empties a sheet but for its banner, and gives any Table there the place and shape of the one to come. */
export async function clearForTable(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  wanted: PlacedTable | undefined,
): Promise<void> {
  const present = await keepOneTable(context, sheet, wanted ?? { name: '', headers: [] });
  clearAround(sheet, present);
  if (present && wanted) {
    setRowCount(sheet, present, wanted.rowCount);
    moveTo(sheet, { ...present, rowCount: wanted.rowCount }, wanted.headerRow);
    setColumns(present, wanted.headers);
    // Inserted rows take the look of the row above, which may be the header.
    clearAround(sheet, { ...present, ...wanted, column: 0 });
  }
  await context.sync();
}

/** Empties a sheet but for its banner and its Table's headers, which formulas go on pointing at. */
export async function clearButHeaders(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<void> {
  clearAround(sheet, await keepOneTable(context, sheet, { name: '' }));
  await context.sync();
}

/** Makes the written cells a Table, unless they are one already. Its name yields to any of the planner's. */
export async function finishTable(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { name, headerRow, headers, rowCount }: PlacedTable,
): Promise<void> {
  const lists = [sheet.tables, context.workbook.tables, context.workbook.names] as const;
  for (const list of lists) list.load('items/name');
  await context.sync();
  const own = sheet.tables.items.at(0);
  const taken = [...lists[1].items, ...lists[2].items]
    .filter((item) => item.name !== own?.name)
    .map((item) => item.name.toLowerCase());
  let free = name;
  for (let count = 2; taken.includes(free.toLowerCase()); count++) free = `${name}_${count}`;
  if (own?.name === free) return;

  const table =
    own ?? sheet.tables.add(sheet.getRangeByIndexes(headerRow, 0, rowCount + 1, headers.length), true);
  table.style = TABLE_STYLE;
  table.name = free;
  await context.sync();
}
