import { throwIfCancelled } from '../common/errors.ts';
import { Listeners } from '../common/listeners.ts';
import type { CellBlock } from '../import/cells.ts';
import { decimalMarkOf, type DecimalMark } from '../import/values/typed-number.ts';
import { nextTask } from '../jobs/next-task.ts';
import type { PlacedSheet } from '../report/placed.ts';
import { cellsWithin, type Area } from './area.ts';
import { checkInputFits, checkResultFits } from './limits.ts';
import { rowsOfResult } from './placed-cells.ts';
import {
  clearedOrigin,
  emptied,
  emptyResult,
  inputSheet,
  withCells,
  type InputSheet,
  type ResultSheet,
  type SheetContent,
  type WorkbookContent,
} from './sheet-content.ts';
import {
  checkSheetName,
  findSheet,
  missingSheetError,
  resultAsInputError,
  resultSheetName,
  type SheetInfo,
} from './sheet-names.ts';
import type {
  InputCells,
  ReadSheetOptions,
  RowListener,
  SheetArea,
  SourceTable,
  TransferOptions,
  Workbook,
} from './workbook.ts';

const BLOCK_ROWS = 5000;

/** The workbook behind the browser's grid, and the one to use in tests. */
export class MemoryWorkbook implements Workbook {
  /** The cells that the last `showSheet` asked the grid to select. */
  shownArea?: SheetArea;
  #content: WorkbookContent;
  #selection?: SheetArea;
  readonly #listeners = new Listeners();
  readonly #inputListeners = new Listeners<[sheet: string]>();
  readonly #rowListeners = new Listeners<Parameters<RowListener>>();
  /** Tells of any change to `content`. Gives a function that stops it. */
  readonly subscribe = this.#listeners.add;
  readonly onInputChanged = this.#inputListeners.add;
  readonly onRowSelected = this.#rowListeners.add;

  constructor(content: WorkbookContent = { sheets: [] }) {
    this.#content = content;
  }

  /** A new object after every change. */
  get content(): WorkbookContent {
    return this.#content;
  }

  async listSheets(): Promise<SheetInfo[]> {
    return this.#content.sheets.map(({ name, result }) =>
      result === undefined ? { name } : { name, result },
    );
  }

  async *readSheet(
    name: string,
    { signal, onProgress, area }: ReadSheetOptions = {},
  ): AsyncIterable<CellBlock> {
    const sheet = this.#sheet(name);
    const rows = sheet.result === undefined ? sheet.rows : rowsOfResult(sheet);
    const [top, end] = area ? [area.row, Math.min(rows.length, area.row + area.height)] : [0, rows.length];
    for (let firstRow = top; firstRow < end; firstRow += BLOCK_ROWS) {
      if (firstRow > top) await nextTask();
      throwIfCancelled(signal);
      const block = rows.slice(firstRow, Math.min(end, firstRow + BLOCK_ROWS));
      yield { firstRow, rows: area ? block.map((cells) => cellsWithin(cells, area)) : block };
      onProgress?.((firstRow + block.length - top) / (end - top));
    }
  }

  /** The browser's grid has none. */
  async listTables(): Promise<SourceTable[]> {
    return [];
  }

  async selection(): Promise<SheetArea> {
    return (
      this.#selection ?? {
        sheet: this.#content.sheets[0].name,
        area: { row: 0, column: 0, height: 1, width: 1 },
      }
    );
  }

  select(sheet: string, area: Area): void {
    const { name, result } = this.#sheet(sheet);
    this.#selection = { sheet: name, area };
    if (result !== undefined) this.#rowListeners.tell({ name, result }, area.row);
  }

  async decimalMark(): Promise<DecimalMark | undefined> {
    return decimalMarkOf(
      new Intl.NumberFormat().formatToParts(0.5).find(({ type }) => type === 'decimal')?.value,
    );
  }

  async showSheet(name: string, area?: Area): Promise<void> {
    this.shownArea = area && { sheet: this.#sheet(name).name, area };
    this.#update({ active: this.#sheet(name).name });
  }

  async writeResult(placed: PlacedSheet, { signal, onProgress }: TransferOptions = {}): Promise<string> {
    throwIfCancelled(signal);
    checkResultFits(placed);
    const old = this.#result(placed.name);
    const name = old?.name ?? resultSheetName(placed.name, this.#content.sheets);
    const sheet = { name, result: placed.name, placed, banner: '', ...(old && clearedOrigin(old)) };
    const { sheets, active = sheets.at(0)?.name } = this.#content;
    if (!old && placed.isFirst) this.#update({ sheets: [sheet, ...sheets], active });
    else this.#put(old, sheet);
    onProgress?.(1);
    return name;
  }

  async clearResult(result: string): Promise<void> {
    const old = this.#result(result);
    if (old) this.#put(old, { ...old, placed: emptyResult(result), banner: '', ...clearedOrigin(old) });
  }

  async setBanner(result: string, banner: string): Promise<void> {
    const old = this.#result(result);
    if (old && old.banner !== banner) this.#put(old, { ...old, banner });
  }

  async writeInput(name: string, cells: InputCells, options: TransferOptions = {}): Promise<void> {
    throwIfCancelled(options.signal);
    checkInputFits(name, cells);
    const old = this.#input(name);
    if (!old) checkSheetName(name);
    this.putInput(withCells(old ?? inputSheet(name), cells));
    options.onProgress?.(1);
  }

  async clearInput(name: string): Promise<void> {
    const old = this.#input(name);
    if (old) this.putInput(emptied(old));
  }

  async loadSettings(): Promise<string | undefined> {
    return this.#content.settings;
  }

  async saveSettings(settings: string): Promise<void> {
    this.#update({ settings });
  }

  /** It has no co-authors. */
  onSettingsChanged(): () => void {
    return () => {};
  }

  /** Adds one of the planner's sheets, or replaces the one of that name. */
  putInput(sheet: InputSheet): void {
    this.#put(this.#input(sheet.name), sheet);
    this.#tellInputChanged(sheet);
  }

  /** Takes a free name: see `freeSheetName`. */
  renameSheet(from: string, name: string): void {
    const old = this.#sheet(from);
    this.#put(old, { ...old, name });
    if (this.#content.active === old.name) this.#update({ active: name });
    this.#tellInputChanged(old);
  }

  deleteSheet(name: string): void {
    const old = this.#sheet(name);
    const { sheets, active } = this.#content;
    const rest = sheets.filter((sheet) => sheet !== old);
    const neighbour = rest[Math.min(sheets.indexOf(old), rest.length - 1)];
    this.#update({ sheets: rest, active: active === old.name ? neighbour?.name : active });
    this.#tellInputChanged(old);
  }

  #sheet(name: string): SheetContent {
    const sheet = findSheet(this.#content.sheets, name);
    if (!sheet) throw missingSheetError(name);
    return sheet;
  }

  #input(name: string): InputSheet | undefined {
    const sheet = findSheet(this.#content.sheets, name);
    if (sheet?.result !== undefined) throw resultAsInputError(sheet.name);
    return sheet;
  }

  #result(result: string): ResultSheet | undefined {
    return this.#content.sheets.find((sheet): sheet is ResultSheet => sheet.result === result);
  }

  #put(old: SheetContent | undefined, sheet: SheetContent): void {
    const { sheets } = this.#content;
    this.#update({ sheets: old ? sheets.map((each) => (each === old ? sheet : each)) : [...sheets, sheet] });
  }

  #update(change: Partial<WorkbookContent>): void {
    this.#content = { ...this.#content, ...change };
    this.#listeners.tell();
  }

  #tellInputChanged({ name, result }: SheetContent): void {
    if (result === undefined) this.#inputListeners.tell(name);
  }
}
