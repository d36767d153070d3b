import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Cell } from '../../import/cells.ts';
import { elementTable, type RowValues } from '../../report/read-back.ts';
import { readRows } from '../../workbook/read-cells.ts';
import { useSection, useSelectedRow, useSession } from '../session/hooks.ts';
import { RESULTS_SECTION } from '../session/result-sheets.ts';
import type { TabId } from '../session/state.ts';
import { Group, Hint } from './layout.tsx';
import { RankedList, type RankedRow } from './ranked-list.tsx';

/** Enough for the list, and for ten years of a chart's days. A row further down shows when it is selected. */
const MOST_ROWS = 4000;
const NO_CELLS: Cell[][] = [];

/** The cells of one of Headroom's sheets: none if there is no such result, and undefined until they are read. */
export function useResultCells(result: string): Cell[][] | undefined {
  const session = useSession();
  const record = useSection(RESULTS_SECTION)[0].records.find((each) => each.result === result);
  const [read, setRead] = useState<{ record: unknown; cells: Cell[][] }>();
  useEffect(() => {
    if (!record) return;
    void session.attempt(async () => {
      const sheet = (await session.workbook.listSheets()).find((each) => each.result === record.result);
      setRead({ record, cells: sheet ? await readRows(session.workbook, sheet.name, 0, MOST_ROWS) : [] });
    });
  }, [session, record]);
  if (!record) return NO_CELLS;
  return read?.record === record ? read.cells : undefined;
}

interface LastRankingProps {
  tab: TabId;
  sheet: string;
  rowOf(row: RowValues): RankedRow;
  /** Shown under the chosen row. `cells` are the sheet's. */
  detailsOf?(row: RowValues, cells: Cell[][]): ReactNode;
}

/** The ranking of an earlier sitting, as its sheet holds it. */
export function LastRanking({ tab, sheet, rowOf, detailsOf }: LastRankingProps): ReactElement | null {
  const cells = useResultCells(sheet);
  const stamp = useSession().results.recordOf(sheet)?.stamp;
  const selected = useSelectedRow(tab);
  const [choice, setChoice] = useState<RowValues>();
  const rows = useMemo(
    () => (cells && elementTable(cells)?.rows.toSorted((a, b) => Number(a.Rank) - Number(b.Rank))) ?? [],
    [cells],
  );
  if (!cells || rows.length === 0) return null;
  const wanted = selected ?? choice ?? rows[0];
  const listed = rows.find(
    ({ Element, Resource }) => Element === wanted.Element && Resource === (wanted.Resource ?? Resource),
  );
  const chosen = listed ?? ('Rank' in wanted ? wanted : rows[0]);
  return (
    <Group title="Last ranking">
      {stamp && <Hint>{stamp}</Hint>}
      <RankedList<RowValues>
        label="Last ranking"
        items={rows.includes(chosen) ? rows : [...rows, chosen]}
        rowOf={(row) => ({ ...rowOf(row), rank: Number(row.Rank) })}
        chosen={chosen}
        onChoose={setChoice}
      >
        {detailsOf?.(chosen, cells)}
      </RankedList>
    </Group>
  );
}
