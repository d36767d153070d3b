import { Formula, type Format, type Worksheet } from 'wasm-xlsxwriter';
import type { Cell } from '../../import/cells.ts';
import { BANNER_ROW, ROW_PIXELS, type Block, type PlacedSheet } from '../../report/placed.ts';
import { BLOCK_STYLES } from '../../report/style.ts';
import { fitText, widthOf } from '../limits.ts';
import { cellAt, extentOf, styleAt } from '../placed-cells.ts';
import type { InputSheet, ResultSheet } from '../sheet-content.ts';
import { DEFAULT_COLUMN_PIXELS, storedFormat, storedValue } from '../stored-cells.ts';
import { makeChart } from './charts.ts';
import type { Formats } from './formats.ts';

// Every call of the library gives a new handle on the sheet, which keeps the whole book in WebAssembly memory
// until it is freed. Hence the calls of `free`.

const A4 = 9;
/** The most pixels across a landscape page at which the text can still be read. */
const PAGE_PIXELS = 1900;

export function writeInputSheet(target: Worksheet, sheet: InputSheet, formats: Formats): void {
  const headerRows = new Set(sheet.headerRows);
  sheet.rows.forEach((cells, row) => {
    const style = headerRows.has(row) ? BLOCK_STYLES.header : undefined;
    cells.forEach((cell, column) => {
      if (cell !== null) writeCell(target, row, column, cell, formats.get(storedFormat(cell), style));
    });
  });
  const widths = Array.from(
    { length: widthOf(sheet.rows) },
    (_, column) => sheet.columnWidths[column] ?? DEFAULT_COLUMN_PIXELS,
  );
  setWidths(target, widths);
  setPage(target, widths);
}

/** Takes a sheet whose charts have been resolved. */
export function writeResultSheet(target: Worksheet, { placed, banner }: ResultSheet, formats: Formats): void {
  for (const block of placed.blocks) writeBlock(target, block, formats);
  if (banner) writeCell(target, BANNER_ROW, 0, banner, formats.get('General', BLOCK_STYLES.banner));
  setWidths(target, placed.columnWidths);
  target.setScreenGridlines(false).free();
  if (placed.frozenRows > 0) target.setFreezePanes(placed.frozenRows, 0).free();
  for (const chart of placed.charts) target.insertChart(chart.row, chart.column, makeChart(chart)).free();
  setPrintArea(target, placed);
}

function writeBlock(target: Worksheet, block: Block, formats: Formats): void {
  block.columns.forEach((column, c) => {
    const plain = formats.get(column.numberFormat, BLOCK_STYLES[block.style], column.alignRight);
    for (let i = 0; i < column.values.length; i++) {
      const cell = cellAt(column, i);
      const toned = column.tones?.[i] !== undefined;
      if (cell === null && !toned && block.style !== 'header') continue;
      const format = toned
        ? formats.get(column.numberFormat, styleAt(block, column, i), column.alignRight)
        : plain;
      writeCell(target, block.row + i, block.column + c, cell, format);
    }
  });
}

function writeCell(target: Worksheet, row: number, column: number, cell: Cell, format: Format): void {
  const value = storedValue(cell);
  if (value === null) {
    target.writeBlank(row, column, format).free();
  } else if (typeof value === 'number') {
    target.writeNumberWithFormat(row, column, value, format).free();
  } else if (typeof value === 'boolean') {
    target.writeBooleanWithFormat(row, column, value, format).free();
  } else if (typeof cell === 'object' && /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/.test(value)) {
    // The library can write an error only as the result of a formula.
    target.writeFormulaWithFormat(row, column, new Formula(value).setResult(value), format).free();
  } else {
    target.writeStringWithFormat(row, column, fitText(value), format).free();
  }
}

function setWidths(target: Worksheet, widths: readonly number[]): void {
  widths.forEach((width, column) => target.setColumnWidthPixels(column, Math.round(width)).free());
}

function setPage(target: Worksheet, widths: readonly number[]): void {
  const pixels = widths.reduce((sum, width) => sum + width, 0);
  target.setLandscape().free();
  target.setPaperSize(A4).free();
  target.setMargins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).free();
  target.setFooter('&L&A&RPage &P of &N').free();
  target.setPrintFitToPages(Math.max(1, Math.ceil(pixels / PAGE_PIXELS)), 0).free();
}

function setPrintArea(target: Worksheet, placed: PlacedSheet): void {
  const columns = placed.columnWidths.length;
  const rows = Math.max(
    extentOf(placed).rows,
    ...placed.charts.map(({ row, height }) => row + Math.ceil(height / ROW_PIXELS)),
  );
  setPage(target, placed.columnWidths.slice(0, columns));
  if (rows > 0 && columns > 0) target.setPrintArea(0, 0, rows - 1, columns - 1).free();
}
