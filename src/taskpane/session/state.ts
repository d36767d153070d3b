import { createStore, type StoreApi } from 'zustand/vanilla';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { counted } from '../../common/text.ts';
import type { ReadResult } from '../../import/summary.ts';
import type { Progress } from '../../jobs/job.ts';
import type { RowValues } from '../../report/read-back.ts';
import type { Skipped } from '../../series/dataset.ts';
import { describeSkipped } from '../../series/skip.ts';
import type { SettingsSheet } from '../../workbook/settings-sheet.ts';
import type { SheetInfo } from '../../workbook/sheet-names.ts';
import type { ShownProgress } from './paced-progress.ts';

export type TabId = 'data' | 'forecast' | 'capacity' | 'plan' | 'hotspots' | 'sleep';

export type DataState =
  | { status: 'reading'; progress?: Progress; earlier?: ReadResult }
  | { status: 'ready'; read: ReadResult; fingerprint: string }
  /** The error's code is `empty` where there is nothing to read yet. `earlier` outlives only a fault of the host. */
  | { status: 'failed'; error: HeadroomError; earlier?: ReadResult };

/** The data last read, which the tabs go on showing while it is read again. */
export function shownData(data: DataState): ReadResult | undefined {
  return data.status === 'ready' ? data.read : data.earlier;
}

export interface Message {
  intent: 'success' | 'info' | 'warning' | 'error';
  text: string;
  retry?: () => void;
  offersReload?: boolean;
}

export interface PaneState {
  /** False until the workbook's settings are in. */
  opened: boolean;
  hasFailedToOpen?: boolean;
  tab: TabId;
  /** The planner has clicked a tab, so the pane does not pick one when it has opened. */
  isTabChosen?: boolean;
  /** The tab that has been asked to run as soon as it shows. */
  runRequest?: TabId;
  sections: Record<string, unknown>;
  settingsSheet: SettingsSheet;
  /** The Settings sheet as the last edit in the pane left it. */
  paneEdit?: SettingsSheet;
  /** What has vanished from Settings. Unlike a message, it stays until the planner has seen it. */
  loss?: string;
  sheets: SheetInfo[];
  /** The results whose inputs have changed since they were made. */
  stale: string[];
  /** The row of a ranking that is selected on its sheet, until one is chosen in the pane. */
  selectedRow?: { tab: TabId; values: RowValues };
  data: DataState;
  activity?: ShownProgress & { cancel(): void; followsEdit: boolean };
  message?: Message;
}

export type PaneStore = StoreApi<PaneState>;

export function createPaneStore(): PaneStore {
  return createStore<PaneState>(() => ({
    opened: false,
    tab: 'data',
    sections: {},
    settingsSheet: { name: 'Settings', rows: [] },
    sheets: [],
    stale: [],
    data: { status: 'reading' },
  }));
}

export function asHeadroomError(error: unknown): HeadroomError {
  return error instanceof HeadroomError
    ? error
    : new HeadroomError('host', `Something went wrong: ${messageOf(error)}`, 'crash');
}

/** A bug, a dead worker, or code that could not be fetched: a fresh page may mend it. */
export function isCrash({ code }: HeadroomError): boolean {
  return code === 'crash';
}

/** A fault of the host may pass, as when a cell was being edited, so its message offers `retry`. */
export function showFailure(store: PaneStore, error: unknown, retry?: () => void): void {
  const fault = asHeadroomError(error);
  const { kind, message } = fault;
  store.setState({
    message:
      kind === 'cancelled'
        ? { intent: 'info', text: 'Cancelled. Earlier results are whole, or marked on their sheet.' }
        : {
            intent: 'error',
            text: message,
            retry: kind === 'host' ? retry : undefined,
            offersReload: isCrash(fault),
          },
  });
}

/** A series that met a bug is no mere note, though the others have finished. */
export function bugMessage(skipped: readonly Skipped[]): Message | undefined {
  const failed = skipped.filter(({ bug }) => bug);
  if (failed.length === 0) return undefined;
  const text = `${counted(failed.length, 'series', 'series')} met a bug in Headroom; the others are finished. Please report this: ${describeSkipped(failed[0])}`;
  return { intent: 'error', text };
}
