import { Switch } from '@fluentui/react-components';
import { useMemo, type ReactElement } from 'react';
import { counted, formatNumber } from '../../common/text.ts';
import { LONGEST_HORIZON } from '../../forecast/check-request.ts';
import { METHODS } from '../../forecast/methods.ts';
import { defaultHorizon } from '../../forecast/request-text.ts';
import type { Dataset } from '../../series/dataset.ts';
import { describeStep, formatTime, timeAt } from '../../series/time.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Pair, Stack } from '../components/layout.tsx';
import { NamePicker } from '../components/name-picker.tsx';
import { useSection } from '../session/hooks.ts';
import { defaultHoldout, FORECAST_SECTION, methodOfKpi, selectionOf } from './choices.ts';

const METHOD_CHOICES = METHODS.map(({ id, name }) => [id, name] as const);

/** What to forecast, how far, and by which method. */
export function SeriesChoice({ dataset }: { dataset: Dataset }): ReactElement {
  const [choices, update] = useSection(FORECAST_SECTION);
  const { elements, kpis } = selectionOf(choices, dataset);
  const elementNames = useMemo(() => dataset.elements.map(({ name }) => name), [dataset]);
  const horizon = choices.horizon ?? defaultHorizon(dataset.grid.step);
  const holdout = choices.holdout ?? defaultHoldout(horizon, dataset);
  const lastTime = timeAt(
    dataset.grid,
    dataset.length - 1 + horizon - (choices.showsRealValues ? holdout : 0),
  );
  const withMethods = (names: readonly string[]): typeof choices.kpis =>
    names.map((name) => ({ name, method: methodOfKpi(choices, name).id }));

  const methodField = (kpi: string): ReactElement => (
    <ChoiceField
      key={kpi}
      label={kpis.length === 1 ? 'Method' : `Method for ${kpi}`}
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
        none={`All elements (${formatNumber(elementNames.length)})`}
        onChange={(chosen) => update({ elements: chosen })}
      />
      <NamePicker
        label="KPIs"
        multiple
        names={dataset.kpis}
        chosen={kpis}
        onChange={(chosen) => update({ kpis: withMethods(chosen) })}
      />
      <Pair>
        <NumberField
          label="Predictions"
          hint={`By ${describeStep(dataset.grid.step)}, to ${formatTime(lastTime, false)}`}
          value={horizon}
          min={1}
          max={LONGEST_HORIZON}
          whole
          onChange={(value) => update({ horizon: value })}
        />
        {kpis.length === 1 && methodField(kpis[0])}
      </Pair>
      {kpis.length > 1 && kpis.map(methodField)}
      <Switch
        label="Display real values"
        checked={choices.showsRealValues}
        onChange={(_, { checked }) => update({ showsRealValues: checked })}
      />
      {choices.showsRealValues && (
        <NumberField
          label="Points to hold back"
          hint={`The next run forecasts without the last ${counted(holdout, 'point')}, and draws them against the forecast.`}
          value={holdout}
          min={1}
          max={dataset.length - 1}
          whole
          onChange={(value) => update({ holdout: value })}
        />
      )}
    </Stack>
  );
}
