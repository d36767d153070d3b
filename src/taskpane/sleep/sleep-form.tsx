import { useMemo, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
import { METHODS } from '../../forecast/methods.ts';
import { targetNames } from '../../network/targets.ts';
import { finiteValues, quantile } from '../../numeric/descriptive.ts';
import type { Dataset } from '../../series/dataset.ts';
import { LONGEST_SLEEP_HORIZON, SLEEP_DEFAULTS } from '../../sleep/options.ts';
import { attributeHeaders } from '../../sleep/sectors.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Fold, Folds, Hint, Pair } from '../components/layout.tsx';
import { NamePicker } from '../components/name-picker.tsx';
import { useCounterKpis } from '../network/counter-kpis.ts';
import { useSection } from '../session/hooks.ts';
import { SLEEP_SECTION, usersKpi } from './choices.ts';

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
  const [{ sectorBy, keepOn, layerCapacity }, update] = useSection(SLEEP_SECTION);
  const headers = useMemo(() => attributeHeaders(dataset.elements), [dataset]);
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
      {sectorBy && grouping === 'chosen' && (
        <NamePicker
          label="Sector columns"
          multiple
          names={headers}
          chosen={sectorBy}
          onChange={(chosen) => update({ sectorBy: chosen })}
        />
      )}
      <NamePicker
        label="Keep on (cells, or a band)"
        multiple
        none="The busiest of each sector"
        names={names}
        chosen={keepOn}
        onChange={(chosen) => update({ keepOn: chosen })}
      />
      <NumberField
        label="Users that layer can carry"
        placeholder="As in its own busy hours"
        min={0}
        value={layerCapacity}
        onChange={(value) => update({ layerCapacity: value })}
      />
    </>
  );
}

export function SleepForm({ dataset: counters }: { dataset: Dataset }): ReactElement {
  const [choices, update] = useSection(SLEEP_SECTION);
  const dataset = useCounterKpis(counters, choices.kpi);
  const kpi = usersKpi(dataset, choices.kpi);
  const hint = useMemo(() => thresholdHint(dataset, kpi), [dataset, kpi]);
  const names = useMemo(() => targetNames(dataset.elements), [dataset]);
  return (
    <>
      <NamePicker
        label="KPI of active users"
        names={dataset.kpis}
        chosen={[kpi]}
        onChange={([chosen]) => update({ kpi: chosen })}
      />
      <NumberField
        label="User threshold"
        hint={hint}
        min={0}
        value={choices.threshold}
        onChange={(threshold) => update({ threshold })}
      />
      <Pair>
        <NumberField
          label="Confidence (%)"
          min={50}
          max={99}
          value={choices.confidence}
          onChange={(confidence = SLEEP_DEFAULTS.confidence) => update({ confidence })}
        />
        <NumberField
          label="Shortest window (h)"
          whole
          min={1}
          max={LONGEST_SLEEP_HORIZON}
          value={choices.shortestWindow}
          onChange={(shortestWindow = SLEEP_DEFAULTS.shortestWindow) => update({ shortestWindow })}
        />
        <NumberField
          label="Hours ahead"
          whole
          min={1}
          max={LONGEST_SLEEP_HORIZON}
          value={choices.horizon}
          onChange={(horizon = SLEEP_DEFAULTS.horizon) => update({ horizon })}
        />
        <NumberField
          label="Watts per carrier"
          placeholder="Optional"
          min={0}
          value={choices.watts}
          onChange={(watts) => update({ watts })}
        />
      </Pair>
      <Folds>
        <Fold title="Sectors">
          <SectorFields dataset={dataset} names={names} />
        </Fold>
        <Fold title="Cells and method">
          <NamePicker
            label="Cells"
            multiple
            none="All cells"
            names={names}
            chosen={choices.elements}
            onChange={(elements) => update({ elements })}
          />
          <ChoiceField
            label="Forecasting method"
            value={choices.method}
            choices={METHODS.map(({ id, name }) => [id, name] as const)}
            onChange={(method) => update({ method })}
          />
        </Fold>
      </Folds>
    </>
  );
}
