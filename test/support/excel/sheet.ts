import { getFormatFromId, isDateFormat, isPercentFormat, parseValue } from 'numfmt';
import { columnLetters } from '../../../src/import/cells.ts';
import { calculate } from './calculate.ts';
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

/** An error is `{ error: '#N/A' }`, and a formula `{ formula: '=A1' }`. */
export type Stored = string | number | boolean | null | { error: string } | { formula: string };

/** `area` is of the header and body. A planner's formula holds on to these objects, and breaks if one is replaced. */
export interface Table {
  id: string;
  name: string;
  area: Area;
  columns: { id: string }[];
  showTotals?: boolean;
}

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

export function overlaps(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.height &&
    b.row < a.row + a.height &&
    a.column < b.column + b.width &&
    b.column < a.column + a.width
  );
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
  tables: Table[] = [];
  /** Each of these has an `area`. */
  conditionalFormats = [];
  validations = [];
  links = [];
  page: Record<string, unknown> = {};
  columnWidths: number[] = [];
  hiddenRows = new Set<number>();
  hasFilter = false;
  protected = false;
  visibility = 'Visible';
  frozenRows = 0;
  gridlines = true;
  watched = false;
  calculationsWatched = false;
  selectionsWatched = false;
  /** In the order they were set. An entry with no `style` is a clearing. */
  #styles: { area: Area; style?: object }[] = [];

  constructor(id: string, name: string) {
    this.id = id;
    this.name = name;
  }

  /** The values, with no trailing empty cells or rows. */
  get rows(): Stored[][] {
    const rows = Array.from(this.values, (cells = [], r) => {
      const row = Array.from(cells, (_, c) => this.valueAt(r, c));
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
    const stored = this.values[row]?.[column] ?? null;
    if (!stored?.formula) return stored;
    const value = calculate(stored.formula, (address) => {
      const cell = parseArea(address);
      return Number(this.valueAt(cell.row, cell.column));
    });
    return Number.isFinite(value) ? value : { error: '#NAME?' };
  }

  /** The rows of the sheet's Table, each by its headers. */
  get records(): Record<string, Stored>[] {
    const { row, column, height, width } = this.tables[0].area;
    const cellsOf = (r: number) =>
      Array.from({ length: width }, (_, c) => [this.valueAt(row, column + c), this.valueAt(r, column + c)]);
    return Array.from({ length: height - 1 }, (_, r) => Object.fromEntries(cellsOf(row + 1 + r)));
  }

  /** The fill that a cell shows: that of the first conditional format that holds, else its own. */
  fillAt(row: number, column: number): string | undefined {
    const value = this.valueAt(row, column) ?? 0;
    const operand = (text: string) =>
      text.startsWith('="') ? text.slice(2, -1).replaceAll('""', '"') : Number(text.slice(1));
    const format = this.conditionalFormats.find(
      ({ area, rule: { formula1, formula2 = formula1 } }) =>
        holds(area, row, column) && value >= operand(formula1) && value <= operand(formula2),
    );
    return format?.FillColor ?? this.styleAt(row, column).FillColor;
  }

  /** Inserts whole rows before `row`, in the look of the row above; or with a negative count, deletes them. */
  shiftRows(row: number, count: number): void {
    for (const grid of [this.values, this.formats]) {
      const below = grid.splice(row).slice(Math.max(0, -count));
      below.forEach((cells, i) => (grid[row + Math.max(0, count) + i] = cells));
    }
    const moved = (edge: number) => (edge < row ? edge : Math.max(row, edge + count));
    for (const each of [...this.tables, ...this.#styles]) {
      const { area } = each;
      const end = area.row + area.height;
      const staysPut = end === row && this.tables.includes(each);
      each.area = { ...area, row: moved(area.row), height: (staysPut ? end : moved(end)) - moved(area.row) };
    }
    check(
      this.tables.every(({ area }) => area.height > 1),
      'A Table keeps its header and one row.',
      'InsertDeleteConflict',
    );
  }

  /** Inserts cells before `column` in the rows of an area; or with a negative count, deletes them. */
  shiftCells({ row, height }: Area, column: number, count: number): void {
    for (const grid of [this.values, this.formats]) {
      for (const cells of grid.slice(row, row + height))
        cells?.splice(column, Math.max(0, -count), ...new Array(Math.max(0, count)));
    }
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
    for (const list of ['conditionalFormats', 'validations', 'links'])
      this[list] = this[list].filter((each) => !overlaps(each.area, area));
    // Clearing all of a Table deletes it.
    this.tables = this.tables.filter(
      ({ area: { row, column, height, width } }) =>
        !holds(area, row, column) || !holds(area, row + height - 1, column + width - 1),
    );
  }

  usedArea(within?: Area): Area | undefined {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    this.values.forEach((cells, row) =>
      cells.forEach((value, column) => {
        if (value === null || (within && !holds(within, row, column))) return;
        [top, bottom] = [Math.min(top, row), row];
        [left, right] = [Math.min(left, column), Math.max(right, column)];
      }),
    );
    return bottom < 0
      ? undefined
      : { row: top, column: left, height: bottom - top + 1, width: right - left + 1 };
  }
}
