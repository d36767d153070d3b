import type { ReactElement } from 'react';
import { parseSeasons } from '../../forecast/request-text.ts';
import { ChoiceField, NumberField, TextField } from '../components/fields.tsx';
import { Pair } from '../components/layout.tsx';
import { useSection } from '../session/hooks.ts';
import { FORECAST_SECTION } from './choices.ts';

const FILTER_HINTS = {
  robust: 'Judges what is left after season and trend, so weekends and busy hours are not outliers.',
  window: 'Replaces a point far from the mean of those before it by the value a week earlier.',
  off: 'Every value is taken as it is. Gaps are still filled.',
};

export function CleaningChoices(): ReactElement {
  const [{ outliers, season }, update] = useSection(FORECAST_SECTION);
  return (
    <>
      <ChoiceField
        label="Outlier filter"
        hint={FILTER_HINTS[outliers.filter]}
        value={outliers.filter}
        choices={[
          ['robust', 'Robust'],
          ['window', 'Window'],
          ['off', 'Off'],
        ]}
        onChange={(filter) => update({ outliers: { ...outliers, filter } })}
      />
      {outliers.filter === 'window' && (
        <Pair>
          <NumberField
            label="Points before"
            placeholder="Automatic"
            value={outliers.window}
            min={2}
            whole
            onChange={(window) => update({ outliers: { ...outliers, window } })}
          />
          <NumberField
            label="Standard deviations"
            placeholder="2"
            value={outliers.sigmas}
            min={0.1}
            onChange={(sigmas) => update({ outliers: { ...outliers, sigmas } })}
          />
        </Pair>
      )}
      <TextField
        label="Season"
        hint="In steps: 7, or 24,168, or none"
        placeholder="Detected"
        value={season}
        check={parseSeasons}
        onCommit={(text) => update({ season: text })}
      />
    </>
  );
}
