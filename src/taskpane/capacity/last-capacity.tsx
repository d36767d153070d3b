import { Spinner } from '@fluentui/react-components';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { Status } from '../../capacity/exhaustion.ts';
import { messageOf } from '../../common/errors.ts';
import type { Cell } from '../../import/cells.ts';
import { CAPACITY_SHEET, URGENT_SHEET } from '../../report/capacity/capacity-sheet.ts';
import { storedChart } from '../../report/capacity/stored-chart.ts';
import { describeLevel, STATUS_TONES } from '../../report/capacity/wording.ts';
import type { RowValues } from '../../report/read-back.ts';
import { formatDate } from '../../series/time.ts';
import { ChartView } from '../components/chart-view.tsx';
import { LastRanking, useResultCells } from '../components/last-ranking.tsx';
import { Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import type { RankedRow } from '../components/ranked-list.tsx';
import { useResultStatus, useSession } from '../session/hooks.ts';
import { createPaneJob } from '../session/pane-job.ts';
import { ResourceView } from './resource-view.tsx';
import { rankingOf, type RankedNetwork } from './run-capacity.ts';

function rowOf({ Element, Resource, Status, Likely, Now, Threshold, Unit, Checks }: RowValues): RankedRow {
  const status = String(Status).toLowerCase() as Status;
  const level = { current: Number(Now), threshold: Number(Threshold), unit: String(Unit ?? '') };
  const parts = [
    Likely && `${status === 'already over' ? 'Since' : 'Likely'} ${formatDate(Number(Likely))}`,
    Resource && describeLevel({ ...level, label: String(Resource), isTrigger: typeof Now !== 'number' }),
    Checks && `⚠ ${Checks}`,
  ];
  return {
    title: String(Element),
    detail: parts.filter(Boolean).join(' · '),
    status: String(Status),
    tone: STATUS_TONES[status],
  };
}

/** The sheets hold the numbers of the most urgent charts only. Any other is worked out, for its element alone. */
function WorkedOut({ element, resource }: { element: string; resource: unknown }): ReactElement {
  const session = useSession();
  const [outcome, setOutcome] = useState<RankedNetwork | string>();
  useEffect(() => {
    const stopping = new AbortController();
    rankingOf(session, createPaneJob(session, { pool: session.pool, signal: stopping.signal }), {
      elements: [element],
    })
      .then((ranked) => ({ ...ranked, details: [] }), messageOf)
      .then((result) => stopping.signal.aborted || setOutcome(result));
    return () => stopping.abort();
  }, [session, element]);
  if (!outcome) return <Spinner size="tiny" label="Drawing" />;
  if (typeof outcome === 'string') return <Notice intent="error">{outcome}</Notice>;
  const own = outcome.ranking.resources.filter((each) => each.element === element);
  return <ResourceView ranked={outcome} resource={own.find(({ label }) => label === resource) ?? own[0]} />;
}

function Details({
  row,
  cells,
  urgent,
}: {
  row: RowValues;
  cells: Cell[][];
  urgent: Cell[][];
}): ReactElement {
  const isStale = useResultStatus(CAPACITY_SHEET) === 'stale';
  const [element, resource] = [String(row.Element), String(row.Resource)];
  // Release 1.0 kept the charts beside the ranking.
  const chart = useMemo(
    () => storedChart(urgent, element, resource) ?? storedChart(cells, element, resource),
    [urgent, cells, element, resource],
  );
  if (!chart)
    return isStale ? (
      <Hint>Run again for its chart.</Hint>
    ) : (
      <WorkedOut key={element} element={element} resource={resource} />
    );
  return (
    <Stack>
      {typeof row['Order by'] === 'number' && <Hint>Order by {formatDate(row['Order by'])}.</Hint>}
      {row.Notes && <Hint>{row.Notes}</Hint>}
      <ChartView chart={chart} />
    </Stack>
  );
}

/** What the Capacity tab shows until it has ranked the network itself. */
export function LastCapacity(): ReactElement {
  const urgent = useResultCells(URGENT_SHEET);
  return (
    <LastRanking
      tab="capacity"
      sheet={CAPACITY_SHEET}
      rowOf={rowOf}
      detailsOf={(row, cells) => urgent && <Details row={row} cells={cells} urgent={urgent} />}
    />
  );
}
