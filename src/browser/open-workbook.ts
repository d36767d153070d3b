import { createStore } from 'zustand/vanilla';
import { messageOf } from '../common/errors.ts';
import { nextTask } from '../jobs/next-task.ts';
import { MemoryWorkbook } from '../workbook/memory-workbook.ts';
import { openDocument } from '../workbook/settings-document.ts';
import { inputSheet, type WorkbookContent } from '../workbook/sheet-content.ts';
import { DATA_SECTION, DATA_SHEET } from '../workbook/stored-study.ts';
import { keepEntry, withKeptEntry, type CellEntry } from './cell-entry.ts';
import { WorkStorage, type KeptWork } from './storage.ts';

const UNTITLED = 'Headroom plan';

export interface OpenWorkbookState extends Omit<KeptWork, 'content'> {
  workbook: MemoryWorkbook;
  /** Counts the workbooks that have been opened, so that each gets a fresh pane and grid. */
  opened: number;
  keeping: 'saving' | 'saved' | 'other-tab' | 'failed';
  entry?: CellEntry;
  notice?: { intent: 'info' | 'error'; text: string };
}

/** The workbook that the page has open, kept in the browser as it changes. */
export class OpenWorkbook {
  readonly store = createStore<OpenWorkbookState>(() => ({
    workbook: new MemoryWorkbook(),
    name: UNTITLED,
    isSample: false,
    opened: 0,
    keeping: 'saved',
  }));
  readonly #storage?: WorkStorage;
  #stopFollowing: (() => void)[] = [];
  #changes = 0;

  constructor(storage: WorkStorage | undefined) {
    this.#storage = storage;
    if (!storage?.canSave) this.store.setState({ keeping: storage ? 'other-tab' : 'failed' });
  }

  /** In place of the one that is open. */
  open({ content, name, isSample }: KeptWork): void {
    const workbook = new MemoryWorkbook(content);
    for (const stop of this.#stopFollowing) stop();
    this.#stopFollowing = [
      workbook.subscribe(() => void this.#keep()),
      workbook.onInputChanged(() => this.store.setState({ isSample: false })),
    ];
    this.store.setState(({ opened }) => ({
      workbook,
      name,
      isSample,
      opened: opened + 1,
      entry: undefined,
      notice: undefined,
    }));
    void this.#keep();
  }

  /** Whether anything would be lost with this workbook. */
  get hasOwnWork(): boolean {
    const { isSample, workbook, entry } = this.store.getState();
    const { sheets, settings } = workbook.content;
    // The sample comes with its data sheets chosen.
    const hasChoices = Object.keys(openDocument(settings).document.sections).some(
      (key) => key !== DATA_SECTION.key,
    );
    if (entry || (isSample ? hasChoices : settings !== undefined)) return true;
    return sheets.some((sheet) => sheet.result !== undefined || (!isSample && sheet.rows.length > 0));
  }

  setEntry(entry: CellEntry): void {
    this.store.setState({ entry });
    if (this.#storage?.canSave) keepEntry(entry);
  }

  /** An entry that is written to its cell stays stored until the workbook is. */
  endEntry(isWritten: boolean): void {
    this.store.setState({ entry: undefined });
    if (!isWritten && this.#storage?.canSave) keepEntry(undefined);
  }

  tell(intent: 'info' | 'error', text: string): void {
    this.store.setState({ notice: { intent, text } });
  }

  /** Runs a command, and shows its failure instead of throwing it. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.tell('error', messageOf(error));
    }
  }

  async #keep(): Promise<void> {
    this.#changes++;
    if (!this.#storage?.canSave || this.store.getState().keeping === 'saving') return;
    this.store.setState({ keeping: 'saving' });
    try {
      for (let saved = 0; saved < this.#changes;) {
        // Lets the rest of a change arrive, and the page paint it.
        await nextTask();
        saved = this.#changes;
        const { workbook, name, isSample } = this.store.getState();
        await this.#storage.save({ content: workbook.content, name, isSample });
      }
      keepEntry(this.store.getState().entry);
      this.store.setState({ keeping: 'saved' });
    } catch {
      this.store.setState({ keeping: 'failed' });
    }
  }
}

export function newWork(data = inputSheet(DATA_SHEET)): KeptWork {
  return { content: { sheets: [data] }, name: UNTITLED, isSample: false };
}

async function sampleContent(): Promise<WorkbookContent> {
  const { startWithSample } = await import('../workbook/load-sample.ts');
  const workbook = new MemoryWorkbook(newWork().content);
  await startWithSample(workbook, 'lte');
  return { ...workbook.content, active: DATA_SHEET };
}

/** With the work of the last visit, or else with the sample. */
export async function restoreWorkbook(): Promise<OpenWorkbook> {
  let storage: WorkStorage | undefined;
  let kept: KeptWork | undefined;
  try {
    storage = await WorkStorage.open();
    kept = await storage.load();
  } catch {
    // Storage may be turned off, or hold what this version cannot read. The page says that nothing is kept.
    storage = undefined;
  }
  const current = new OpenWorkbook(storage);
  kept ??= { content: await sampleContent(), name: UNTITLED, isSample: true };
  const content = storage?.canSave ? withKeptEntry(kept.content) : kept.content;
  current.open({ ...kept, content, isSample: kept.isSample && content === kept.content });
  return current;
}
