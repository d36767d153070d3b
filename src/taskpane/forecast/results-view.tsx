import { useMemo, useState, type ReactElement } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import { NETWORK } from '../../forecast/totals.ts';
import { checkTitles } from '../../report/checks.ts';
import { SUMMARY_COLUMNS } from '../../report/forecast/columns.ts';
import { byGrowth } from '../../report/forecast/method-sheet.ts';
import { totalChart } from '../../report/forecast/totals-sheet.ts';
import { formatGrowth } from '../../report/growth.ts';
import { ChartView } from '../components/chart-view.tsx';
import { ChoiceField } from '../components/fields.tsx';
import { Group, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList, type RankedRow } from '../components/ranked-list.tsx';
import { useResultStatus, useSelectedRow } from '../session/hooks.ts';
import { SeriesView } from './series-view.tsx';
import type { Runs } from './use-runs.ts';

function keyOf({ element, kpi }: { element?: string; kpi?: string }): string {
  return JSON.stringify([element, kpi]);
}

export function seriesRow(
  element: string,
  kpi: string,
  checks: string | undefined,
  growth: string,
): RankedRow {
  return { title: element, detail: checks ? `${kpi} · ⚠ ${checks}` : kpi, status: growth };
}

export function StaleNotice({ sheet }: { sheet: string }): ReactElement | null {
  if (useResultStatus(sheet) !== 'stale') return null;
  return <Notice intent="warning">The {sheet} sheet is stale: its inputs have changed. Run again.</Notice>;
}

/** The forecasts that the pane holds: one method at a time, and one series of it in full. */
export function ResultsView({ runs }: { runs: Runs }): ReactElement {
  const latest = runs.held.at(-1)!;
  const [picked, setPicked] = useState<{ name: string; over: string }>();
  const [chosenKey, setChosenKey] = useState<string>();
  // A pick holds until another method is run.
  const run = (picked?.over === latest.name && runs.held.find(({ name }) => name === picked.name)) || latest;
  const ranked = useMemo(() => byGrowth(run.forecasts), [run]);
  const row = SUMMARY_COLUMNS.read(useSelectedRow('forecast'));
  const key = row.element === undefined ? chosenKey : keyOf(row);
  const chosen = ranked.find(({ result }) => keyOf(result) === key) ?? ranked[0];
  const totalCharts = useMemo(
    () => (run.totals ?? []).filter(({ level }) => level === NETWORK.level).map(totalChart),
    [run],
  );
  const refit = (): void => runs.run(METHODS.filter(({ name }) => name === run.name));
  const view = (
    <SeriesView
      key={keyOf(chosen.result)}
      result={chosen.result}
      source={run.source}
      sheet={run.name}
      onRefit={refit}
    />
  );

  return (
    <Group title={`${run.name} forecast`}>
      {runs.held.length > 1 && (
        <ChoiceField
          label="Show"
          value={run.name}
          choices={runs.held.map(({ name }) => name)}
          onChange={(name) => setPicked({ name, over: latest.name })}
        />
      )}
      {ranked.length === 1 ? (
        view
      ) : (
        <>
          {totalCharts.map((chart) => (
            <ChartView key={chart.title} chart={chart} height={150} />
          ))}
          <Hint>By growth, fastest first. Choose a row for its chart.</Hint>
          <RankedList
            label="Forecasts"
            items={ranked}
            rowOf={({ result, growth, checks }) =>
              seriesRow(
                result.element,
                result.kpiName ?? result.kpi,
                checkTitles(checks),
                formatGrowth(growth),
              )
            }
            chosen={chosen}
            onChoose={({ result }) => setChosenKey(keyOf(result))}
          >
            {view}
          </RankedList>
        </>
      )}
      <StaleNotice sheet={run.name} />
    </Group>
  );
}
