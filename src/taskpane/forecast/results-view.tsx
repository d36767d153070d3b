import { useMemo, useState, type ReactElement } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import { formatGrowth } from '../../report/forecast/explain.ts';
import { byGrowth, type MethodRun } from '../../report/forecast/method-sheet.ts';
import { seriesTitle } from '../../report/forecast/timeline.ts';
import type { Dataset } from '../../series/dataset.ts';
import { elementLookup } from '../../series/select.ts';
import { ChoiceField } from '../components/fields.tsx';
import { Group, Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { RankedList } from '../components/ranked-list.tsx';
import { useResultStatus } from '../session/hooks.ts';
import { SeriesView } from './series-view.tsx';
import type { Runs } from './use-runs.ts';

/** The forecasts that the pane holds: one method at a time, and one series of it in full. */
export function ResultsView({ dataset, runs }: { dataset: Dataset; runs: Runs }): ReactElement {
  const latest = runs.held.at(-1)!;
  const [picked, setPicked] = useState<{ name: string; over: string }>();
  const [chosenTitle, setChosenTitle] = useState<string>();
  // A pick holds until another method is run.
  const run: MethodRun =
    (picked?.over === latest.name && runs.held.find(({ name }) => name === picked.name)) || latest;
  const status = useResultStatus(run.name);
  const ranked = useMemo(() => byGrowth(run.forecasts), [run]);
  const chosen = ranked.find(({ result }) => seriesTitle(result) === chosenTitle) ?? ranked[0];
  const element = useMemo(
    () => elementLookup(dataset)(chosen.result.element),
    [dataset, chosen.result.element],
  );
  const refit = (): void => runs.run(METHODS.filter(({ name }) => name === run.name));
  const view = (
    <SeriesView
      key={seriesTitle(chosen.result)}
      result={chosen.result}
      element={element}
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
          <Hint>By overall growth, fastest first. Choose a row for its chart.</Hint>
          <RankedList
            label="Forecasts"
            items={ranked}
            rowOf={({ result, overallGrowth }) => ({
              title: result.element,
              detail: result.kpi,
              status: formatGrowth(overallGrowth),
            })}
            chosen={chosen}
            onChoose={({ result }) => setChosenTitle(seriesTitle(result))}
          >
            {view}
          </RankedList>
        </>
      )}
      {status === 'stale' && (
        <Notice intent="warning">The {run.name} sheet is stale: its inputs have changed. Run again.</Notice>
      )}
    </Group>
  );
}
