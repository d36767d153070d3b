import type { InputListener, RowListener } from '../workbook.ts';
import { supportsExcelApi, type Batch } from './batch.ts';
import { readDirectory, type ExcelSheet } from './directory.ts';

const MOST_RETRIES = 8;
const RETRY_MILLISECONDS = 250;

export interface Watch {
  /** While paused, it asks nothing of Excel and tells of no edit. */
  setPaused(isPaused: boolean): void;
}

/**
 * Tells of every edit, addition and deletion of the planner's sheets, for as long as the pane lives. ExcelApi 1.7
 * has no event for the whole workbook, so each sheet is watched by itself. From 1.8 it tells of recalculations too.
 * On Headroom's sheets it tells of selections instead.
 */
export function watchSheets(batch: Batch, tell: InputListener, tellRow: RowListener): Watch {
  let known = new Map<string, ExcelSheet>();
  const watched = new Set<string>();
  const changed = new Set<string>();
  let started = false;
  let due = false;
  let paused = false;
  let failures = 0;

  async function look(context: Excel.RequestContext): Promise<void> {
    due = false;
    const { worksheets } = context.workbook;
    if (!started) {
      worksheets.onAdded.add(onEvent);
      worksheets.onDeleted.add(onEvent);
      await context.sync();
      started = true;
    }
    // Names are read afresh, since nothing tells of a rename.
    const sheets = await readDirectory(context);
    const fresh = sheets.filter((sheet) => !watched.has(keyOf(sheet)));
    const targets = fresh.map(({ id }) => worksheets.getItem(id).load('id'));
    await context.sync();
    targets.forEach((target, i) => {
      if (fresh[i].result !== undefined) return void target.onSelectionChanged.add(onSelection);
      target.onChanged.add(onEvent);
      if (supportsExcelApi('1.8')) target.onCalculated.add(onCalculated);
    });
    await context.sync();
    for (const sheet of fresh) watched.add(keyOf(sheet));

    const before = known;
    known = new Map(sheets.map((sheet) => [sheet.id, sheet]));
    for (const id of [...changed]) {
      const sheet = known.get(id) ?? before.get(id);
      // A sheet added since the directory was read is told of by the look that its event has asked for.
      if (sheet || !due) changed.delete(id);
      if (sheet && sheet.result === undefined) tell(sheet.name);
    }
  }

  function lookSoon(): void {
    if (due || paused) return;
    due = true;
    batch(look).then(
      () => (failures = 0),
      (error: unknown) => {
        due = false;
        // An edit that goes untold would leave results that are stale and do not say so.
        if (++failures <= MOST_RETRIES) setTimeout(lookSoon, RETRY_MILLISECONDS * failures ** 2);
        else console.warn('Excel did not let Headroom watch for edits.', error);
      },
    );
  }

  async function onEvent({ worksheetId }: { worksheetId: string }): Promise<void> {
    changed.add(worksheetId);
    lookSoon();
  }

  // Volatile formulas raise this after every write, so it must not ask anything of Excel.
  async function onCalculated({ worksheetId }: { worksheetId: string }): Promise<void> {
    const sheet = known.get(worksheetId);
    if (sheet && sheet.result === undefined) tell(sheet.name, true);
  }

  async function onSelection({
    worksheetId,
    address,
  }: Excel.WorksheetSelectionChangedEventArgs): Promise<void> {
    const { name = '', result } = known.get(worksheetId) ?? {};
    // Whole columns have no row.
    const row = /\d+/.exec(address.slice(address.lastIndexOf('!') + 1))?.[0];
    if (result !== undefined && row && !paused) tellRow({ name, result }, Number(row) - 1);
  }

  lookSoon();
  return {
    setPaused(isPaused) {
      if (paused === isPaused) return;
      paused = isPaused;
      if (paused || changed.size === 0) return;
      // At once, since a run may start before the look is done.
      for (const id of changed) void onCalculated({ worksheetId: id });
      lookSoon();
    },
  };
}

/** A sheet is watched anew if it turns out to be, or ceases to be, Headroom's. */
function keyOf({ id, result }: ExcelSheet): string {
  return `${id} ${result === undefined}`;
}
