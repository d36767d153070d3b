import { Book } from './book.ts';
import { HostError } from './errors.ts';
import { runBatch, UNKNOWN_CALL } from './protocol.ts';
import { RangeApi } from './range-api.ts';
import { parseArea } from './sheet.ts';
import { workbookApi } from './workbook-api.ts';

const RICH_API = 93;
const STATUS = { success: 0, failure: 5001, cellEdit: 5004 };
const MOST_PAYLOAD_BYTES = 5_000_000;
const MOST_SETTINGS_BYTES = 1_000_000;
const MESSAGE = {
  event: 65_536,
  customFunction: 1,
  action: 2,
  invoke: 1000,
  cancel: 1001,
  visibility: 65_539,
};
const CHANNEL = { settings: 1, messages: 33 };
const FLAG = { cancellable: 1, takesErrors: 4 };

export interface HostOptions {
  /** Default: 1.7, the oldest that Headroom supports. */
  apiVersion?: string;
  customFunctions?: boolean;
  /** The version of CustomFunctionsRuntime. Default: 1.1. */
  functionsVersion?: string;
  dateSystem?: 1900 | 1904;
  /** False where a cell function has started the shared runtime. */
  isPaneShown?: boolean;
}

/**
 * A strict stand-in for Excel, which the real Office.js talks to. It is built from Microsoft's documents and
 * from the Office.js client, not from a real Excel.
 */
export class ExcelHost extends Book {
  apiVersion: string;
  customFunctions: boolean;
  functionsVersion: string;
  isPaneShown: boolean;
  /** While true, a cell is being edited and every call on the workbook is refused. */
  editing = false;
  readOnly = false;
  syncCount = 0;
  largestPayload = 0;
  /** Properties and methods that this Excel refuses, such as `MarkerStyle`. */
  refused = new Set<string>();
  /** Calls that the stand-in does not know. A test fails if there are any. */
  unknownCalls: string[] = [];
  /** Called before each batch, so that a test can act in the middle of a write. */
  beforeSync?: (count: number) => void;
  #failure?: { sync: number; share: number; code: string };
  #references = new Map();
  #send?: (entry: unknown[], channel?: number) => void;
  #invocations = new Map<number, (result: object) => void>();
  #functionsReady?: Promise<void>;
  #onFunctionsReady?: () => void;

  constructor({
    apiVersion = '1.7',
    customFunctions = false,
    functionsVersion = '1.1',
    dateSystem = 1900,
    isPaneShown = true,
  }: HostOptions = {}) {
    super();
    Object.assign(this, { apiVersion, customFunctions, functionsVersion, dateSystem, isPaneShown });
    this.addSheet('Sheet1');
    this.onEvent = (type, target, message) =>
      this.#send?.([MESSAGE.event, type, target, JSON.stringify(message)]);
  }

  /** Makes the `nth` batch from now fail, after `share` of its actions have taken effect. */
  failAtSync(nth: number, share = 0, code = 'GeneralException'): void {
    this.#failure = { sync: this.syncCount + nth, share, code };
  }

  /** Starts a new pane, which has registered nothing yet. Gives what `installExternal` takes. */
  connect(send: (event: { channel: number; entry: unknown[] }) => void) {
    this.#send = (entry, channel = CHANNEL.messages) => send({ channel, entry });
    this.#references.clear();
    this.#functionsReady = new Promise((resolve) => (this.#onFunctionsReady = resolve));
    this.watched.clear();
    for (const sheet of this.sheets)
      sheet.watched = sheet.calculationsWatched = sheet.selectionsWatched = false;
    const { apiVersion, customFunctions, functionsVersion, settings, isPaneShown } = this;
    return { apiVersion, customFunctions, functionsVersion, settings, isPaneShown };
  }

  /** With a shared runtime, the page of a closed pane goes on running. */
  showPane(isShown: boolean): void {
    this.isPaneShown = isShown;
    this.onEvent(MESSAGE.visibility, '', { visibility: isShown ? 'Visible' : 'Hidden' });
  }

  /** Presses a button of the ribbon, by the name of its function. */
  press(action: string): void {
    this.#send([MESSAGE.action, MESSAGE.invoke, '', JSON.stringify([action, '{}'])]);
  }

  /** Changes the stored choices as a co-author's pane would. Only Excel on the web tells of it. */
  coauthor(change: (sections) => void, isTold = false): void {
    const document = JSON.parse(JSON.parse(this.settings.headroom));
    change(document.sections);
    this.settings = { headroom: JSON.stringify(JSON.stringify(document)) };
    if (isTold) this.#send([], CHANNEL.settings);
  }

  readSettings(): Record<string, string> {
    return this.settings;
  }

  /**
   * Calculates a cell function. `result` gives `{ value }`, or `{ error, message }`. An argument
   * `{ sheet, address }` is a reference, whose empty cells arrive as 0.
   */
  async invoke(name: string, ...given) {
    const cellsOf = ({ sheet, address }) => new RangeApi(this, this.sheet(sheet), parseArea(address)).Values;
    const values = given.map((each) =>
      each?.address ? cellsOf(each).map((row) => row.map((cell) => (cell === '' ? 0 : cell))) : each,
    );
    const addresses =
      Number(this.functionsVersion) >= 1.3
        ? given.map((each) => (each?.address ? `'${each.sheet.replaceAll("'", "''")}'!${each.address}` : ''))
        : null;
    await this.#functionsReady;
    const id = this.#invocations.size + 1;
    const result = new Promise((resolve) => this.#invocations.set(id, resolve));
    const send = (type: number, message) =>
      this.#send([MESSAGE.customFunction, type, '', JSON.stringify(message)]);
    send(MESSAGE.invoke, [id, name, values, null, FLAG.cancellable | FLAG.takesErrors, addresses]);
    return { result, cancel: () => send(MESSAGE.cancel, { invocationId: id }) };
  }

  registerEvent(channel: number): number {
    return this.editing && channel === CHANNEL.settings ? STATUS.cellEdit : STATUS.success;
  }

  saveSettings(keys: string[], values: string[]): number {
    if (this.editing) return STATUS.cellEdit;
    if (this.readOnly || values.join('').length > MOST_SETTINGS_BYTES) return STATUS.failure;
    this.undoDepth = 0;
    this.settings = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
    return STATUS.success;
  }

  execute(method: number, request: string): unknown[] {
    if (method !== RICH_API) {
      this.unknownCalls.push(`Method ${method}`);
      return [STATUS.failure];
    }
    this.syncCount++;
    this.beforeSync?.(this.syncCount);
    const batch = JSON.parse(request);
    // The add-in's own services do not touch the workbook, so they work while a cell is being edited.
    const isService = Object.values(batch.ObjectPaths).some(({ Name }) => Name in this.#services);
    if (this.editing && !isService) return [STATUS.cellEdit];
    const reply = this.#tooLarge(request, 'Request') ?? JSON.stringify(this.#run(batch));
    return [STATUS.success, 200, [], this.#tooLarge(reply, 'Response') ?? reply];
  }

  #tooLarge(payload: string, kind: string): string | undefined {
    const bytes = Buffer.byteLength(payload);
    this.largestPayload = Math.max(this.largestPayload, bytes);
    if (bytes <= MOST_PAYLOAD_BYTES) return undefined;
    return JSON.stringify({
      Error: { Code: `${kind}PayloadSizeLimitExceeded`, Message: 'The payload is too large.' },
    });
  }

  #run(batch) {
    const failure = this.#failure?.sync === this.syncCount ? this.#failure : undefined;
    const reply = runBatch(batch, {
      root: workbookApi(this),
      services: this.#services,
      references: this.#references,
      onWrite: () => void (this.undoDepth = 0),
      beforeAction: (name, index, count) => {
        if (this.refused.has(name)) throw new HostError('GeneralException', `${name} is refused.`);
        if (failure && index >= Math.min(count - 1, failure.share * count)) {
          throw new HostError(failure.code, 'An internal error has occurred.');
        }
      },
    });
    if (reply.Error?.Code === UNKNOWN_CALL) this.unknownCalls.push(reply.Error.Message);
    return reply;
  }

  readonly #services = {
    'Microsoft.InternalService.AddinInternalService': { NotifyActionHandlerReady() {} },
    'Microsoft.AppRuntime.AppRuntimeService': {
      GetAppRuntimeState: () => (this.isPaneShown ? 'Visible' : 'Background'),
      SetAppRuntimeState: (state) => this.showPane(state === 'Visible'),
    },
    'Microsoft.ExcelServices.CustomFunctions': {
      _SetOsfControlContainerReadyForCustomFunctions: () => this.#onFunctionsReady(),
      SetInvocationArrayResults: (results) => {
        for (const [id, succeeded, value, code] of results) {
          const error = { 1: '#N/A', 6: '#NUM!' }[code] ?? '#VALUE!';
          this.#invocations.get(id)(succeeded ? { value } : { error, message: value });
        }
      },
    },
  };
}
