import type { Cell } from '../../import/cells.ts';
import { headerWidth } from '../../report/measure.ts';
import { BANNER_ROW, MAX_COLUMNS, MAX_ROWS, ROW_PIXELS, type Block } from '../../report/placed.ts';
import { BLOCK_STYLES, type CellStyle } from '../../report/style.ts';
import { widthOf } from '../../workbook/area.ts';
import { bannerOf, cellAt, extentOf, heightOf, styleAt, type Extent } from '../../workbook/placed-cells.ts';
import {
  isHeader,
  type InputSheet,
  type ResultSheet,
  type SheetContent,
} from '../../workbook/sheet-content.ts';
import { DEFAULT_COLUMN_PIXELS, fittedWidth, shownText } from '../../workbook/shown-text.ts';
import { clockColumns, storedFormat } from '../../workbook/stored-cells.ts';

const SPARE: Extent = { rows: 60, columns: 20 };
const SAMPLED_ROWS = 200;

export interface ShownCell {
  cell: Cell;
  numberFormat: string;
  style?: CellStyle;
  alignRight: boolean;
  indent?: boolean;
}

/** A sheet of either kind, as the grid draws it. */
export interface SheetView {
  used: Extent;
  /** With room to scroll and type beyond what is used. */
  size: Extent;
  frozenRows: number;
  columnWidth(column: number): number;
  at(row: number, column: number): ShownCell | undefined;
}

/** For editing and copying, so with every digit. */
export function fullText(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (typeof cell === 'object' && cell?.kind === 'percent')
    return `${Number((cell.fraction * 100).toPrecision(15))}%`;
  return shownText(cell);
}

function withSpare({ rows, columns }: Extent): Extent {
  return {
    rows: Math.min(MAX_ROWS, rows + SPARE.rows),
    columns: Math.min(MAX_COLUMNS, columns + SPARE.columns),
  };
}

function isNumeric(cell: Cell): boolean {
  return cell !== null && typeof cell !== 'string';
}

function inputView(sheet: InputSheet): SheetView {
  const { rows, columnWidths } = sheet;
  const used = { rows: rows.length, columns: widthOf(rows) };
  const hasClock = clockColumns(rows.slice(0, SAMPLED_ROWS));
  const widths = [...columnWidths];
  // Headers at the very top stay in view.
  let frozenRows = 0;
  while (isHeader(sheet, frozenRows, 0)) frozenRows++;
  return {
    used,
    size: withSpare(used),
    frozenRows,
    columnWidth: (column) => (widths[column] ??= fittedWidth(rows, column)),
    at(row, column) {
      const cell = rows[row]?.[column] ?? null;
      const style = isHeader(sheet, row, column) ? BLOCK_STYLES.header : undefined;
      if (cell === null && !style) return undefined;
      const isNumberText = typeof cell === 'string' && /^[-+]?[\d.,]*\d%?$/.test(cell);
      const numberFormat = storedFormat(cell, hasClock[column]);
      return { cell, numberFormat, style, alignRight: isNumeric(cell) || isNumberText };
    },
  };
}

export function blockAt(blocks: readonly Block[], row: number, column: number): Block | undefined {
  return blocks.find(
    (block) =>
      column >= block.column &&
      column < block.column + block.columns.length &&
      row >= block.row &&
      row < block.row + heightOf(block),
  );
}

function resultView(sheet: ResultSheet): SheetView {
  const { placed } = sheet;
  const banner = bannerOf(sheet);
  // The grid's rows have one line, so a header that Excel would wrap needs a wider column.
  const widths = placed.columnWidths.map((width, i) =>
    Math.max(width, headerWidth(placed.table?.headers[i] ?? '')),
  );
  const used = extentOf(placed);
  const chartsEnd = Math.max(
    0,
    ...placed.charts.map(({ row, height }) => row + Math.ceil(height / ROW_PIXELS)),
  );
  return {
    used,
    size: withSpare({
      rows: Math.max(used.rows, chartsEnd),
      columns: Math.max(used.columns, placed.columnWidths.length),
    }),
    frozenRows: placed.frozenRows,
    columnWidth: (column) => widths[column] ?? DEFAULT_COLUMN_PIXELS,
    at(row, column) {
      if (banner.text && row === BANNER_ROW && column === 0) {
        return { cell: banner.text, numberFormat: '@', style: banner.style, alignRight: false };
      }
      const block = blockAt(placed.blocks, row, column);
      if (!block) return undefined;
      const source = block.columns[column - block.column];
      const cell = cellAt(source, row - block.row);
      const style = styleAt(block, source, row - block.row);
      if (cell === null && !style.fill) return undefined;
      return {
        cell,
        numberFormat: source.numberFormat,
        style,
        indent: Boolean(source.indent) && !source.alignRight,
        alignRight: source.alignRight ?? isNumeric(cell),
      };
    },
  };
}

export function viewOf(sheet: SheetContent): SheetView {
  return sheet.result === undefined ? inputView(sheet) : resultView(sheet);
}
