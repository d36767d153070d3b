import { Body1Strong } from '@fluentui/react-components';
import { useMemo, useState, type ReactElement } from 'react';
import { counted, formatNumber } from '../../common/text.ts';
import type { Order, Plan } from '../../plans/plan.ts';
import { checkTitles } from '../../report/checks.ts';
import { ORDER_COLUMNS, YES, type StoredOrder } from '../../report/plan/columns.ts';
import { curveChart, PLAN_SHEET, quarterTable, scenarioTable } from '../../report/plan/plan-sheet.ts';
import { describeOrder, labelsOf, planCaveats, planSentence } from '../../report/plan/wording.ts';
import { subtitleOf } from '../../report/read-back.ts';
import { describeSkipped } from '../../series/skip.ts';
import { formatDate } from '../../series/time.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Checks } from '../components/checks.tsx';
import { LastResult, useStoredResult } from '../components/last-result.tsx';
import { Fold, Folds, Group, Hint, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { TableView } from '../components/table-view.tsx';
import { useSelectedRow } from '../session/hooks.ts';

const MOST_SKIPPED = 10;

type Brief = Pick<Order, 'element' | 'upgrade' | 'cost' | 'funded' | 'quarter' | 'orderBy' | 'daysLate'>;

function rowOf(
  { element, upgrade, cost, funded, quarter, orderBy, daysLate }: Brief,
  checks: string,
): RankedRow {
  const parts = [
    `${upgrade}, ${formatNumber(cost)}`,
    funded && `order by ${formatDate(orderBy)}`,
    funded && daysLate > 0 && `${counted(daysLate, 'day')} late`,
    checks && `⚠ ${checks}`,
  ];
  return {
    title: element,
    detail: parts.filter(Boolean).join(' · '),
    status: funded ? quarter : 'Not funded',
    tone: !funded ? 'bad' : daysLate > 0 ? 'warning' : 'good',
  };
}

function Orders({ plan }: { plan: Plan }): ReactElement {
  const [choice, setChoice] = useState<Order>();
  const row = ORDER_COLUMNS.read(useSelectedRow('plan'));
  const selected = plan.orders.find(
    ({ element, upgrade }) => element === row.element && upgrade === (row.upgrade ?? upgrade),
  );
  const chosen = selected ?? plan.orders.find((order) => order === choice);
  return (
    <Group title="Orders">
      <RankedList
        label="Orders"
        items={plan.orders}
        rowOf={(order) => rowOf(order, checkTitles(order.checks))}
        chosen={chosen}
        onChoose={(order) => setChoice(order === chosen ? undefined : order)}
      >
        {chosen && (
          <Stack>
            <Hint>{describeOrder(chosen, labelsOf(plan)(chosen.kpi))}</Hint>
            <Checks checks={chosen.checks} />
          </Stack>
        )}
      </RankedList>
    </Group>
  );
}

/** The answer in words, which goes above everything else. */
export function PlanSummary({ plan }: { plan: Plan }): ReactElement {
  const caveats = planCaveats(plan).join(' ');
  return (
    <section aria-label="The plan in brief">
      <Body1Strong block>{planSentence(plan)}</Body1Strong>
      {caveats && <Hint>{caveats}</Hint>}
    </section>
  );
}

export function PlanView({ plan }: { plan: Plan }): ReactElement {
  const { ranking, notes, orders, curve, scenarios } = plan;
  const chart = useMemo(() => curveChart(plan), [plan]);
  const skipped = ranking.skipped.map(describeSkipped);
  const forecastNotes = [...ranking.notes, ...skipped.slice(0, MOST_SKIPPED)];
  return (
    <Stack>
      {notes.length > 0 && <Notice intent="info">{notes.join(' ')}</Notice>}
      {orders.length > 0 && <Orders plan={plan} />}
      {curve.length > 0 && <ChartView chart={chart} height={170} />}
      <Folds>
        <Fold title="Spend by quarter">
          <TableView table={quarterTable(plan)} />
        </Fold>
        {scenarios.length > 1 && (
          <Fold title="Scenarios side by side">
            <TableView table={scenarioTable(plan)} />
          </Fold>
        )}
        {forecastNotes.length > 0 && (
          <Fold title={`${counted(ranking.notes.length + skipped.length, 'note')} on the forecasts`}>
            {forecastNotes.map((note, i) => (
              <Hint key={i}>{note}</Hint>
            ))}
            {skipped.length > MOST_SKIPPED && <Hint>The sheet lists all that was left out.</Hint>}
          </Fold>
        )}
      </Folds>
    </Stack>
  );
}

function storedRowOf(order: StoredOrder): RankedRow {
  const {
    element = '',
    upgrade = '',
    cost = 0,
    quarter = '',
    orderBy = NaN,
    daysLate = 0,
    checks = '',
  } = order;
  const funded = order.funded === YES && !Number.isNaN(orderBy);
  return rowOf({ element, upgrade, cost, funded, quarter, orderBy, daysLate }, checks);
}

/** The plan of an earlier sitting, as the sheet holds it. */
export function LastPlan(): ReactElement {
  const { cells, rows } = useStoredResult(PLAN_SHEET, ORDER_COLUMNS);
  const selected = ORDER_COLUMNS.read(useSelectedRow('plan'));
  const summary = <Body1Strong>{subtitleOf(cells)}</Body1Strong>;
  if (rows.length === 0) return <>{cells.length > 0 && summary}</>;
  return (
    <LastResult title="Last plan" sheet={PLAN_SHEET} rows={rows} selected={selected} rowOf={storedRowOf}>
      {summary}
    </LastResult>
  );
}
