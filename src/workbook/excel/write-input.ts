import { HeadroomError } from '../../common/errors.ts';
import { BLOCK_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { runsOf } from '../runs.ts';
import { headerLinesOf } from '../sheet-content.ts';
import { checkSheetName, findSheet, resultAsInputError } from '../sheet-names.ts';
import { clockColumns, storedFormat } from '../stored-cells.ts';
import type { InputCells } from '../workbook.ts';
import type { Batch } from './batch.ts';
import { readDateSystem } from './date-system.ts';
import { checkCanAddSheet, checkUnprotected, readDirectory, type ExcelSheet } from './directory.ts';
import { validationSteps } from './feature-steps.ts';
import { showAllRows } from './filters.ts';
import { applyStyle, RANGE_COST, sendSteps, valueSteps, widthSteps, type Step } from './steps.ts';

export async function writeInputSheet(
  batch: Batch,
  name: string,
  cells: InputCells,
  onProgress?: (share: number) => void,
): Promise<void> {
  const sheetId = await batch((context) => prepareSheet(context, name, cells));
  const system = await batch(readDateSystem);
  const total = cells.rows.reduce((sum, row) => sum + row.length, 1);
  await sendSteps(batch, sheetId, inputSteps(cells, system), (done) => onProgress?.(done / total));
  onProgress?.(1);
}

export async function clearInputSheet(context: Excel.RequestContext, name: string): Promise<void> {
  const sheet = await findWritable(context, name);
  if (!sheet) return;
  const target = context.workbook.worksheets.getItem(sheet.id);
  await showAllRows(context, target);
  target.getRange().clear();
  await context.sync();
}

async function findWritable(context: Excel.RequestContext, name: string): Promise<ExcelSheet | undefined> {
  const sheet = findSheet(await readDirectory(context), name);
  if (sheet?.result !== undefined) throw resultAsInputError(sheet.name);
  if (sheet) await checkUnprotected(context, sheet);
  return sheet;
}

/** Gives the sheet's id. */
async function prepareSheet(context: Excel.RequestContext, name: string, cells: InputCells): Promise<string> {
  const { worksheets } = context.workbook;
  const sheet = await findWritable(context, name);
  if (!sheet) {
    checkSheetName(name);
    await checkCanAddSheet(context, name);
    const added = worksheets.add(name).load('id');
    await context.sync();
    return added.id;
  }
  const rows = worksheets
    .getItem(sheet.id)
    .getRangeByIndexes(cells.row, 0, Math.max(1, cells.rows.length), 1);
  rows.load('rowHidden');
  await context.sync();
  // Null when only some are hidden. The filter is the planner's, so it is theirs to clear.
  if (rows.rowHidden === false) return sheet.id;
  throw new HeadroomError(
    'host',
    `The sheet "${sheet.name}" has filtered or hidden rows where Headroom has to write. Show all its rows, then try again.`,
  );
}

function* inputSteps(cells: InputCells, system: DateSystem): Generator<Step> {
  const { rows, column } = cells;
  const hasClock = clockColumns(rows);
  // Rows of one length go together, so that a short row leaves the cells beyond it alone.
  for (const { start, length, value: width } of runsOf(rows.length, (i) => rows[i].length)) {
    if (width === 0) continue;
    const row = cells.row + start;
    for (let c = 0; c < width; c++) {
      yield* formatSteps(row, column + c, length, (i) => storedFormat(rows[start + i][c], hasClock[c]));
    }
    yield* valueSteps({ row, column }, length, (i) => rows[start + i], system);
  }
  for (const { row, width } of headerLinesOf(cells)) {
    yield {
      cost: RANGE_COST,
      apply: (sheet) => applyStyle(sheet.getRangeByIndexes(row, column, 1, width), BLOCK_STYLES.header),
    };
  }
  yield* widthSteps(column, cells.columnWidths ?? []);
  yield* validationSteps(cells.validated ?? []);
}

function* formatSteps(
  row: number,
  column: number,
  height: number,
  formatAt: (index: number) => string,
): Generator<Step> {
  for (const { start, length, value } of runsOf(height, formatAt)) {
    yield {
      cost: RANGE_COST,
      apply: (sheet) => (sheet.getRangeByIndexes(row + start, column, length, 1).numberFormat = [[value]]),
    };
  }
}
