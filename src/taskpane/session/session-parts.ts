import type { FitMemory } from '../../jobs/fit-memory.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import type { DataKeeper } from './data-keeper.ts';
import type { ResultSheets } from './result-sheets.ts';
import type { SavedChoices } from './saved-choices.ts';
import type { PaneStore } from './state.ts';

/** What the code that a session itself calls sees of it. */
export interface SessionParts {
  readonly store: PaneStore;
  readonly memory: FitMemory;
  readonly workbook: Workbook;
  readonly choices: SavedChoices;
  readonly data: DataKeeper;
  readonly results: ResultSheets;
}
