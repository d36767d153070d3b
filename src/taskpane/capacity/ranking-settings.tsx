import type { ReactElement } from 'react';
import { DEFAULT_LEAD_DAYS, LONGEST_RULE_DAYS, stepsInYear } from '../../capacity/options.ts';
import { planningStep } from '../../forecast/element/order.ts';
import { METHODS } from '../../forecast/methods.ts';
import type { Pack } from '../../kpi/pack.ts';
import { readsUnits } from '../../kpi/packs/index.ts';
import type { Dataset } from '../../series/dataset.ts';
import { describeStep } from '../../series/time.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Pair, Stack } from '../components/layout.tsx';
import { usePane, useSection } from '../session/hooks.ts';
import { CAPACITY_SECTION } from './choices.ts';

export function RankingSettings({ dataset, pack }: { dataset: Dataset; pack: Pack }): ReactElement {
  const [choices, choose] = useSection(CAPACITY_SECTION);
  const { daysOver, daysOf, unitSheet } = CAPACITY_SECTION.defaults;
  const sheets = usePane((state) => state.sheets)
    .filter(({ result }) => !result)
    .map(({ name }) => name);
  const step = planningStep(dataset.grid.step);
  return (
    <Stack>
      <Pair>
        <NumberField
          label={`Horizon, ${step.count === 1 ? `${step.unit}s` : `steps of ${describeStep(step)}`}`}
          value={choices.horizon}
          placeholder={String(stepsInYear(step))}
          min={1}
          whole
          onChange={(horizon) => choose({ horizon })}
        />
        <NumberField
          label="Lead time, days"
          value={choices.leadDays}
          min={0}
          whole
          onChange={(days) => choose({ leadDays: days ?? DEFAULT_LEAD_DAYS })}
        />
      </Pair>
      <Pair>
        <NumberField
          label="Days over"
          value={choices.daysOver}
          min={1}
          max={LONGEST_RULE_DAYS}
          whole
          onChange={(days) => choose({ daysOver: days ?? daysOver })}
        />
        <NumberField
          label="Out of, days"
          value={choices.daysOf}
          min={1}
          max={LONGEST_RULE_DAYS}
          whole
          onChange={(days) => choose({ daysOf: days ?? daysOf })}
        />
      </Pair>
      <ChoiceField
        label="Forecasting method"
        value={choices.method}
        choices={METHODS.map(({ id, name }) => [id, name] as const)}
        onChange={(method) => choose({ method })}
      />
      {readsUnits(pack) && (
        <ChoiceField
          label="Sheet of unit loads"
          hint="With a row for each unit: time, element, unit type, unit id and its loads"
          value={choices.unitSheet}
          choices={[['', 'None'], ...new Set([unitSheet, choices.unitSheet || unitSheet, ...sheets])]}
          onChange={(name) => choose({ unitSheet: name })}
        />
      )}
      {pack.kpis.length > 0 && (
        <NumberField
          label="Seconds that a row covers"
          hint="Empty for the whole step; 3600 for a daily export of the busy hour"
          value={choices.periodSeconds}
          min={1}
          onChange={(periodSeconds) => choose({ periodSeconds })}
        />
      )}
    </Stack>
  );
}
