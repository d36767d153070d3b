import { Body1Strong } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { StoredRow } from '../../report/column-list.ts';
import { textTitled } from '../../report/read-back.ts';
import { CELL_COLUMNS, WINDOW_COLUMNS } from '../../report/sleep-columns.ts';
import { CELLS_TITLE, SAVING_TITLE, SLEEP_SHEETS } from '../../report/sleep-sheets.ts';
import { tableOf } from '../../report/table.ts';
import { LastResult, useStoredResult } from '../components/last-result.tsx';
import { Hint } from '../components/layout.tsx';
import { TableView } from '../components/table-view.tsx';
import { useSelectedRow } from '../session/hooks.ts';
import { cellRow } from './sleep-results.tsx';

const [CELLS_SHEET, WINDOWS_SHEET] = SLEEP_SHEETS;

/** The schedule of an earlier sitting, as its sheets hold it. */
export function LastSleep(): ReactElement {
  // By its title, since release 1.0 kept the table beside a map.
  const { cells, rows } = useStoredResult(CELLS_SHEET, CELL_COLUMNS, CELLS_TITLE);
  const { rows: windows } = useStoredResult(WINDOWS_SHEET, WINDOW_COLUMNS);
  const [saving, ...notes] = textTitled(cells, SAVING_TITLE).split(/(?<=\.) /);

  function windowsOf({ element, windows: count = 0 }: StoredRow<typeof CELL_COLUMNS>): ReactElement | null {
    if (count === 0) return null;
    const own = windows.filter((window) => window.element === element);
    if (own.length < count) return <Hint>Its windows are on the {WINDOWS_SHEET} sheet.</Hint>;
    const [off, on] = WINDOW_COLUMNS.headers(['start', 'end']);
    const table = tableOf(`Windows of ${element}`, own, [
      [off, 'datetime', ({ start }) => start],
      [on, 'datetime', ({ end }) => end],
    ]);
    return <TableView table={table} />;
  }

  return (
    <LastResult
      title="Last saving"
      sheet={CELLS_SHEET}
      rows={rows}
      selected={CELL_COLUMNS.read(useSelectedRow('sleep'))}
      rowOf={cellRow}
      detailsOf={windowsOf}
    >
      <Body1Strong>{saving}</Body1Strong>
      <Hint>{notes.join(' ')}</Hint>
    </LastResult>
  );
}
