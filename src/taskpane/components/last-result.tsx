// Results live in sheets. This is how every tab shows one that it has not made in this sitting.
import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import type { Cell } from '../../import/cells.ts';
import { elementTable, tableTitled, type RowValues } from '../../report/read-back.ts';
import { readRows } from '../../workbook/read-cells.ts';
import { useSection, useSession } from '../session/hooks.ts';
import { RESULTS_SECTION } from '../session/result-sheets.ts';
import { Group, Hint } from './layout.tsx';
import { RankedList, type RankedRow } from './ranked-list.tsx';

/** Enough for the list, and for ten years of a chart's days. A row further down shows when it is selected. */
const MOST_ROWS = 4000;
const NO_CELLS: Cell[][] = [];
const NAME_KEYS = ['element', 'kpi', 'label', 'upgrade'] as const;

type Named = Partial<Record<(typeof NAME_KEYS)[number], string>> & { rank?: number };

/** The cells of one of Headroom's sheets: none if there is no such result, and undefined until they are read. */
export function useResultCells(result: string, mostRows = MOST_ROWS): Cell[][] | undefined {
  const session = useSession();
  const record = useSection(RESULTS_SECTION)[0].records.find((each) => each.result === result);
  const [read, setRead] = useState<{ record: unknown; cells: Cell[][] }>();
  useEffect(() => {
    if (!record) return;
    void session.attempt(async () => {
      const sheet = (await session.workbook.listSheets()).find((each) => each.result === record.result);
      setRead({ record, cells: sheet ? await readRows(session.workbook, sheet.name, 0, mostRows) : [] });
    });
  }, [session, record, mostRows]);
  if (!record) return NO_CELLS;
  return read?.record === record ? read.cells : undefined;
}

/** A result's sheet, and its table as its column list reads it: by rank, however the planner has sorted it. */
export function useStoredResult<Row extends Named>(
  result: string,
  columns: { read(values: RowValues): Row },
  title?: string,
): { cells: Cell[][]; rows: Row[] } {
  const cells = useResultCells(result) ?? NO_CELLS;
  return useMemo(() => {
    const rows = (title ? tableTitled(cells, title) : elementTable(cells))?.rows.map(columns.read) ?? [];
    return { cells, rows: rows.sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0)) };
  }, [cells, columns, title]);
}

interface LastResultProps<Row> {
  title: string;
  sheet: string;
  rows: readonly Row[];
  /** The row that is selected on one of the tab's sheets; empty if none is. */
  selected: Row;
  rowOf(row: Row): RankedRow;
  /** Shown under the chosen row. */
  detailsOf?(row: Row): ReactNode;
  /** Shown above the list. */
  children?: ReactNode;
}

export function LastResult<Row extends Named>(props: LastResultProps<Row>): ReactElement | null {
  const { title, sheet, rows, selected, rowOf, detailsOf, children } = props;
  const stamp = useSession().results.recordOf(sheet)?.stamp;
  const [choice, setChoice] = useState<Row>();
  if (rows.length === 0) return null;
  const wanted = selected.element === undefined ? (choice ?? rows[0]) : selected;
  const listed = rows.includes(wanted)
    ? wanted
    : rows.find((row) => NAME_KEYS.every((key) => row[key] === (wanted[key] ?? row[key])));
  const chosen = listed ?? (wanted.rank === undefined ? rows[0] : wanted);
  return (
    <Group title={title}>
      {children}
      {stamp && <Hint>{stamp}</Hint>}
      <RankedList<Row>
        label={title}
        items={rows.includes(chosen) ? rows : [...rows, chosen]}
        rowOf={(row) => ({ ...rowOf(row), rank: row.rank })}
        chosen={chosen}
        onChoose={setChoice}
      >
        {detailsOf?.(chosen)}
      </RankedList>
    </Group>
  );
}
