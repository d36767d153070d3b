import { Checkbox } from '@fluentui/react-components';
import { useMemo, type ReactElement } from 'react';
import { MODEL_DESCRIPTIONS, MODEL_IDS } from '../../hotspots/models.ts';
import { HOTSPOT_DEFAULTS, LONGEST_HORIZON, LONGEST_WINDOW } from '../../hotspots/request.ts';
import { targetNames } from '../../network/targets.ts';
import type { Dataset } from '../../series/dataset.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Fold, Folds, Pair } from '../components/layout.tsx';
import { NamePicker } from '../components/name-picker.tsx';
import { useSection } from '../session/hooks.ts';
import { HOTSPOTS_SECTION } from './choices.ts';

/** `usualHotAbove` stands until the planner types a threshold. */
export function HotspotsForm({
  dataset,
  usualHotAbove,
}: {
  dataset: Dataset;
  usualHotAbove: number;
}): ReactElement {
  const [choices, update] = useSection(HOTSPOTS_SECTION);
  const names = useMemo(() => targetNames(dataset.elements), [dataset]);
  return (
    <>
      <Pair>
        <NumberField
          label="Days ahead"
          whole
          min={1}
          max={LONGEST_HORIZON}
          value={choices.horizon}
          onChange={(horizon = HOTSPOT_DEFAULTS.horizon) => update({ horizon })}
        />
        <NumberField
          label="Hot above a score of"
          min={0}
          max={0.99}
          value={choices.hotAbove ?? usualHotAbove}
          onChange={(hotAbove) => update({ hotAbove })}
        />
      </Pair>
      <Folds>
        <Fold title="Sectors and model">
          <NamePicker
            label="Sectors"
            multiple
            none="All sectors"
            names={names}
            chosen={choices.elements}
            onChange={(elements) => update({ elements })}
          />
          <ChoiceField
            label="Model"
            hint={MODEL_DESCRIPTIONS[choices.model]}
            value={choices.model}
            choices={MODEL_IDS}
            onChange={(model) => update({ model })}
          />
          <NumberField
            label="Days the models look back"
            whole
            min={1}
            max={LONGEST_WINDOW}
            value={choices.window}
            onChange={(window = HOTSPOT_DEFAULTS.window) => update({ window })}
          />
          <Checkbox
            label="Also backtest other horizons and windows (ten times slower)"
            checked={choices.compare}
            onChange={(_, { checked }) => update({ compare: checked === true })}
          />
        </Fold>
      </Folds>
    </>
  );
}
