import { Formula, Table, TableColumn, TableStyle, type Format, type Worksheet } from 'wasm-xlsxwriter';
import type { Cell } from '../../import/cells.ts';
import { totalWidth } from '../../report/measure.ts';
import { BULK_ROWS, MARGINS, ONLY_THE_START, pagesOf, printedColumns } from '../../report/page.ts';
import { BANNER_ROW, type Block, type PlacedTable, type PrintSetup } from '../../report/placed.ts';
import { BLOCK_STYLES, type CellStyle } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { widthOf } from '../area.ts';
import { footerOf } from '../cell-features.ts';
import { fitText } from '../limits.ts';
import { bannerOf, cellAt, extentOf, ownStyleAt } from '../placed-cells.ts';
import type { InputSheet, ResultSheet } from '../sheet-content.ts';
import { fittedWidth } from '../shown-text.ts';
import { clockColumns, storedFormat, storedValue } from '../stored-cells.ts';
import { makeChart } from './charts.ts';
import type { Formats } from './formats.ts';
import { rowHeights } from './row-heights.ts';

// Every call of the library gives a new handle on the sheet, which keeps the whole book in WebAssembly memory
// until it is freed. Hence the calls of `free`.

const A4 = 9;

export function writeInputSheet(target: Worksheet, sheet: InputSheet, formats: Formats): void {
  const hasClock = clockColumns(sheet.rows);
  const write = (row: number, column: number, style?: CellStyle): void => {
    const cell = sheet.rows[row]?.[column] ?? null;
    if (cell === null && !style) return;
    writeCell(
      target,
      row,
      column,
      cell,
      formats.get(storedFormat(cell, hasClock[column]), style),
      formats.system,
    );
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
  if (widths.length > 0) setPage(target, inputPrintSetup(sheet.rows.length, widths));
}

function inputPrintSetup(length: number, widths: number[]): PrintSetup {
  const rows = length > BULK_ROWS.most ? BULK_ROWS.printed : length;
  const columns = printedColumns(widths);
  const isCut = rows < length || columns < widths.length;
  return {
    rows,
    columns,
    ...pagesOf(totalWidth(widths.slice(0, columns)), []),
    remark: isCut ? ONLY_THE_START : undefined,
  };
}

/** Takes a sheet whose charts have been resolved. */
export function writeResultSheet(target: Worksheet, sheet: ResultSheet, formats: Formats): void {
  const { placed } = sheet;
  // First, since the library writes a Table's headers with no format.
  if (placed.table) addTable(target, placed.table);
  for (const block of placed.blocks) writeBlock(target, block, formats);
  const { text, style } = bannerOf(sheet);
  if (text) writeCell(target, BANNER_ROW, 0, text, formats.get('General', style));
  setWidths(target, placed.columnWidths);
  for (const [row, pixels] of rowHeights(placed)) target.setRowHeightPixels(row, pixels).free();
  target.setScreenGridlines(false).free();
  if (placed.frozenRows > 0) target.setFreezePanes(placed.frozenRows, 0).free();
  for (const chart of placed.charts) {
    // Just off the row's edge, or its border prints at the foot of the page before.
    target.insertChartWithOffset(chart.row, chart.column, makeChart(chart, formats.system), 0, 2).free();
  }
  // A sheet that came from a file has only its cells.
  const { rows } = extentOf(placed);
  if (rows > 0 && placed.columnWidths.length > 0)
    setPage(target, placed.print ?? inputPrintSetup(rows, placed.columnWidths));
}

function addTable(target: Worksheet, { name, headerRow, headers, rowCount }: PlacedTable): void {
  const columns = headers.map((header) => new TableColumn().setHeader(header));
  const table = new Table().setName(name).setStyle(TableStyle.Light1).setColumns(columns);
  target.addTable(headerRow, 0, headerRow + rowCount, headers.length - 1, table).free();
}

function writeBlock(target: Worksheet, block: Block, formats: Formats): void {
  const alignTop = block.style === 'body' && block.columns.some(({ wraps }) => wraps);
  block.columns.forEach((column, c) => {
    const formatOf = (style: CellStyle): Format =>
      formats.get(column.numberFormat, style, { ...column, alignTop });
    const plain = formatOf(BLOCK_STYLES[block.style]);
    for (let i = 0; i < column.values.length; i++) {
      const [cell, style, formula] = [cellAt(column, i), ownStyleAt(block, column, i), column.formulas?.[i]];
      if (cell === null && !style.fill && !formula) continue;
      const format = style === BLOCK_STYLES[block.style] ? plain : formatOf(style);
      const [row, place] = [block.row + i, block.column + c];
      if (formula)
        writeFormula(target, row, place, formula, String(storedValue(cell, formats.system) ?? ''), format);
      else writeCell(target, row, place, cell, format, formats.system);
    }
  });
}

/** With its result, for readers that do not calculate. */
function writeFormula(
  target: Worksheet,
  row: number,
  column: number,
  text: string,
  result: string,
  format: Format,
): void {
  const bare = new Formula(text);
  const formula = bare.setResult(result);
  target.writeFormulaWithFormat(row, column, formula, format).free();
  bare.free();
  formula.free();
}

function writeCell(
  target: Worksheet,
  row: number,
  column: number,
  cell: Cell,
  format: Format,
  system?: DateSystem,
): void {
  const value = storedValue(cell, system);
  if (value === null) {
    target.writeBlank(row, column, format).free();
  } else if (typeof value === 'number') {
    target.writeNumberWithFormat(row, column, value, format).free();
  } else if (typeof value === 'boolean') {
    target.writeBooleanWithFormat(row, column, value, format).free();
  } else if (typeof cell === 'object' && /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/.test(value)) {
    // The library can write an error only as the result of a formula.
    writeFormula(target, row, column, value, value, format);
  } else {
    target.writeStringWithFormat(row, column, fitText(value), format).free();
  }
}

function setWidths(target: Worksheet, widths: readonly number[]): void {
  widths.forEach((width, column) => target.setColumnWidthPixels(column, Math.round(width)).free());
}

/** The page breaks are left to `finishPackage`. */
function setPage(
  target: Worksheet,
  { rows, columns, isLandscape, isOnePage, titleRow, remark }: PrintSetup,
): void {
  const { side, top, bottom, footer } = MARGINS;
  const { left, centre, right } = footerOf(remark);
  if (isLandscape) target.setLandscape().free();
  target.setPaperSize(A4).free();
  target.setMargins(side, side, top, bottom, footer, footer).free();
  target.setFooter(`&L${left}&C${centre}&R${right}`).free();
  target.setPrintFitToPages(1, isOnePage ? 1 : 0).free();
  target.setPrintArea(0, 0, rows - 1, columns - 1).free();
  if (titleRow !== undefined) target.setRepeatRows(titleRow, titleRow).free();
}
