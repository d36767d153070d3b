import { cellAddress } from '../../import/cells.ts';
import {
  BANNER_ROW,
  MAX_ROWS,
  type Block,
  type PlacedColumn,
  type PlacedSheet,
} from '../../report/placed.ts';
import type { Tone } from '../../report/report.ts';
import { BLOCK_STYLES, TONE_STYLES } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { resolveCharts } from '../chart-plan.ts';
import { cellAt, heightOf } from '../placed-cells.ts';
import { runsOf } from '../runs.ts';
import { supportsExcelApi, type Batch } from './batch.ts';
import { drawCharts } from './charts.ts';
import { readDateSystem } from './date-system.ts';
import { checkUnprotected, ensureResultSheet, type ExcelSheet } from './directory.ts';
import { showAllRows } from './filters.ts';
import { applyStyle, RANGE_COST, sendSteps, typedValue, valueSteps, widthSteps, type Step } from './steps.ts';

export const INCOMPLETE_BANNER =
  'Incomplete: Headroom has not finished this sheet. If this stays, run again.';
/** Keeps a list of addresses under the 255 characters that every Excel takes. */
const AREAS_PER_CALL = 11;

export async function writeResultSheet(
  batch: Batch,
  placed: PlacedSheet,
  onProgress?: (share: number) => void,
): Promise<string> {
  const sheets = await batch((context) => ensureResultSheet(context, placed.name));
  const sheet = sheets.find(({ result }) => result === placed.name)!;
  const system = await batch(readDateSystem);
  await batch((context) => emptySheet(context, sheet));

  const cells = placed.blocks.reduce((sum, block) => sum + heightOf(block) * block.columns.length, 1);
  await sendSteps(batch, sheet.id, sheetSteps(placed, system), (done) => onProgress?.((0.9 * done) / cells));
  await drawCharts(batch, sheet.id, resolveCharts(placed.charts, sheets), system);
  await batch((context) => writeBanner(context, sheet, ''));
  onProgress?.(1);
  return sheet.name;
}

export async function clearResultSheet(context: Excel.RequestContext, sheet: ExcelSheet): Promise<void> {
  await emptySheet(context, sheet);
  await writeBanner(context, sheet, '');
}

/** A sheet that is incomplete goes on saying so. An unchanged banner is not written, which spares Excel's undo. */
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

async function writeBanner(context: Excel.RequestContext, sheet: ExcelSheet, text: string): Promise<void> {
  const cell = bannerCell(context, sheet);
  cell.values = [[typedValue(text)]];
  applyStyle(cell, BLOCK_STYLES.banner);
  await context.sync();
}

/** Leaves only the banner, which goes up before anything else changes. */
async function emptySheet(context: Excel.RequestContext, sheet: ExcelSheet): Promise<void> {
  await checkUnprotected(context, sheet);
  const target = context.workbook.worksheets.getItem(sheet.id);
  await showAllRows(context, target);
  const charts = target.charts.load('items/id');
  await writeBanner(context, sheet, INCOMPLETE_BANNER);

  for (const chart of charts.items) chart.delete();
  const bannerLine = BANNER_ROW + 1;
  const around = [`1:${bannerLine - 1}`, `B${bannerLine}:XFD${bannerLine}`, `${bannerLine + 1}:${MAX_ROWS}`];
  for (const address of around) target.getRange(address).clear();
  target.freezePanes.unfreeze();
  await context.sync();
}

function* sheetSteps(placed: PlacedSheet, system: DateSystem): Generator<Step> {
  yield {
    cost: RANGE_COST,
    apply(sheet) {
      if (supportsExcelApi('1.8')) sheet.showGridlines = false;
      if (placed.frozenRows > 0) sheet.freezePanes.freezeRows(placed.frozenRows);
    },
  };
  yield* widthSteps(0, placed.columnWidths);
  for (const block of placed.blocks.filter((each) => heightOf(each) > 0)) {
    yield* formatSteps(block);
    yield* valueSteps(
      block,
      heightOf(block),
      (i) => block.columns.map((column) => cellAt(column, i)),
      system,
    );
    yield* toneSteps(block);
  }
}

function* formatSteps(block: Block): Generator<Step> {
  const { columns } = block;
  const part = (sheet: Excel.Worksheet, start: number, length: number): Excel.Range =>
    sheet.getRangeByIndexes(block.row, block.column + start, heightOf(block), length);
  yield {
    cost: RANGE_COST,
    apply: (sheet) => applyStyle(part(sheet, 0, columns.length), BLOCK_STYLES[block.style]),
  };
  for (const { start, length, value } of runsOf(columns.length, (i) => columns[i].numberFormat)) {
    // Text is kept so by its apostrophe, which a cell in the text format might show.
    if (value === 'General' || value === '@') continue;
    yield { cost: RANGE_COST, apply: (sheet) => (part(sheet, start, length).numberFormat = [[value]]) };
  }
  for (const { start, length, value } of runsOf(columns.length, (i) => alignmentOf(columns[i]))) {
    if (!value) continue;
    yield {
      cost: RANGE_COST,
      apply(sheet) {
        const { format } = part(sheet, start, length);
        format.horizontalAlignment = value;
        if (value === 'Left' && supportsExcelApi('1.9')) format.indentLevel = 1;
      },
    };
  }
}

function alignmentOf({ alignRight, indent }: PlacedColumn): 'Right' | 'Left' | undefined {
  if (alignRight) return 'Right';
  return indent ? 'Left' : undefined;
}

function* toneSteps(block: Block): Generator<Step> {
  const areas = new Map<Tone, string[]>();
  block.columns.forEach(({ tones }, c) => {
    for (const { start, length, value } of runsOf(tones?.length ?? 0, (i) => tones?.[i])) {
      if (!value) continue;
      const [top, column] = [block.row + start, block.column + c];
      if (!areas.has(value)) areas.set(value, []);
      areas.get(value)!.push(`${cellAddress(top, column)}:${cellAddress(top + length - 1, column)}`);
    }
  });
  const together = supportsExcelApi('1.9') ? AREAS_PER_CALL : 1;
  for (const [tone, addresses] of areas) {
    for (let i = 0; i < addresses.length; i += together) {
      const address = addresses.slice(i, i + together).join(',');
      yield {
        cost: RANGE_COST,
        apply: (sheet) =>
          applyStyle(together > 1 ? sheet.getRanges(address) : sheet.getRange(address), TONE_STYLES[tone]),
      };
    }
  }
}
