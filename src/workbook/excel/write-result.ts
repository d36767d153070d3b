import { BANNER_ROW, type PlacedSheet } from '../../report/placed.ts';
import { BLOCK_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { conditionalFormatsOf, inputsOf, linksOf } from '../cell-features.ts';
import { resolveCharts } from '../native-charts.ts';
import { heightOf } from '../placed-cells.ts';
import type { SheetInfo } from '../sheet-names.ts';
import { supportsExcelApi, tryLook, type Batch } from './batch.ts';
import { blockSteps } from './block-steps.ts';
import { drawCharts } from './charts.ts';
import { readDateSystem } from './date-system.ts';
import { checkUnprotected, ensureResultSheet, type ExcelSheet } from './directory.ts';
import { conditionalFormatStep, linkSteps, setUpPrinting, validationSteps } from './feature-steps.ts';
import { showAllRows } from './filters.ts';
import { clearButHeaders, clearForTable, finishTable } from './main-table.ts';
import { applyStyle, RANGE_COST, sendSteps, typedValue, widthSteps, type Step } from './steps.ts';

export const INCOMPLETE_BANNER =
  'Incomplete: Headroom has not finished this sheet. If this stays, run again.';

export async function writeResultSheet(
  batch: Batch,
  placed: PlacedSheet,
  onProgress?: (share: number) => void,
): Promise<string> {
  const { table, print, stamp = '' } = placed;
  const sheets = await batch((context) => ensureResultSheet(context, placed));
  const sheet = sheets.find(({ result }) => result === placed.name)!;
  const system = await batch(readDateSystem);
  await batch(async (context) => clearForTable(context, await startOver(context, sheet), table));

  const cells = placed.blocks.reduce((sum, block) => sum + heightOf(block) * block.columns.length, 1);
  const steps = sheetSteps(placed, sheets, system);
  await sendSteps(batch, sheet.id, steps, (done) => onProgress?.((0.9 * done) / cells));
  await drawCharts(batch, sheet.id, resolveCharts(placed.charts, sheets), system);
  await batch(async (context) => {
    const target = context.workbook.worksheets.getItem(sheet.id);
    if (table) await finishTable(context, target, table);
    // Excel refuses a page set-up where no printer is installed.
    if (print && supportsExcelApi('1.9')) await tryLook(context, () => setUpPrinting(target, print));
    await writeBanner(context, sheet, stamp, BLOCK_STYLES.subtitle);
  });
  onProgress?.(1);
  return sheet.name;
}

export async function clearResultSheet(context: Excel.RequestContext, sheet: ExcelSheet): Promise<void> {
  await clearButHeaders(context, await startOver(context, sheet));
  await writeBanner(context, sheet, '');
}

/** A sheet that is incomplete goes on saying so. */
export async function changeBanner(
  context: Excel.RequestContext,
  sheet: ExcelSheet,
  text: string,
): Promise<void> {
  const cell = bannerCell(context, sheet).load('values');
  await context.sync();
  if ([text, INCOMPLETE_BANNER].includes(cell.values[0][0])) return;
  await checkUnprotected(context, sheet);
  await writeBanner(context, sheet, text);
}

function bannerCell(context: Excel.RequestContext, { id }: ExcelSheet): Excel.Range {
  return context.workbook.worksheets.getItem(id).getRangeByIndexes(BANNER_ROW, 0, 1, 1);
}

async function writeBanner(
  context: Excel.RequestContext,
  sheet: ExcelSheet,
  text: string,
  style = BLOCK_STYLES.banner,
): Promise<void> {
  const cell = bannerCell(context, sheet);
  cell.values = [[typedValue(text)]];
  applyStyle(cell, style);
  cell.format.font.bold = style.bold ?? false;
  await context.sync();
}

/** Puts up the banner, before anything else changes, and takes away what is not in cells. */
async function startOver(context: Excel.RequestContext, sheet: ExcelSheet): Promise<Excel.Worksheet> {
  await checkUnprotected(context, sheet);
  const target = context.workbook.worksheets.getItem(sheet.id);
  await showAllRows(context, target);
  const charts = target.charts.load('items/id');
  await writeBanner(context, sheet, INCOMPLETE_BANNER);
  for (const chart of charts.items) chart.delete();
  target.freezePanes.unfreeze();
  return target;
}

function* sheetSteps(placed: PlacedSheet, sheets: readonly SheetInfo[], system: DateSystem): Generator<Step> {
  yield {
    cost: RANGE_COST,
    apply(sheet) {
      if (supportsExcelApi('1.8')) sheet.showGridlines = false;
      if (placed.frozenRows > 0) sheet.freezePanes.freezeRows(placed.frozenRows);
    },
  };
  yield* widthSteps(0, placed.columnWidths);
  for (const block of placed.blocks) yield* blockSteps(block, system);
  yield conditionalFormatStep(conditionalFormatsOf(placed, system));
  yield* validationSteps(inputsOf(placed));
  yield* linkSteps(linksOf(placed, sheets));
}
