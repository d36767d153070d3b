import type { Cell } from '../../import/cells.ts';
import { isStamp } from '../../report/origin.ts';
import { BANNER_ROW, type Block, type BlockStyle, type PlacedColumn } from '../../report/placed.ts';
import type { Value } from '../../report/column.ts';
import { widthOf } from '../../workbook/area.ts';
import { runsOf } from '../../workbook/runs.ts';
import { emptyResult, type ResultSheet } from '../../workbook/sheet-content.ts';
import { fittedWidth } from '../../workbook/shown-text.ts';
import { storedFormat, storedValue } from '../../workbook/stored-cells.ts';

const isTime = (cell: Cell): boolean => typeof cell === 'object' && cell?.kind === 'time';

function placedColumn(cells: Cell[]): PlacedColumn {
  const values = cells.map((cell): Value => {
    if (typeof cell === 'object' && cell?.kind === 'time') return cell.time;
    const value = storedValue(cell);
    return typeof value === 'boolean' ? String(value) : value;
  });
  if (!isTime(cells[0])) return { values, format: 'general', numberFormat: 'General' };
  const longest = cells.map((cell) => storedFormat(cell)).reduce((a, b) => (b.length > a.length ? b : a));
  return { values, format: 'datetime', numberFormat: longest };
}

/** One of Headroom's sheets as a file gives it back: its cells and its banner, with no styles or charts. */
export function plainResult(name: string, result: string, rows: Cell[][]): ResultSheet {
  const blocks: Block[] = [];
  const add = (row: number, column: number, style: BlockStyle, cells: Cell[]): void =>
    void blocks.push({ row, column, style, columns: [placedColumn(cells)] });
  add(0, 0, 'title', [rows[0]?.[0] ?? null]);
  add(1, 0, 'subtitle', [rows[1]?.[0] ?? null]);

  const body = rows.slice(BANNER_ROW + 1);
  const columnWidths = Array.from({ length: widthOf(body) }, (_, column) => fittedWidth(body, column));
  columnWidths.forEach((_, column) => {
    const cells = body.map((row) => row[column] ?? null);
    for (const { start, length } of runsOf(cells.length, (i) => isTime(cells[i]))) {
      add(BANNER_ROW + 1 + start, column, 'body', cells.slice(start, start + length));
    }
  });
  const cell = rows[BANNER_ROW]?.[0];
  const text = typeof cell === 'string' ? cell : '';
  const placed = { ...emptyResult(result), blocks, columnWidths };
  return isStamp(text)
    ? { name, result, placed: { ...placed, stamp: text }, banner: '' }
    : { name, result, placed, banner: text };
}
