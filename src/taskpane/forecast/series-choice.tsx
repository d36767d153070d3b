import { useMemo, type ReactElement } from 'react';
import { counted, formatNumber } from '../../common/text.ts';
import { labelOf } from '../../kpi/pack.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { targetNames } from '../../network/targets.ts';
import { describeStep, formatTime, timeAt } from '../../series/time.ts';
import { Choice } from '../components/choice.tsx';
import { ChoiceField } from '../components/fields.tsx';
import { Pair, Stack } from '../components/layout.tsx';
import { NamePicker } from '../components/name-picker.tsx';
import { useChoices, useSection } from '../session/hooks.ts';
import {
  FORECAST_SECTION,
  forecastableKpis,
  METHOD_CHOICES,
  methodOfKpi,
  reachOf,
  selectionOf,
} from './choices.ts';

/** What to forecast, how far, and by which method. */
export function SeriesChoice({ network }: { network: PreparedNetwork }): ReactElement {
  const [choices, update] = useSection(FORECAST_SECTION);
  const [study] = useChoices();
  const { elements, kpis } = useMemo(() => selectionOf(choices, network), [choices, network]);
  const elementNames = useMemo(() => targetNames(network.elements), [network]);
  const labels = new Map(forecastableKpis(network).map((kpi) => [kpi.id, labelOf(kpi)]));
  const { step, horizon, holdout } = reachOf(study, network.model, kpis[0]);
  const lastTime = timeAt({ start: network.model.dataEnd, step }, horizon - 1 - holdout);
  const withMethods = (names: readonly string[]): typeof choices.kpis =>
    names.map((name) => ({ name, method: methodOfKpi(choices, name).id }));

  const methodField = (kpi: string): ReactElement => (
    <ChoiceField
      key={kpi}
      label={kpis.length === 1 ? 'Method' : `Method for ${labels.get(kpi)}`}
      value={methodOfKpi(choices, kpi).id}
      choices={METHOD_CHOICES}
      onChange={(method) =>
        update({ kpis: withMethods(kpis).map((each) => (each.name === kpi ? { ...each, method } : each)) })
      }
    />
  );

  return (
    <Stack>
      <NamePicker
        label="Element"
        names={elementNames}
        chosen={elements}
        none={`All elements (${formatNumber(network.elements.length)})`}
        onChange={(chosen) => update({ elements: chosen })}
      />
      <NamePicker
        label="KPIs"
        multiple
        names={[...labels.keys()]}
        labelOf={(id) => labels.get(id)!}
        chosen={kpis}
        onChange={(chosen) => update({ kpis: withMethods(chosen) })}
      />
      <Pair>
        <Choice
          name="predictions"
          hint={`By ${describeStep(step)}, to ${formatTime(lastTime, false)}`}
          usual={horizon}
        />
        {kpis.length === 1 && methodField(kpis[0])}
      </Pair>
      {kpis.length > 1 && kpis.map(methodField)}
      <Choice name="showsRealValues" />
      {study.showsRealValues && (
        <Choice
          name="holdout"
          hint={`The next run forecasts without the last ${counted(holdout, 'point')}, and draws them against the forecast.`}
          usual={holdout}
        />
      )}
    </Stack>
  );
}
