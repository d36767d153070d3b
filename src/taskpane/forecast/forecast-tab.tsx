import { Button } from '@fluentui/react-components';
import { PlayRegular } from '@fluentui/react-icons';
import type { ReactElement } from 'react';
import { METHODS } from '../../forecast/methods.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ADJUSTMENTS_TABLE } from '../../study/tables/assumption-tables.ts';
import { Fold, Folds, Group, Row, Stack } from '../components/layout.tsx';
import { TableEditor } from '../components/table-editor.tsx';
import { AssumptionsForm } from '../network/assumptions-form.tsx';
import { useBusy, useRunRequest } from '../session/hooks.ts';
import { CleaningChoices } from './cleaning-choices.tsx';
import { spellOutAdjustment } from './growth-unit.ts';
import { HistoryPreview } from './history-preview.tsx';
import { LastForecast } from './last-forecast.tsx';
import { MethodList } from './method-list.tsx';
import { ResultsView } from './results-view.tsx';
import { SeriesChoice } from './series-choice.tsx';
import { useNetwork } from './use-network.ts';
import { useRuns } from './use-runs.ts';

/** Each of the other methods is there to be run by itself. */
const COMPARED = METHODS.filter(({ group }) => group === 'auto' || group === 'classical');

export default function ForecastTab({ dataset }: { dataset: Dataset }): ReactElement {
  const network = useNetwork(dataset);
  const runs = useRuns();
  const isBusy = useBusy();
  useRunRequest('forecast', () => runs.run());
  return (
    <Stack>
      <SeriesChoice network={network} />
      <Row>
        <Button
          appearance="primary"
          icon={<PlayRegular />}
          disabledFocusable={isBusy}
          onClick={() => runs.run()}
        >
          Run
        </Button>
      </Row>
      {runs.held.length > 0 ? (
        <ResultsView runs={runs} />
      ) : (
        <LastForecast runs={runs}>
          <HistoryPreview network={network} />
        </LastForecast>
      )}
      <Group title="Methods">
        <MethodList groups={['auto', 'classical']} runs={runs} />
        <Row>
          <Button size="small" disabledFocusable={isBusy} onClick={() => runs.run(COMPARED)}>
            Run all
          </Button>
          <Button size="small" disabledFocusable={isBusy} onClick={runs.resetAll}>
            Reset all
          </Button>
        </Row>
      </Group>
      <Folds>
        <Fold title="More methods">
          <Group title="Statistical">
            <MethodList groups={['statistical']} runs={runs} />
          </Group>
          <Group title="Neural and hybrid">
            <MethodList groups={['neural']} runs={runs} />
          </Group>
          <Group title="Benchmarks">
            <MethodList groups={['benchmark']} runs={runs} />
          </Group>
        </Fold>
        <Fold title="Outliers and season">
          <CleaningChoices />
        </Fold>
        <Fold title="Growth, holidays and events">
          <AssumptionsForm />
        </Fold>
        <Fold title="All adjustments">
          <TableEditor table={ADJUSTMENTS_TABLE} noun="adjustment" spellOut={spellOutAdjustment} />
        </Fold>
      </Folds>
    </Stack>
  );
}
