import { HeadroomError } from '../../common/errors.ts';
import type { Cell, CellBlock } from '../../import/cells.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { overlapOf, type Area } from '../area.ts';
import type { Batch } from './batch.ts';
import { readDateSystem } from './date-system.ts';
import { AREA_PROPERTIES, areaOf } from './sources.ts';

/** With their formats, this many cells make a reply of about 1 MB. Excel on the web allows 5. */
const BLOCK_CELLS = 30_000;

export async function* readBlocks(
  batch: Batch,
  sheetId: string,
  within: Area | undefined,
  onProgress?: (share: number) => void,
): AsyncGenerator<CellBlock> {
  const whole = await batch((context) => readUsedArea(context, sheetId));
  const used = whole && overlapOf(whole, within ?? whole);
  if (!used) return;
  const system = await batch(readDateSystem);
  let mostRows = Math.max(1, Math.floor(BLOCK_CELLS / used.width));
  for (let done = 0; done < used.height;) {
    const area = { ...used, row: used.row + done, height: Math.min(mostRows, used.height - done) };
    let rows: Cell[][];
    try {
      rows = await batch((context) => readArea(context, sheetId, area, system));
    } catch (error) {
      // Long texts can make even a small block too large.
      const isTooLarge = error instanceof HeadroomError && error.code === 'ResponsePayloadSizeLimitExceeded';
      if (!isTooLarge || area.height === 1) throw error;
      mostRows = Math.ceil(area.height / 4);
      continue;
    }
    yield { firstRow: area.row, rows };
    done += area.height;
    onProgress?.(done / used.height);
  }
}

async function readUsedArea(context: Excel.RequestContext, sheetId: string): Promise<Area | undefined> {
  const range = context.workbook.worksheets.getItem(sheetId).getUsedRangeOrNullObject(true);
  range.load(AREA_PROPERTIES);
  await context.sync();
  return range.isNullObject ? undefined : areaOf(range);
}

async function readArea(
  context: Excel.RequestContext,
  sheetId: string,
  { row, column, height, width }: Area,
  system: DateSystem,
): Promise<Cell[][]> {
  const load = async (properties: string): Promise<Excel.Range> => {
    const range = context.workbook.worksheets.getItem(sheetId).getRangeByIndexes(row, column, height, width);
    // Releasing the range in the same request halves the number of requests.
    range.load(properties).untrack();
    await context.sync();
    return range;
  };
  const range = await load('values,numberFormat');
  const values: (string | number | boolean)[][] = range.values;
  const formats: string[][] = range.numberFormat;
  // An error reads as text. Types would make every reply a third larger, so they are fetched only in doubt.
  const types = values.some((cells) => cells.some(looksLikeError))
    ? (await load('valueTypes')).valueTypes
    : undefined;

  // The parser of number formats is large, and a pane starts without it.
  const { formatKind, formattedCell } = await import('../../import/formatted-cell.ts');
  const kinds = new Map<string, ReturnType<typeof formatKind>>();
  const cellOf = (value: string | number | boolean, r: number, c: number): Cell => {
    if (typeof value === 'number') {
      const format = formats[r][c];
      if (!kinds.has(format)) kinds.set(format, formatKind(format));
      return formattedCell(value, kinds.get(format)!, system);
    }
    if (types?.[r][c] === 'Error') return { kind: 'error', code: String(value) };
    return value === '' ? null : value;
  };
  const margin = new Array<Cell>(column).fill(null);
  return values.map((cells, r) => {
    const read = margin.concat(cells.map((value, c) => cellOf(value, r, c)));
    while (read.at(-1) === null) read.pop();
    return read;
  });
}

function looksLikeError(value: unknown): boolean {
  return typeof value === 'string' && value.startsWith('#');
}
