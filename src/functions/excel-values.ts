// Between the values that Excel passes and takes, and the engine's.
import { HeadroomError } from '../common/errors.ts';
import type { Argument, Spill } from '../jobs/cell-functions/call.ts';
import { createBatch } from '../workbook/excel/batch.ts';

const DATE_HEADERS: unknown[] = ['Time', 'Early', 'Likely', 'Late'];

/** A formatted number, such as a date that one of these functions spilled, comes wrapped. Undefined for an error. */
function plainValue(value: unknown): Argument | undefined {
  if (value === null || typeof value !== 'object') return value as Argument;
  const { basicValue } = value as { basicValue?: unknown };
  return typeof basicValue === 'number' ? basicValue : undefined;
}

/** An error in a range is a missing value. */
export function rangeArgument(range: unknown): Argument[][] {
  return (range as unknown[][]).map((row) => row.map((value) => plainValue(value) ?? null));
}

/** An error in any other argument must not pass for an omitted one. */
export function singleArgument(value: unknown, index: number): Argument {
  const plain = plainValue(value ?? null);
  if (plain !== undefined) return plain;
  throw new HeadroomError('usage', `Argument ${index + 3} is an error. Correct the cell that it comes from.`);
}

/** Some builds of Excel pass an empty cell as 0, so the sheet is asked which zeros are gaps. */
export async function withGaps(values: Argument[][], address = ''): Promise<Argument[][]> {
  const [, name, cells] = /^'?([^[]+?)'?!([$A-Z\d:]+)$/.exec(address) ?? [];
  if (!cells || !values.some((row) => row.includes(0))) return values;
  const types = await createBatch('read the range of values', () => {})(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name.replaceAll("''", "'"));
    const range = sheet.getRange(cells).load('rowIndex,columnIndex');
    // Whole columns would be a million cells.
    const used = range.getUsedRangeOrNullObject(true).load('rowIndex,columnIndex,valueTypes');
    await context.sync();
    if (used.isNullObject) return undefined;
    return {
      top: used.rowIndex - range.rowIndex,
      left: used.columnIndex - range.columnIndex,
      rows: used.valueTypes,
    };
  });
  const isEmpty = (r: number, c: number): boolean =>
    (types?.rows[r - types.top]?.[c - types.left] ?? 'Empty') === 'Empty';
  return values.map((row, r) => row.map((value, c) => (value === 0 && isEmpty(r, c) ? null : value)));
}

/** Gives the dates a date format, where Excel takes one from a function. */
export function withDateFormats(spill: Spill): (Spill[0][0] | Excel.FormattedNumberCellValue)[][] {
  if (!Office.context.requirements.isSetSupported('CustomFunctionsRuntime', '1.4')) return spill;
  const isDate = spill[0].map((header) => DATE_HEADERS.includes(header));
  const hasClock = spill.some((row) =>
    row.some((value, c) => isDate[c] && typeof value === 'number' && value % 1 > 0),
  );
  const numberFormat = hasClock ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd';
  return spill.map((row) =>
    row.map((value, c) =>
      isDate[c] && typeof value === 'number'
        ? { type: 'FormattedNumber', basicValue: value, numberFormat }
        : value,
    ),
  );
}
