import type { Cell } from '../../../import/cells.ts';
import { withTypedColumns } from '../../../import/typed-columns.ts';
import { BANNER_ROW } from '../../../report/placed.ts';
import type { Area } from '../../area.ts';
import { bannerOf } from '../../placed-cells.ts';
import { emptyResult, type SheetContent } from '../../sheet-content.ts';

export type Rows = readonly (readonly Cell[] | undefined)[];

export function cellIn(rows: Rows, row: number, column: number): Cell {
  const cell = rows[row]?.[column] ?? null;
  return cell === '' ? null : cell;
}

function isSame(a: Cell, b: Cell): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}

/** The cells in which a sheet differs from the file that it came from. */
export class Edits {
  /** By row. A hole is a cell that stands; null is one that was emptied. */
  readonly rows = new Map<number, Cell[]>();
  readonly #sheet: SheetContent;

  constructor(sheet: SheetContent, before: Rows) {
    this.#sheet = sheet;
    if (sheet.result !== undefined) {
      const banner = bannerOf(sheet).text || null;
      if (banner !== cellIn(before, BANNER_ROW, 0)) this.set(BANNER_ROW, 0, banner);
      return;
    }
    let typed: Rows | undefined;
    for (let row = 0; row < Math.max(before.length, sheet.rows.length); row++) {
      const width = Math.max(before[row]?.length ?? 0, sheet.rows[row]?.length ?? 0);
      for (let column = 0; column < width; column++) {
        if (this.isCleared || !isSame(cellIn(before, row, column), cellIn(sheet.rows, row, column)))
          this.set(row, column, cellIn((typed ??= withTypedColumns(sheet.rows)), row, column));
      }
    }
    for (const { row, column, width } of sheet.headers) {
      for (let c = column; c < column + width; c++)
        if (cellIn(sheet.rows, row, c) === null) this.set(row, c, null);
    }
  }

  get isCleared(): boolean {
    return this.#sheet.origin?.isCleared ?? false;
  }

  set(row: number, column: number, cell: Cell): void {
    if (!this.rows.has(row)) this.rows.set(row, []);
    this.rows.get(row)![column] = cell;
  }

  /** Undefined for a cell that stands. */
  at(row: number, column: number): Cell | undefined {
    const cell = this.rows.get(row)?.[column];
    return cell === undefined && this.isCleared ? null : cell;
  }

  within({ row, column, height, width }: Area): Cell[] {
    const cells: Cell[] = [];
    for (let r = row; r < row + height; r++) {
      this.rows
        .get(r)
        ?.slice(column, column + width)
        .forEach((cell) => cells.push(cell));
    }
    return cells;
  }

  /** The sheet with nothing but its edits. */
  asSheet(): SheetContent {
    const sheet = this.#sheet;
    if (sheet.result !== undefined)
      return { ...sheet, placed: { ...emptyResult(sheet.result), stamp: sheet.placed.stamp } };
    const rows = sheet.rows.map((_, row) => Array.from(this.rows.get(row) ?? [], (cell) => cell ?? null));
    return { ...sheet, rows };
  }
}
