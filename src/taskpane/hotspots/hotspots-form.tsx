import { useMemo, type ReactElement } from 'react';
import { MODEL_DESCRIPTIONS } from '../../hotspots/models.ts';
import { targetNames } from '../../network/targets.ts';
import type { Dataset } from '../../series/dataset.ts';
import { Choice } from '../components/choice.tsx';
import { Fold, Folds, Pair } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

/** `usualHotAbove` stands until the planner types a threshold. */
export function HotspotsForm({
  dataset,
  usualHotAbove,
}: {
  dataset: Dataset;
  usualHotAbove: number;
}): ReactElement {
  const [{ model }] = useChoices();
  const names = useMemo(() => targetNames(dataset.elements), [dataset]);
  return (
    <>
      <Pair>
        <Choice name="daysAhead" />
        <Choice name="hotAbove" usual={usualHotAbove} />
      </Pair>
      <Folds>
        <Fold title="Sectors and model">
          <Choice name="sectors" usual="All sectors" offers={names} />
          <Choice name="model" hint={MODEL_DESCRIPTIONS[model]} />
          <Choice name="window" />
          <Choice name="compare" />
        </Fold>
      </Folds>
    </>
  );
}
