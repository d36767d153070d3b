import { isValidFormat } from 'numfmt';
import type { Book } from './book.ts';
import { check } from './errors.ts';
import { conditionalFormatsApi, validationApi } from './feature-api.ts';
import { addressOf, COLUMNS, overlaps, ROWS, type Area, type Sheet } from './sheet.ts';

const MOST_CELLS = 5_000_000;

export const isColour = (value) => /^#[0-9a-f]{6}$/i.test(value);
export const isPositive = (value) => typeof value === 'number' && value > 0;
export const isBoolean = (value) => typeof value === 'boolean';
export const oneOf =
  (...choices) =>
  (value) =>
    choices.includes(value);

/** An object whose only members are the listed properties, each of which checks what it is given. */
export function settable(
  rules: Record<string, (value) => boolean>,
  store: (name: string, value) => void,
  rest = {},
) {
  for (const [name, isValid] of Object.entries(rules)) {
    Object.defineProperty(rest, name, {
      set(value) {
        check(isValid(value), `${name} cannot be ${JSON.stringify(value)}.`);
        store(name, value);
      },
    });
  }
  return rest;
}

export function checkWritable(sheet: Sheet): void {
  check(!sheet.protected, 'The sheet is protected.', 'AccessDenied');
}

export function formatApi(sheet: Sheet, areas: Area[]) {
  const store = (part: string) => (name: string, value) => {
    checkWritable(sheet);
    for (const area of areas) {
      if (name !== 'ColumnWidth') sheet.setStyle(area, { [part + name]: value });
      else for (let c = 0; c < area.width; c++) sheet.columnWidths[area.column + c] = value;
    }
  };
  return settable(
    {
      ColumnWidth: isPositive,
      IndentLevel: Number.isInteger,
      HorizontalAlignment: oneOf('Left', 'Right'),
      VerticalAlignment: oneOf('Top'),
      WrapText: isBoolean,
    },
    store(''),
    {
      Font: settable(
        { Color: isColour, Bold: isBoolean, Size: isPositive, Underline: oneOf('Single') },
        store('Font'),
      ),
      Fill: settable({ Color: isColour }, store('Fill')),
    },
  );
}

export class RangeApi {
  book: Book;
  sheet: Sheet;
  area: Area;

  constructor(book: Book, sheet: Sheet, area: Area) {
    const { row, column, height, width } = area;
    const isInside = row >= 0 && column >= 0 && row + height <= ROWS && column + width <= COLUMNS;
    check(
      isInside && height >= 1 && width >= 1 && Object.values(area).every(Number.isInteger),
      'No such range.',
    );
    Object.assign(this, { book, sheet, area });
  }

  get RowIndex() {
    return this.area.row;
  }
  get ColumnIndex() {
    return this.area.column;
  }
  get RowCount() {
    return this.area.height;
  }
  get ColumnCount() {
    return this.area.width;
  }
  get Format() {
    return formatApi(this.sheet, [this.area]);
  }
  get Worksheet() {
    return { Id: this.sheet.id, Name: this.sheet.name };
  }
  get ConditionalFormats() {
    return conditionalFormatsApi(this.book, this.sheet, this.area);
  }
  get DataValidation() {
    return validationApi(this.sheet, this.area);
  }

  Select() {
    this.book.select(this.sheet.name, addressOf(this.area));
  }

  set Hyperlink({ documentReference, textToDisplay }) {
    this.book.sheet(/^'(.*)'!A1$/.exec(documentReference)?.[1].replaceAll("''", "'") ?? '');
    this.Values = [[textToDisplay]];
    this.sheet.links.push({ area: this.area, documentReference });
  }

  set Formulas(formulas) {
    this.Values = formulas;
  }

  get Values() {
    return this.#read((row, column) => {
      const value = this.sheet.valueAt(row, column) ?? '';
      return typeof value === 'object' ? value.error : value;
    });
  }
  set Values(values) {
    this.#write(values, (row, column, value) => this.sheet.enter(row, column, value, this.book.dateSystem));
    this.book.tellChanged(this.sheet);
  }

  get ValueTypes() {
    const types = {
      string: 'String',
      number: 'Double',
      boolean: 'Boolean',
      object: 'Error',
      undefined: 'Empty',
    };
    return this.#read((row, column) => types[typeof (this.sheet.valueAt(row, column) ?? undefined)]);
  }

  get NumberFormat() {
    return this.#read((row, column) => this.sheet.formatAt(row, column));
  }
  set NumberFormat(formats) {
    for (const format of new Set(formats.flat()))
      check(isValidFormat(format), `"${format}" is not a format.`);
    this.#write(formats, (row, column, format) => this.sheet.setFormat(row, column, format));
  }

  get RowHidden() {
    const hidden = this.#hiddenRows().length;
    return hidden === 0 ? false : hidden === this.area.height || null;
  }
  set RowHidden(hidden) {
    checkWritable(this.sheet);
    check(hidden === false, 'The stand-in only shows rows.');
    for (const row of this.#hiddenRows()) this.sheet.hiddenRows.delete(row);
  }

  Clear(applyTo) {
    check(!applyTo || applyTo === 'All', 'The stand-in only clears all.');
    checkWritable(this.sheet);
    this.sheet.clear(this.area);
    this.book.tellChanged(this.sheet);
  }

  Insert(shift) {
    this.#shift(shift === 'Down' ? 1 : undefined);
    return this;
  }

  Delete(shift) {
    if (shift !== 'Left') return this.#shift(shift === 'Up' ? -1 : undefined);
    const { column, width } = this.area;
    this.sheet.shiftCells(this.area, column, -width);
    for (const table of this.sheet.tables) {
      if (overlaps(table.area, { ...this.area, width: COLUMNS }))
        table.area = { ...table.area, column: table.area.column - width };
    }
  }

  GetUsedRangeOrNullObject() {
    const area = this.sheet.usedArea(this.area);
    return area ? new RangeApi(this.book, this.sheet, area) : null;
  }

  GetRow(index) {
    check(index < this.area.height, 'No such row.');
    return new RangeApi(this.book, this.sheet, { ...this.area, row: this.area.row + index, height: 1 });
  }

  GetBoundingRect({ area }: RangeApi) {
    const height = area.row + area.height - this.area.row;
    return new RangeApi(this.book, this.sheet, { ...this.area, height });
  }

  _ValidateArraySize(height, width) {
    check(height === this.area.height && width === this.area.width, 'The array does not fit the range.');
  }

  #shift(direction?: number) {
    checkWritable(this.sheet);
    check(direction && this.area.width === COLUMNS, 'The stand-in inserts and deletes whole rows.');
    check(this.sheet.hiddenRows.size === 0, 'Rows cannot move under a filter.', 'InsertDeleteConflict');
    this.sheet.shiftRows(this.area.row, direction * this.area.height);
  }

  #hiddenRows(): number[] {
    return [...this.sheet.hiddenRows].filter(
      (row) => row >= this.area.row && row < this.area.row + this.area.height,
    );
  }

  #read(valueAt: (row: number, column: number) => unknown) {
    const { row, column, height, width } = this.area;
    if (height * width > MOST_CELLS) return null;
    return Array.from({ length: height }, (_, r) =>
      Array.from({ length: width }, (_, c) => valueAt(row + r, column + c)),
    );
  }

  /** One value fills the range. Under a filter the values slide past the hidden rows, as they do in Excel. */
  #write(grid, put: (row: number, column: number, value) => void) {
    checkWritable(this.sheet);
    check(Array.isArray(grid) && grid.every(Array.isArray), 'Cells are set from arrays of arrays.');
    const { column, height, width } = this.area;
    const isSingle = grid.length === 1 && grid[0].length === 1;
    if (!isSingle) for (const cells of grid) this._ValidateArraySize(grid.length, cells.length);
    for (let r = 0, row = this.area.row; r < height; r++, row++) {
      while (this.sheet.hiddenRows.has(row)) row++;
      for (let c = 0; c < width; c++) put(row, column + c, isSingle ? grid[0][0] : grid[r][c]);
    }
  }
}
