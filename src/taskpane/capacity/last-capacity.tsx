import { Spinner } from '@fluentui/react-components';
import { useCallback, useMemo, type ReactElement } from 'react';
import type { Status } from '../../capacity/exhaustion.ts';
import type { Cell } from '../../import/cells.ts';
import { CAPACITY_SHEET, URGENT_SHEET } from '../../report/capacity/capacity-sheet.ts';
import { RANKING_COLUMNS } from '../../report/capacity/columns.ts';
import { describeLevel, STATUS_TONES } from '../../report/capacity/wording.ts';
import type { StoredRow } from '../../report/column-list.ts';
import { storedChart } from '../../report/stored-chart.ts';
import { formatDate } from '../../series/time.ts';
import { ChartView } from '../components/chart-view.tsx';
import { LastResult, useResultCells, useStoredResult } from '../components/last-result.tsx';
import { Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import type { RankedRow } from '../components/ranked-list.tsx';
import { useWorkedOut } from '../components/use-worked-out.ts';
import { useResultStatus, useSelectedRow } from '../session/hooks.ts';
import type { PaneJob } from '../session/pane-job.ts';
import type { Session } from '../session/session.ts';
import { ResourceView } from './resource-view.tsx';
import { rankingOf } from './run-capacity.ts';

type StoredResource = StoredRow<typeof RANKING_COLUMNS>;

function rowOf(row: StoredResource): RankedRow {
  const { element = '', label, status: words = '', likely, current, threshold = NaN, unit, checks } = row;
  const status = words.toLowerCase() as Status;
  const parts = [
    likely && `${status === 'already over' ? 'Since' : 'Likely'} ${formatDate(likely)}`,
    label &&
      (current === undefined ? label : describeLevel({ label, current, threshold, unit, isTrigger: false })),
    checks && `⚠ ${checks}`,
  ];
  return {
    title: element,
    detail: parts.filter(Boolean).join(' · '),
    status: words,
    tone: STATUS_TONES[status],
  };
}

/** The sheets hold the numbers of the most urgent charts only. Any other is worked out, for its element alone. */
function WorkedOut({ element, label }: { element: string; label?: string }): ReactElement {
  const outcome = useWorkedOut(
    useCallback(
      async (session: Session, job: PaneJob) => ({
        ...(await rankingOf(session, job, { elements: [element] })),
        details: [],
      }),
      [element],
    ),
  );
  if (!outcome) return <Spinner size="tiny" label="Drawing" />;
  if (typeof outcome === 'string') return <Notice intent="error">{outcome}</Notice>;
  const own = outcome.ranking.resources.filter((each) => each.element === element);
  return <ResourceView ranked={outcome} resource={own.find((each) => each.label === label) ?? own[0]} />;
}

function Details({
  row,
  cells,
  urgent,
}: { row: StoredResource } & Record<'cells' | 'urgent', Cell[][]>): ReactElement {
  const isStale = useResultStatus(CAPACITY_SHEET) === 'stale';
  const { element = '', label, orderBy, notes } = row;
  const title = `${element} · ${label}`;
  // Release 1.0 kept the charts beside the ranking.
  const chart = useMemo(
    () => storedChart(urgent, title) ?? storedChart(cells, title),
    [urgent, cells, title],
  );
  if (!chart)
    return isStale ? (
      <Hint>Run again for its chart.</Hint>
    ) : (
      <WorkedOut key={element} element={element} label={label} />
    );
  return (
    <Stack>
      {orderBy !== undefined && <Hint>Order by {formatDate(orderBy)}.</Hint>}
      {notes && <Hint>{notes}</Hint>}
      <ChartView chart={chart} />
    </Stack>
  );
}

/** What the Capacity tab shows until it has ranked the network itself. */
export function LastCapacity(): ReactElement {
  const { cells, rows } = useStoredResult(CAPACITY_SHEET, RANKING_COLUMNS);
  const urgent = useResultCells(URGENT_SHEET);
  return (
    <LastResult
      title="Last ranking"
      sheet={CAPACITY_SHEET}
      rows={rows}
      selected={RANKING_COLUMNS.read(useSelectedRow('capacity'))}
      rowOf={rowOf}
      detailsOf={(row) => urgent && <Details row={row} cells={cells} urgent={urgent} />}
    />
  );
}
