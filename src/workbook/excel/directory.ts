import { HeadroomError } from '../../common/errors.ts';
import { markFormula, markName, readMark } from '../../import/sheet-mark.ts';
import type { PlacedSheet } from '../../report/placed.ts';
import { findSheet, freeSheetName, resultSheetName, type SheetInfo } from '../sheet-names.ts';

/** A result sheet has this name until it is marked, so that a failure never leaves one that looks like the planner's. */
const UNFINISHED_NAME = 'Headroom (new sheet)';

export interface ExcelSheet extends SheetInfo {
  /** Stays the same if the sheet is renamed. */
  id: string;
}

/** The workbook's sheets, and which of them are Headroom's. */
export async function readDirectory(context: Excel.RequestContext): Promise<ExcelSheet[]> {
  const { worksheets, names } = context.workbook;
  worksheets.load('items/id,items/name');
  names.load('items/name,items/formula');
  await context.sync();
  const sheets = worksheets.items.map(({ id, name }): ExcelSheet => ({ id, name }));
  for (const { name, formula } of names.items) {
    const mark = readMark(name, String(formula));
    const sheet = mark?.sheet === undefined ? undefined : findSheet(sheets, mark.sheet);
    if (sheet) sheet.result = mark?.result;
  }
  return sheets;
}

/** Refuses before anything is changed, since Excel's own refusal does not say why. */
export async function checkUnprotected(
  context: Excel.RequestContext,
  { id, name }: ExcelSheet,
): Promise<void> {
  const protection = context.workbook.worksheets.getItem(id).protection.load('protected');
  await context.sync();
  if (!protection.protected) return;
  throw new HeadroomError(
    'host',
    `The sheet "${name}" is protected. Choose Review > Unprotect Sheet there, then try again.`,
    'protected',
  );
}

export async function checkCanAddSheet(context: Excel.RequestContext, name: string): Promise<void> {
  const protection = context.workbook.protection.load('protected');
  await context.sync();
  if (!protection.protected) return;
  throw new HeadroomError(
    'host',
    `The workbook is protected, so the sheet "${name}" cannot be added. Turn off Review > Protect Workbook, then try again.`,
    'protected',
  );
}

/** Finds or makes the sheet for a result. Gives the directory as it then is. */
export async function ensureResultSheet(
  context: Excel.RequestContext,
  { name: result, isFirst }: PlacedSheet,
): Promise<ExcelSheet[]> {
  const sheets = await readDirectory(context);
  const own = sheets.find((sheet) => sheet.result === result);
  if (own && !own.name.startsWith(UNFINISHED_NAME)) return sheets;

  const name = resultSheetName(result, sheets);
  await checkCanAddSheet(context, name);
  const { worksheets } = context.workbook;
  const sheet = own ? worksheets.getItem(own.id) : await addMarkedSheet(context, result, sheets);
  if (isFirst) sheet.position = 0;
  sheet.name = name;
  return readDirectory(context);
}

async function addMarkedSheet(
  context: Excel.RequestContext,
  result: string,
  sheets: readonly ExcelSheet[],
): Promise<Excel.Worksheet> {
  const { worksheets, names } = context.workbook;
  const brokenMark = names.getItemOrNullObject(markName(result));
  const leftOver = sheets.find(
    (sheet) => sheet.name.startsWith(UNFINISHED_NAME) && sheet.result === undefined,
  );
  const used = leftOver && worksheets.getItem(leftOver.id).getUsedRangeOrNullObject();
  await context.sync();

  if (!brokenMark.isNullObject) brokenMark.delete();
  const reused = used?.isNullObject ? leftOver : undefined;
  const name = reused?.name ?? freeSheetName(UNFINISHED_NAME, sheets);
  const sheet = reused ? worksheets.getItem(reused.id) : worksheets.add(name);
  names.add(markName(result), markFormula(name)).visible = false;
  return sheet;
}
