import type { ReactElement } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { parseGrowth, parseLevelOffset, parseSlopeFrom } from '../../forecast/adjustment-text.ts';
import { parseNumber } from '../../import/values/typed-number.ts';
import { parseIsoTime } from '../../series/time.ts';
import { TextField } from '../components/fields.tsx';
import { Pair } from '../components/layout.tsx';
import { typedGrowth } from './growth-unit.ts';
import type { Control, LiveForecast } from './use-live-forecast.ts';

function checkDate(text: string): void {
  if (parseIsoTime(text) === undefined) throw new HeadroomError('usage', 'Type a date, such as 2027-03-01.');
}

function checkCapacity(text: string): void {
  if (!((parseNumber(text) ?? 0) > 0)) throw new HeadroomError('usage', 'Type a number above 0.');
}

const CONTROLS: {
  control: Control;
  placeholder: string;
  check(text: string): unknown;
  complete?(text: string): string;
}[] = [
  { control: 'Level Offset', placeholder: 'e.g. -50% or 120', check: parseLevelOffset },
  { control: 'Manual Growth', placeholder: 'e.g. 30%/year', check: parseGrowth, complete: typedGrowth },
  { control: 'Source of slope', placeholder: 'last N points', check: parseSlopeFrom },
  { control: 'Capacity', placeholder: 'in the KPI’s unit', check: checkCapacity },
  { control: 'Offset from', placeholder: 'yyyy-mm-dd', check: checkDate },
];

export function AdjustControls({ live }: { live: LiveForecast }): ReactElement {
  const shown = CONTROLS.filter(({ control }) => control !== 'Offset from' || live.textOf('Level Offset'));
  return (
    <Pair>
      {shown.map(({ control, ...field }) => (
        <TextField
          key={control}
          {...field}
          label={control}
          hasNumbers
          value={live.textOf(control)}
          onType={(text) => live.preview(control, text)}
          onCommit={(text) => live.commit(control, text)}
        />
      ))}
    </Pair>
  );
}
