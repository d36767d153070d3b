import type { ReactElement } from 'react';
import { Choice } from '../components/choice.tsx';
import { Pair } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

const FILTER_HINTS = {
  robust: 'Judges what is left after season and trend, so weekends and busy hours are not outliers.',
  window: 'Replaces a point far from the mean of those before it by the value a week earlier.',
  off: 'Every value is taken as it is. Gaps are still filled.',
};

/** They hold for forecasts and rankings alike. */
export function CleaningChoices(): ReactElement {
  const [{ outliers }] = useChoices();
  return (
    <>
      <Choice
        name="outliers"
        hint={FILTER_HINTS[outliers]}
        offers={[
          ['robust', 'Robust'],
          ['window', 'Window'],
          ['off', 'Off'],
        ]}
      />
      {outliers === 'window' && (
        <Pair>
          <Choice name="outlierWindow" />
          <Choice name="outlierSigmas" />
        </Pair>
      )}
      <Choice name="seasons" hint="In steps: 7, or 24,168, or none" />
    </>
  );
}
