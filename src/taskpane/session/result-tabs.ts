// Which tab a result sheet belongs to, and how the pane follows the planner from one to the other.
import { elementTable, NAME_HEADERS, rowValues, type RowValues } from '../../report/read-back.ts';
import { readRows } from '../../workbook/read-cells.ts';
import type { SessionParts } from './session-parts.ts';
import { START_SECTION } from './start-page.ts';
import type { TabId } from './state.ts';

/** By the main sheet's name. The methods' sheets are the Forecast tab's. */
const RESULT_TABS: Record<string, TabId> = {
  Capacity: 'capacity',
  Plan: 'plan',
  Review: 'plan',
  'Hot Spots': 'hotspots',
  Sleep: 'sleep',
};
/** An arrow key that is held down passes many rows. */
const SELECTION_PAUSE_MS = 150;
const HEADER_SEARCH_ROWS = 100;

function tabOf({ results, choices }: SessionParts, result: string): TabId | undefined {
  const main = results.recordOf(result)?.partOf ?? result;
  return choices.get(START_SECTION).methods.some(({ name }) => name === main)
    ? 'forecast'
    : RESULT_TABS[main];
}

export function lastRunTab(session: SessionParts): TabId | undefined {
  return session.results.records.map(({ result }) => tabOf(session, result)).findLast(Boolean);
}

/** Read from the sheet, since the planner may have sorted it. */
async function readRow(
  { workbook }: SessionParts,
  sheet: string,
  row: number,
): Promise<RowValues | undefined> {
  const top = await readRows(workbook, sheet, 0, Math.min(row + 1, HEADER_SEARCH_ROWS));
  const table = elementTable(top);
  if (!table || row < top.length) return table?.rows[row - table.headerRow - 1];
  const values = rowValues(table.headers, (await readRows(workbook, sheet, row, 1))[0]);
  return table.headerRow + table.rows.length === top.length - 1 && values[NAME_HEADERS.element]
    ? values
    : undefined;
}

/** Keeps `selectedRow` up to date, and opens the tab that can show it. Gives a function that stops it. */
export function followSelection(session: SessionParts): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = session.workbook.onRowSelected(({ name, result }, row) => {
    clearTimeout(timer);
    const tab = tabOf(session, result);
    if (!tab || session.store.getState().activity) return;
    const own = (timer = setTimeout(async () => {
      // The planner asked for nothing, so a failure is not worth a message.
      const values = await readRow(session, name, row).catch(() => undefined);
      if (values && timer === own) session.store.setState({ tab, selectedRow: { tab, values } });
    }, SELECTION_PAUSE_MS));
  });
  return () => {
    clearTimeout(timer);
    stop();
  };
}
