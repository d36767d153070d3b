import { createTurns } from '../common/in-turn.ts';
import { Listeners } from '../common/listeners.ts';
import type { CellBlock } from '../import/cells.ts';
import { decimalMarkOf, type DecimalMark } from '../import/values/typed-number.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Area } from './area.ts';
import { createBatch, supportsExcelApi, type Batch } from './excel/batch.ts';
import { readDirectory, type ExcelSheet } from './excel/directory.ts';
import { readBlocks } from './excel/read-sheet.ts';
import { loadStoredSettings, storeSettings, watchSettings } from './excel/settings-store.ts';
import { readSelection, readSourceTables } from './excel/sources.ts';
import { watchSheets, type Watch } from './excel/watch.ts';
import { clearInputSheet, writeInputSheet } from './excel/write-input.ts';
import { changeBanner, clearResultSheet, writeResultSheet } from './excel/write-result.ts';
import { checkInputFits, checkResultFits } from './limits.ts';
import { findSheet, missingSheetError, type SheetInfo } from './sheet-names.ts';
import type {
  InputCells,
  InputListener,
  ReadSheetOptions,
  RowListener,
  SheetArea,
  SourceTable,
  TransferOptions,
  Workbook,
} from './workbook.ts';

/** The workbook that the pane is open in. It needs ExcelApi 1.7, and tests for anything newer. */
export class ExcelWorkbook implements Workbook {
  readonly #onCellEdit: (waiting: boolean) => void;
  readonly #inputListeners = new Listeners<Parameters<InputListener>>();
  readonly #rowListeners = new Listeners<Parameters<RowListener>>();
  readonly #settingsListeners = new Listeners();
  #watch?: Watch;
  #waitingBatches = 0;
  /** A write takes many requests, and must not be interleaved with another. */
  readonly #inTurn = createTurns();

  /** `onCellEdit` is told when work starts to wait for the planner to leave a cell, and when it stops. */
  constructor(onCellEdit: (waiting: boolean) => void = () => {}) {
    this.#onCellEdit = onCellEdit;
  }

  async listSheets(): Promise<SheetInfo[]> {
    const sheets = await this.#inTurn(() => this.#batch('list the sheets')(readDirectory));
    return sheets.map(({ name, result }) => (result === undefined ? { name } : { name, result }));
  }

  async *readSheet(
    name: string,
    { signal, onProgress, area }: ReadSheetOptions = {},
  ): AsyncIterable<CellBlock> {
    const batch = this.#batch(`read the sheet "${name}"`, signal);
    // In turn, so that a read sees every write that was asked for before it.
    const sheet = await this.#inTurn(() => batch((context) => sheetNamed(context, name)));
    yield* readBlocks(batch, sheet.id, area, onProgress);
  }

  listTables(): Promise<SourceTable[]> {
    return this.#inTurn(() => this.#batch('list the Tables')(readSourceTables));
  }

  selection(): Promise<SheetArea> {
    return this.#batch('read the selection')(readSelection);
  }

  async decimalMark(): Promise<DecimalMark | undefined> {
    if (!supportsExcelApi('1.11')) return undefined;
    return this.#batch('read the number format')(async (context) => {
      const application = context.application.load('decimalSeparator');
      await context.sync();
      return decimalMarkOf(application.decimalSeparator);
    });
  }

  async showSheet(name: string, area?: Area): Promise<void> {
    await this.#batch(`show the sheet "${name}"`)(async (context) => {
      const sheet = context.workbook.worksheets
        .getItem((await sheetNamed(context, name)).id)
        .load('visibility');
      await context.sync();
      if (sheet.visibility !== 'Visible') sheet.visibility = 'Visible';
      sheet.activate();
      if (area) sheet.getRangeByIndexes(area.row, area.column, area.height, area.width).select();
      await context.sync();
    });
  }

  async writeResult(sheet: PlacedSheet, { signal, onProgress }: TransferOptions = {}): Promise<string> {
    checkResultFits(sheet);
    const batch = this.#batch(`write the sheet "${sheet.name}"`, signal);
    return this.#inTurn(() => writeResultSheet(batch, sheet, onProgress));
  }

  clearResult(result: string): Promise<void> {
    return this.#changeResult(result, 'clear', clearResultSheet);
  }

  setBanner(result: string, text: string): Promise<void> {
    return this.#changeResult(result, 'mark', (context, sheet) => changeBanner(context, sheet, text));
  }

  async writeInput(name: string, cells: InputCells, options: TransferOptions = {}): Promise<void> {
    checkInputFits(name, cells);
    const batch = this.#batch(`write to the sheet "${name}"`, options.signal);
    await this.#inTurn(() => writeInputSheet(batch, name, cells, options.onProgress));
  }

  clearInput(name: string): Promise<void> {
    const batch = this.#batch(`clear the sheet "${name}"`);
    return this.#inTurn(() => batch((context) => clearInputSheet(context, name)));
  }

  loadSettings(): Promise<string | undefined> {
    return loadStoredSettings(this.#batch('read the settings'));
  }

  saveSettings(text: string): Promise<void> {
    return storeSettings(this.#batch('store the settings'), text);
  }

  onInputChanged(listener: InputListener): () => void {
    this.#startWatching();
    return this.#inputListeners.add(listener);
  }

  onRowSelected(listener: RowListener): () => void {
    this.#startWatching();
    return this.#rowListeners.add(listener);
  }

  onSettingsChanged(listener: () => void): () => void {
    this.#startWatching();
    return this.#settingsListeners.add(listener);
  }

  /** A closed pane goes on running in a shared runtime. Edits are told of when it shows again. */
  setHidden(isHidden: boolean): void {
    this.#watch?.setPaused(isHidden);
  }

  #startWatching(): void {
    if (this.#watch) return;
    const batch = this.#batch('watch for edits');
    this.#watch = watchSheets(
      (work) => this.#inTurn(() => batch(work)),
      this.#inputListeners.tell,
      this.#rowListeners.tell,
    );
    watchSettings(batch, this.#settingsListeners.tell);
  }

  #changeResult(
    result: string,
    verb: string,
    change: (context: Excel.RequestContext, sheet: ExcelSheet) => Promise<void>,
  ): Promise<void> {
    const batch = this.#batch(`${verb} the sheet "${result}"`);
    return this.#inTurn(() =>
      batch(async (context) => {
        const sheet = (await readDirectory(context)).find((each) => each.result === result);
        if (sheet) await change(context, sheet);
      }),
    );
  }

  #batch(doing: string, signal?: AbortSignal): Batch {
    const onWaiting = (waiting: boolean): void => {
      this.#waitingBatches += waiting ? 1 : -1;
      this.#onCellEdit(this.#waitingBatches > 0);
    };
    return createBatch(doing, onWaiting, signal);
  }
}

async function sheetNamed(context: Excel.RequestContext, name: string): Promise<ExcelSheet> {
  const sheet = findSheet(await readDirectory(context), name);
  if (!sheet) throw missingSheetError(name);
  return sheet;
}
