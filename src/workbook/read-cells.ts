import type { Cell } from '../import/cells.ts';
import { MAX_COLUMNS } from '../report/placed.ts';
import type { Workbook } from './workbook.ts';

/** Some rows of a sheet, as far as it has them. */
export async function readRows(
  workbook: Workbook,
  sheet: string,
  row: number,
  height: number,
): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  const area = { row, column: 0, height, width: MAX_COLUMNS };
  for await (const { firstRow, rows } of workbook.readSheet(sheet, { area })) {
    while (cells.length < firstRow - row) cells.push([]);
    for (const each of rows) cells.push(each);
  }
  return cells;
}
