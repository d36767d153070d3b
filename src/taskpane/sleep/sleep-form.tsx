import { useMemo, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
import { headersOf } from '../../network/levels.ts';
import { targetNames } from '../../network/targets.ts';
import { finiteValues, quantile } from '../../numeric/descriptive.ts';
import type { Dataset } from '../../series/dataset.ts';
import { SETTINGS } from '../../study/study.ts';
import { Choice } from '../components/choice.tsx';
import { ChoiceField } from '../components/fields.tsx';
import { Fold, Folds, Hint, Pair } from '../components/layout.tsx';
import { NamePicker } from '../components/name-picker.tsx';
import { METHOD_CHOICES } from '../forecast/choices.ts';
import { useCounterKpis } from '../network/counter-kpis.ts';
import { useChoices } from '../session/hooks.ts';
import { usersKpi } from './choices.ts';

const SAMPLED_SERIES = 100;
const SAMPLED_POINTS = 168;
const GROUPINGS = [
  ['found', 'By a column headed like "sector"'],
  ['chosen', 'By columns that I choose'],
  ['none', 'Do not group'],
] as const;

/** Gives a planner who does not know the KPI's size a place to start. */
function thresholdHint({ series }: Dataset, kpi: string): string | undefined {
  const own = series.filter((one) => one.kpi === kpi);
  const sample = own.filter((_, i) => i % Math.ceil(own.length / SAMPLED_SERIES) === 0);
  const values = finiteValues(
    Float64Array.from(sample.flatMap((one) => [...one.values.subarray(-SAMPLED_POINTS)])),
  );
  return values.length > 0
    ? `A quarter of recent values are under ${formatNumber(quantile(values, 0.25))}.`
    : undefined;
}

function SectorFields({ dataset, names }: { dataset: Dataset; names: string[] }): ReactElement {
  const [{ sectorBy }, update] = useChoices();
  const headers = useMemo(() => headersOf(dataset.elements), [dataset]);
  const grouping = !sectorBy ? 'found' : sectorBy.length > 0 ? 'chosen' : 'none';
  return (
    <>
      <Hint>In each sector one layer stays on, and must have room for the users of those that sleep.</Hint>
      <ChoiceField
        label="Group cells into sectors"
        value={grouping}
        choices={GROUPINGS.filter(([id]) => id !== 'chosen' || headers.length > 0 || id === grouping)}
        onChange={(id) =>
          update({ sectorBy: { found: undefined, chosen: headers.slice(0, 1), none: [] }[id] })
        }
      />
      {grouping === 'chosen' && <Choice name="sectorBy" offers={headers} />}
      <Choice name="keepOn" offers={names} />
      <Choice name="layerCapacity" />
    </>
  );
}

export function SleepForm({ dataset: counters }: { dataset: Dataset }): ReactElement {
  const [choices, update] = useChoices();
  const dataset = useCounterKpis(counters, choices.usersKpi);
  const kpi = usersKpi(dataset, choices.usersKpi);
  const hint = useMemo(() => thresholdHint(dataset, kpi), [dataset, kpi]);
  const names = useMemo(() => targetNames(dataset.elements), [dataset]);
  return (
    <>
      <NamePicker
        label={SETTINGS.usersKpi.label}
        names={dataset.kpis}
        chosen={[kpi]}
        onChange={([chosen]) => update({ usersKpi: chosen })}
      />
      <Choice name="userThreshold" hint={hint} />
      <Pair>
        <Choice name="confidence" />
        <Choice name="minHours" />
        <Choice name="hoursAhead" />
        <Choice name="watts" usual="Optional" />
      </Pair>
      <Folds>
        <Fold title="Sectors">
          <SectorFields dataset={dataset} names={names} />
        </Fold>
        <Fold title="Cells and method">
          <Choice name="cells" usual="All cells" offers={names} />
          <Choice name="sleepMethod" offers={METHOD_CHOICES} />
        </Fold>
      </Folds>
    </>
  );
}
