import { Formula, type Format, type Worksheet } from 'wasm-xlsxwriter';
import type { Cell } from '../../import/cells.ts';
import { BANNER_ROW, type Block } from '../../report/placed.ts';
import { BLOCK_STYLES, type CellStyle } from '../../report/style.ts';
import { fittedWidth } from '../shown-text.ts';
import { fitText, widthOf } from '../limits.ts';
import { cellAt, styleAt } from '../placed-cells.ts';
import type { InputSheet, ResultSheet } from '../sheet-content.ts';
import { clockColumns, storedFormat, storedValue } from '../stored-cells.ts';
import { makeChart } from './charts.ts';
import type { Formats } from './formats.ts';
import { PAGE_PIXELS } from './print-areas.ts';

// Every call of the library gives a new handle on the sheet, which keeps the whole book in WebAssembly memory
// until it is freed. Hence the calls of `free`.

const A4 = 9;

export function writeInputSheet(target: Worksheet, sheet: InputSheet, formats: Formats): void {
  const hasClock = clockColumns(sheet.rows);
  const write = (row: number, column: number, style?: CellStyle): void => {
    const cell = sheet.rows[row]?.[column] ?? null;
    if (cell === null && !style) return;
    writeCell(target, row, column, cell, formats.get(storedFormat(cell, hasClock[column]), style));
  };
  sheet.rows.forEach((cells, row) => cells.forEach((_, column) => write(row, column)));
  for (const { row, column, width } of sheet.headers) {
    for (let c = 0; c < width; c++) write(row, column + c, BLOCK_STYLES.header);
  }
  const widths = Array.from(
    { length: widthOf(sheet.rows) },
    (_, column) => sheet.columnWidths[column] ?? fittedWidth(sheet.rows, column),
  );
  setWidths(target, widths);
  setPage(target, Math.ceil(widths.reduce((sum, width) => sum + width, 1) / PAGE_PIXELS));
}

/** Takes a sheet whose charts have been resolved. */
export function writeResultSheet(target: Worksheet, { placed, banner }: ResultSheet, formats: Formats): void {
  for (const block of placed.blocks) writeBlock(target, block, formats);
  if (banner) writeCell(target, BANNER_ROW, 0, banner, formats.get('General', BLOCK_STYLES.banner));
  setWidths(target, placed.columnWidths);
  target.setScreenGridlines(false).free();
  if (placed.frozenRows > 0) {
    target.setFreezePanes(placed.frozenRows, 0).free();
    target.setRepeatRows(placed.frozenRows - 1, placed.frozenRows - 1).free();
  }
  for (const chart of placed.charts) {
    // Just off the row's edge, or its border prints at the foot of the page before.
    target.insertChartWithOffset(chart.row, chart.column, makeChart(chart), 0, 2).free();
  }
  setPage(target, 1);
  // The library takes only one print area, which `finishPackage` replaces.
  if (placed.blocks.length > 0) target.setPrintArea(0, 0, 1, 1).free();
}

function writeBlock(target: Worksheet, block: Block, formats: Formats): void {
  block.columns.forEach((column, c) => {
    const plain = formats.get(column.numberFormat, BLOCK_STYLES[block.style], column);
    for (let i = 0; i < column.values.length; i++) {
      const cell = cellAt(column, i);
      const toned = column.tones?.[i] !== undefined;
      if (cell === null && !toned && block.style !== 'header') continue;
      const format = toned ? formats.get(column.numberFormat, styleAt(block, column, i), column) : plain;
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

function setPage(target: Worksheet, pagesWide: number): void {
  target.setLandscape().free();
  target.setPaperSize(A4).free();
  target.setMargins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).free();
  target.setFooter('&L&A&RPage &P of &N').free();
  target.setPrintFitToPages(pagesWide, 0).free();
}
