import { scratchArray } from '../../numeric/scratch.ts';
import { difference } from '../../series/robust-baseline.ts';
import { DAY, stepLength, type Step } from '../../series/time.ts';
import { recentMedian } from './averages.ts';
import type { ComponentModel } from './component.ts';
import { seasonalPattern } from './seasonal-pattern.ts';

/** The level's half-life: in time for data within the day, and in steps for daily and for slower data. */
const WITHIN_DAY_MEMORY = 2.5 * DAY;
const DAILY_MEMORY = 10;
const SLOW_MEMORY = 2.5;

/** The median seasonal shape on a recency-weighted median level. Spikes and short surges barely move it. */
export function recentProfile(values: Float64Array, seasons: readonly number[], step: Step): ComponentModel {
  const length = stepLength(step);
  const halfLife = length < DAY ? WITHIN_DAY_MEMORY / length : length === DAY ? DAILY_MEMORY : SLOW_MEMORY;
  const pattern = seasonalPattern(values, seasons, 'median');
  const level = recentMedian(pattern.adjusted, halfLife);
  return {
    parameterCount: seasons.reduce((count, season) => count + season - 1, 1),
    forecast(horizon) {
      const ahead = scratchArray(horizon);
      for (let i = 0; i < horizon; i++) ahead[i] = level + pattern.at(values.length + i);
      return ahead;
    },
    fitted() {
      const seasonal = pattern.fromEarlierCycles();
      const first = seasons[0] ?? 1;
      const adjusted = difference(values, seasonal);
      adjusted.set(pattern.adjusted.subarray(0, first));
      const fitted = new Float64Array(values.length).fill(NaN);
      // The level moves slowly, so it is worked out afresh only a few times per half-life.
      const every = Math.ceil(halfLife / 2);
      for (let i = first, running = NaN; i < values.length; i++) {
        if ((i - first) % every === 0) running = recentMedian(adjusted, halfLife, i - 1);
        fitted[i] = running + seasonal[i];
      }
      return fitted;
    },
  };
}
