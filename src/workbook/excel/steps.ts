import type { Cell } from '../../import/cells.ts';
import type { CellStyle } from '../../report/style.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { fitText } from '../limits.ts';
import { runsOf } from '../runs.ts';
import { storedValue } from '../stored-cells.ts';
import type { Batch } from './batch.ts';

/**
 * The most that one request carries. A number costs 1, as do 16 characters of text, which keeps a request well
 * under the 5 MB of Excel on the web, and the time to build it under what the eye notices.
 */
const REQUEST_COST = 30_000;
/** Of finding a range and setting a few of its properties. */
export const RANGE_COST = 60;

export const POINTS_PER_PIXEL = 0.75;

/** A repeatable change to a sheet. */
export interface Step {
  cost: number;
  /** How many cells it fills. */
  cells?: number;
  apply(sheet: Excel.Worksheet): void;
}

/** Sends steps in order, as many to a request as fit. */
export async function sendSteps(
  batch: Batch,
  sheetId: string,
  steps: Iterable<Step>,
  onCellsDone?: (cells: number) => void,
): Promise<void> {
  let pending: Step[] = [];
  let cost = 0;
  let cells = 0;
  const send = async (): Promise<void> => {
    await batch(async (context) => {
      const sheet = context.workbook.worksheets.getItem(sheetId);
      for (const step of pending) step.apply(sheet);
      await context.sync();
    });
    onCellsDone?.(cells);
    pending = [];
    cost = 0;
  };
  for (const step of steps) {
    if (pending.length > 0 && cost + step.cost > REQUEST_COST) await send();
    pending.push(step);
    cost += step.cost;
    cells += step.cells ?? 0;
  }
  if (pending.length > 0) await send();
}

/** Excel parses text as if it were typed, unless it starts with an apostrophe; and null would keep the old value. */
export function typedValue(cell: Cell, system?: DateSystem): string | number | boolean {
  const value = storedValue(cell, system) ?? '';
  return typeof cell === 'string' && cell !== '' ? `'${fitText(cell)}` : value;
}

/** One of Headroom's own formulas. */
export interface FormulaCell {
  kind: 'formula';
  formula: string;
}

function isFormula(cell: Cell | FormulaCell): cell is FormulaCell {
  return typeof cell === 'object' && cell?.kind === 'formula';
}

/** Fills a rectangle from its top left cell. `cellsAt` gives rows of one length. */
export function* valueSteps(
  corner: { row: number; column: number },
  height: number,
  cellsAt: (index: number) => (Cell | FormulaCell)[],
  system: DateSystem,
): Generator<Step> {
  for (let next = 0; next < height;) {
    const row = corner.row + next;
    const values: (string | number | boolean)[][] = [];
    let cost = RANGE_COST;
    // Only `formulas` is read in English whatever the user's language.
    let property: 'values' | 'formulas' = 'values';
    while (next < height && cost < REQUEST_COST / 3) {
      const cells = cellsAt(next++);
      if (cells.some(isFormula)) property = 'formulas';
      const typed = cells.map((cell) => (isFormula(cell) ? cell.formula : typedValue(cell, system)));
      for (const value of typed) cost += typeof value === 'string' ? 1 + value.length / 16 : 1;
      values.push(typed);
    }
    const width = values[0].length;
    yield {
      cost,
      cells: values.length * width,
      apply: (sheet) =>
        (sheet.getRangeByIndexes(row, corner.column, values.length, width)[property] = values),
    };
  }
}

export function applyStyle({ format }: Excel.Range, style: CellStyle): void {
  format.font.color = style.colour;
  if (style.fill) format.fill.color = style.fill;
  if (style.bold) format.font.bold = true;
  if (style.underline) format.font.underline = 'Single';
  if (style.size) format.font.size = style.size;
}

export function* widthSteps(firstColumn: number, pixels: readonly number[]): Generator<Step> {
  for (const { start, length, value } of runsOf(pixels.length, (i) => pixels[i])) {
    yield {
      cost: RANGE_COST,
      apply: (sheet) =>
        (sheet.getRangeByIndexes(0, firstColumn + start, 1, length).format.columnWidth =
          value * POINTS_PER_PIXEL),
    };
  }
}
