import type { ReactElement } from 'react';
import { stepsInYear } from '../../capacity/options.ts';
import { planningStep } from '../../forecast/element/order.ts';
import type { Pack } from '../../kpi/pack.ts';
import { readsUnits } from '../../kpi/packs/index.ts';
import type { Dataset } from '../../series/dataset.ts';
import { describeStep } from '../../series/time.ts';
import { Choice } from '../components/choice.tsx';
import { Pair, Stack } from '../components/layout.tsx';
import { METHOD_CHOICES } from '../forecast/choices.ts';
import { CleaningChoices } from '../forecast/cleaning-choices.tsx';
import { usePane } from '../session/hooks.ts';

export function RankingSettings({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  const sheets = usePane((state) => state.sheets).flatMap(({ name, result }) => (result ? [] : name));
  const step = planningStep(dataset.grid.step);
  const steps = step.count === 1 ? `${step.unit}s` : `steps of ${describeStep(step)}`;
  return (
    <Stack>
      <Pair>
        <Choice name="horizon" label={`Horizon, ${steps}`} usual={stepsInYear(step)} />
        <Choice name="leadTime" />
        <Choice name="daysOver" />
        <Choice name="method" offers={METHOD_CHOICES} />
      </Pair>
      <CleaningChoices />
      {readsUnits(pack) && (
        <Choice
          name="unitSheet"
          hint="With a row for each unit: time, element, unit type, unit id and its loads"
          offers={[['', 'None'], ...sheets]}
        />
      )}
      {pack.kpis.length > 0 && <Choice name="period" hint="3600 for a daily export of the busy hour" />}
    </Stack>
  );
}
