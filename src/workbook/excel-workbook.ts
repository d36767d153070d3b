import { createTurns } from '../common/in-turn.ts';
import type { CellBlock } from '../import/cells.ts';
import type { PlacedSheet } from '../report/placed.ts';
import { createBatch, type Batch } from './excel/batch.ts';
import { readDirectory, type ExcelSheet } from './excel/directory.ts';
import { readBlocks } from './excel/read-sheet.ts';
import { loadStoredSettings, storeSettings } from './excel/settings-store.ts';
import { watchInputs } from './excel/watch.ts';
import { clearInputSheet, writeInputSheet } from './excel/write-input.ts';
import { changeBanner, clearResultSheet, writeResultSheet } from './excel/write-result.ts';
import { checkInputFits, checkResultFits } from './limits.ts';
import { findSheet, missingSheetError } from './sheet-names.ts';
import type { InputCells, InputListener, SheetInfo, TransferOptions, Workbook } from './workbook.ts';

/** The workbook that the pane is open in. It needs ExcelApi 1.7, and tests for anything newer. */
export class ExcelWorkbook implements Workbook {
  readonly #onCellEdit: (waiting: boolean) => void;
  readonly #inputListeners = new Set<InputListener>();
  #watching = false;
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

  async *readSheet(name: string, { signal, onProgress }: TransferOptions = {}): AsyncIterable<CellBlock> {
    const batch = this.#batch(`read the sheet "${name}"`, signal);
    // In turn, so that a read sees every write that was asked for before it.
    const sheet = await this.#inTurn(() => batch((context) => sheetNamed(context, name)));
    yield* readBlocks(batch, sheet.id, onProgress);
  }

  async showSheet(name: string): Promise<void> {
    await this.#batch(`show the sheet "${name}"`)(async (context) => {
      const sheet = context.workbook.worksheets
        .getItem((await sheetNamed(context, name)).id)
        .load('visibility');
      await context.sync();
      if (sheet.visibility !== 'Visible') sheet.visibility = 'Visible';
      sheet.activate();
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
    return storeSettings(text);
  }

  onInputChanged(listener: InputListener): () => void {
    this.#inputListeners.add(listener);
    if (!this.#watching) {
      this.#watching = true;
      const batch = this.#batch('watch for edits');
      watchInputs(
        (work) => this.#inTurn(() => batch(work)),
        (...change) => this.#inputListeners.forEach((each) => each(...change)),
      );
    }
    return () => this.#inputListeners.delete(listener);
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
