import { storedFormat, storedValue } from '../../../src/workbook/stored-cells.ts';
import { check } from './errors.ts';
import { Sheet, type Area, type Table } from './sheet.ts';

const EVENT = { changed: 10, added: 13, selected: 14, deleted: 15, calculated: 16 };

/** A workbook as Excel holds it, and what a planner can do to it. It outlives any pane. */
export class Book {
  sheets: Sheet[] = [];
  active?: Sheet;
  /** A name's sheet is undefined once that has been deleted. */
  names: { name: string; sheet?: Sheet; visible: boolean }[] = [];
  /** As Office.js stores them: each value is JSON. */
  settings: Record<string, string> = {};
  customXml: string[] = [];
  dateSystem: 1900 | 1904 = 1900;
  /** Parts a list of ranges. It is a semicolon in much of Europe. */
  decimalSeparator: '.' | ',' = '.';
  listSeparator: ',' | ';' = ';';
  protected = false;
  /** On the active sheet. */
  selected = 'A1';
  /** How many of the planner's edits Undo can take back. Any write by an add-in makes it none. */
  undoDepth = 0;
  /** The kinds of event that a pane has asked for on the collection of sheets. */
  watched = new Set<string>();
  onEvent?: (type: number, target: string, message: object) => void;
  #lastId = 0;

  nextId(): string {
    return `{00000000-0001-0000-0000-${String(++this.#lastId).padStart(12, '0')}}`;
  }

  find(key: string): Sheet | undefined {
    return this.sheets.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase());
  }

  sheet(key: string): Sheet {
    const sheet = this.find(key);
    check(sheet, `No sheet is called ${key}. There are: ${this.sheetNames.join(', ')}.`, 'ItemNotFound');
    return sheet;
  }

  get sheetNames(): string[] {
    return this.sheets.map(({ name }) => name);
  }

  addSheet(name: string): Sheet {
    this.#checkName(name);
    const sheet = new Sheet(this.nextId(), name);
    this.sheets.push(sheet);
    this.active ??= sheet;
    this.#tell('added', sheet);
    return sheet;
  }

  renameSheet(from: string, name: string): void {
    const sheet = this.sheet(from);
    this.#checkName(name, sheet);
    sheet.name = name;
  }

  deleteSheet(name: string): void {
    const sheet = this.sheet(name);
    this.sheets = this.sheets.filter((each) => each !== sheet);
    for (const named of this.names) if (named.sheet === sheet) named.sheet = undefined;
    this.#tell('deleted', sheet);
  }

  addTable(sheet: string, area: Area, name = `Table${this.#lastId}`): Table {
    const columns = Array.from({ length: area.width }, () => ({ id: this.nextId() }));
    const table = { id: this.nextId(), name, area, columns };
    this.sheet(sheet).tables.push(table);
    return table;
  }

  select(name: string, address: string): void {
    const { id, selectionsWatched } = (this.active = this.sheet(name));
    this.selected = address;
    if (selectionsWatched) this.onEvent?.(EVENT.selected, id, { worksheetId: id, address });
  }

  /** Pastes tab-separated text, or rows, as a planner would: text that looks like a date or a number becomes one. */
  paste(name: string, content: string | unknown[][], { row = 0, column = 0 } = {}): void {
    const sheet = this.find(name) ?? this.addSheet(name);
    const rows =
      typeof content === 'string' ? content.split(/\r?\n/).map((line) => line.split('\t')) : content;
    rows.forEach((cells, r) =>
      cells.forEach((cell, c) => {
        const isTyped = cell !== null && typeof cell === 'object';
        sheet.enter(
          row + r,
          column + c,
          isTyped ? storedValue(cell, this.dateSystem) : cell,
          this.dateSystem,
        );
        if (isTyped) sheet.setFormat(row + r, column + c, storedFormat(cell));
      }),
    );
    this.undoDepth++;
    this.tellChanged(sheet);
  }

  /** Gives a cell a new value as its formula would: Excel raises no change event for that. */
  recalculate(name: string, row: number, column: number, value: number): void {
    const sheet = this.find(name);
    sheet.setValue(row, column, value);
    if (sheet.calculationsWatched) this.onEvent?.(EVENT.calculated, sheet.id, { worksheetId: sheet.id });
  }

  tellChanged(sheet: Sheet): void {
    if (sheet.watched) this.onEvent?.(EVENT.changed, sheet.id, { worksheetId: sheet.id, source: 'Local' });
  }

  #tell(kind: 'added' | 'deleted', { id }: Sheet): void {
    if (this.watched.has(kind)) this.onEvent?.(EVENT[kind], 'Workbook', { worksheetId: id, source: 'Local' });
  }

  #checkName(name: string, owner?: Sheet): void {
    check(!this.protected, 'The workbook is protected.', 'AccessDenied');
    check(
      /^[^\\/?*:[\]]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name),
      `"${name}" cannot name a sheet.`,
    );
    check([undefined, owner].includes(this.find(name)), `"${name}" is taken.`, 'ItemAlreadyExists');
  }
}
