import type { WorkbookContent } from '../workbook/sheet-content.ts';
import { joinContent, keysOf, splitContent, type Outline, type Part } from './parts.ts';

const DATABASE = 'headroom';
/** A browser refuses to open a database of a later version, so an older Headroom cannot damage it. */
const FORMAT_VERSION = 1;
const STORE = 'workbook';
const OUTLINE_KEY = 'outline';
/** On a reload, the page before may hold the lock for a moment longer. */
const LOCK_WAIT_MILLISECONDS = 1500;

export interface KeptWork {
  content: WorkbookContent;
  name: string;
  /** The planner's sheets are the sample's, with no edit. There may be results and choices. */
  isSample: boolean;
}

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Holds the lock for as long as the page lives. False if another tab has it. */
function takeLock(): Promise<boolean> {
  return new Promise((resolve) => {
    const signal = AbortSignal.timeout(LOCK_WAIT_MILLISECONDS);
    navigator.locks
      .request(DATABASE, { signal }, () => new Promise(() => resolve(true)))
      .catch(() => resolve(false));
  });
}

/** Keeps one workbook in the browser. Only the parts that have changed are written. */
export class WorkStorage {
  /** Two tabs would overwrite each other's work, so only the first may save. */
  readonly canSave: boolean;
  readonly #database: IDBDatabase;
  #stored = new Map<string, Part>();

  private constructor(database: IDBDatabase, canSave: boolean) {
    this.#database = database;
    this.canSave = canSave;
  }

  static async open(): Promise<WorkStorage> {
    const canSave = await takeLock();
    const request = indexedDB.open(DATABASE, FORMAT_VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    return new WorkStorage(await settled(request), canSave);
  }

  async load(): Promise<KeptWork | undefined> {
    const store = this.#database.transaction(STORE).objectStore(STORE);
    const kept: (Omit<KeptWork, 'content'> & { outline: Outline }) | undefined = await settled(
      store.get(OUTLINE_KEY),
    );
    if (!kept) return undefined;
    for (const key of keysOf(kept.outline)) {
      const part: Part | undefined = await settled(store.get(key));
      // An earlier Headroom, which knows of no opened file, deletes it when it saves.
      if (part) this.#stored.set(key, part);
    }
    return { name: kept.name, isSample: kept.isSample, content: joinContent(kept.outline, this.#stored) };
  }

  /** The outline goes last, so a save that is cut short leaves the one before it whole. */
  async save({ content, name, isSample }: KeptWork): Promise<void> {
    const keyByFirstItem = new Map([...this.#stored].map(([key, part]) => [part[0], key]));
    const parts = new Map<string, Part>();
    const outline = splitContent(content, (part) => {
      const oldKey = keyByFirstItem.get(part[0]);
      const old = this.#stored.get(oldKey ?? '');
      const isSame = old?.length === part.length && old.every((item, i) => item === part[i]);
      const key = isSame ? oldKey! : crypto.randomUUID();
      parts.set(key, part);
      return key;
    });
    for (const [key, part] of parts) {
      if (!this.#stored.has(key)) await this.#write((store) => store.put(part, key));
    }
    await this.#write(async (store) => {
      for (const key of await settled(store.getAllKeys())) if (!parts.has(String(key))) store.delete(key);
      store.put({ outline, name, isSample }, OUTLINE_KEY);
    });
    this.#stored = parts;
  }

  async #write(change: (store: IDBObjectStore) => unknown): Promise<void> {
    const transaction = this.#database.transaction(STORE, 'readwrite');
    const finished = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    await Promise.all([change(transaction.objectStore(STORE)), finished]);
  }
}
