import { getFormatFromId, isDateFormat, isPercentFormat, parseValue } from 'numfmt';
import { columnLetters } from '../../../src/import/cells.ts';
import { check } from './errors.ts';

export const ROWS = 1_048_576;
export const COLUMNS = 16_384;
const DAYS_1900_TO_1904 = 1462;

export interface Area {
  row: number;
  column: number;
  height: number;
  width: number;
}

/** An error is `{ error: '#N/A' }`, and a formula `{ formula: '=A1' }`, which reads as `#NAME?`. */
export type Stored = string | number | boolean | null | { error: string } | { formula: string };

export function parseArea(address: string): Area {
  const rows = /^(\d+):(\d+)$/.exec(address);
  const cells = /^([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/.exec(rows ? `A${rows[1]}:XFD${rows[2]}` : address);
  check(cells, `"${address}" is not an address.`);
  const index = (letters: string) =>
    [...letters].reduce((n, each) => n * 26 + each.charCodeAt(0) - 64, 0) - 1;
  const [row, column] = [Number(cells[2]) - 1, index(cells[1])];
  return {
    row,
    column,
    height: Number(cells[4] ?? cells[2]) - row,
    width: index(cells[3] ?? cells[1]) - column + 1,
  };
}

export function addressOf({ row, column, height, width }: Area): string {
  return `${columnLetters(column)}${row + 1}:${columnLetters(column + width - 1)}${row + height}`;
}

function holds(area: Area, row: number, column: number): boolean {
  return (
    row >= area.row &&
    row < area.row + area.height &&
    column >= area.column &&
    column < area.column + area.width
  );
}

/** A worksheet as Excel holds it. Tests read and set these members directly. */
export class Sheet {
  id: string;
  name: string;
  values: Stored[][] = [];
  formats: string[][] = [];
  charts = [];
  columnWidths: number[] = [];
  hiddenRows = new Set<number>();
  hasFilter = false;
  protected = false;
  visibility = 'Visible';
  frozenRows = 0;
  gridlines = true;
  watched = false;
  calculationsWatched = false;
  /** In the order they were set. An entry with no `style` is a clearing. */
  #styles: { area: Area; style?: object }[] = [];

  constructor(id: string, name: string) {
    this.id = id;
    this.name = name;
  }

  /** The stored values, with no trailing empty cells or rows. */
  get rows(): Stored[][] {
    const rows = Array.from(this.values, (cells = []) => {
      const row = Array.from(cells, (value) => value ?? null);
      while (row.at(-1) === null) row.pop();
      return row;
    });
    while (rows.at(-1)?.length === 0) rows.pop();
    return rows;
  }

  /** All the text on the sheet, a line to a row. */
  get text(): string {
    return this.rows.map((row) => row.filter((value) => typeof value === 'string').join(' | ')).join('\n');
  }

  valueAt(row: number, column: number): Stored {
    return this.values[row]?.[column] ?? null;
  }

  formatAt(row: number, column: number): string {
    return this.formats[row]?.[column] ?? 'General';
  }

  styleAt(row: number, column: number): object {
    return this.#styles
      .filter(({ area }) => holds(area, row, column))
      .reduce((sum, { style }) => (style ? { ...sum, ...style } : {}), {});
  }

  setValue(row: number, column: number, value: Stored): void {
    (this.values[row] ??= [])[column] = value;
  }

  setFormat(row: number, column: number, format: string): void {
    (this.formats[row] ??= [])[column] = format;
  }

  setStyle(area: Area, style: object): void {
    this.#styles.push({ area, style });
  }

  /** Takes a value as Excel takes typing: text may become a formula, an error, a number or a date. */
  enter(row: number, column: number, value: unknown, dateSystem: number): void {
    if (value === null) return;
    check(typeof value !== 'object', `A cell cannot hold ${JSON.stringify(value)}.`);
    if (typeof value !== 'string') return this.setValue(row, column, value as number);
    check(value.length <= 32_768, 'The text is too long for a cell.');
    if (value === '') return this.setValue(row, column, null);
    if (value.startsWith("'")) return this.setValue(row, column, value.slice(1));
    if (/^#(N\/A|[A-Z/0]+[!?])$/.test(value)) return this.setValue(row, column, { error: value });
    const parsed = parseValue(value);
    if (!parsed) return this.setValue(row, column, /^[=+-]/.test(value) ? { formula: value } : value);
    const format = getFormatFromId(parsed.formatId ?? 0);
    const shift =
      isDateFormat(format) && dateSystem === 1904 && Number(parsed.value) >= 1 ? DAYS_1900_TO_1904 : 0;
    this.setValue(row, column, typeof parsed.value === 'number' ? parsed.value - shift : parsed.value);
    if (isDateFormat(format) || isPercentFormat(format)) this.setFormat(row, column, format);
  }

  /** Rows hidden by a filter keep what they hold. */
  clear(area: Area): void {
    for (const grid of [this.values, this.formats]) {
      grid.forEach((cells, row) => {
        if (this.hiddenRows.has(row)) return;
        cells.forEach((_, column) => holds(area, row, column) && delete cells[column]);
      });
    }
    this.#styles.push({ area });
  }

  usedArea(): Area | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    this.values.forEach((cells, row) =>
      cells.forEach((value, column) => {
        if (value === null) return;
        [top, bottom] = [Math.min(top, row), row];
        [left, right] = [Math.min(left, column), Math.max(right, column)];
      }),
    );
    return bottom < 0
      ? undefined
      : { row: top, column: left, height: bottom - top + 1, width: right - left + 1 };
  }
}
