import type { Area } from '../area.ts';
import type { SheetArea, SourceTable } from '../workbook.ts';
import { readDirectory } from './directory.ts';

export const AREA_PROPERTIES = 'rowIndex,columnIndex,rowCount,columnCount';

export function areaOf(range: Excel.Range): Area {
  return { row: range.rowIndex, column: range.columnIndex, height: range.rowCount, width: range.columnCount };
}

export async function readSourceTables(context: Excel.RequestContext): Promise<SourceTable[]> {
  const sheets = (await readDirectory(context)).filter(({ result }) => result === undefined);
  const lists = sheets.map(({ id }) =>
    context.workbook.worksheets.getItem(id).tables.load('items/id,items/name,items/showTotals'),
  );
  await context.sync();
  const found = lists.flatMap(({ items }, i) =>
    items.map((table) => ({ table, sheet: sheets[i].name, range: table.getRange().load(AREA_PROPERTIES) })),
  );
  await context.sync();
  return found.map(({ table, sheet, range }) => ({
    name: table.name,
    sheet,
    area: { ...areaOf(range), height: range.rowCount - Number(table.showTotals) },
  }));
}

export async function readSelection(context: Excel.RequestContext): Promise<SheetArea> {
  const range = context.workbook.getSelectedRange().load(AREA_PROPERTIES);
  const sheet = range.worksheet.load('name');
  await context.sync();
  return { sheet: sheet.name, area: areaOf(range) };
}
