import { difference } from '../../series/robust-baseline.ts';
import { DAY, stepLength, type Step } from '../../series/time.ts';
import type { ComponentModel } from '../method.ts';
import { earlierMedians, recentMedian } from './averages.ts';
import { PROFILE_MEMORY } from './priors.ts';
import { seasonalPattern } from './seasonal-pattern.ts';

/** The median seasonal shape on a recency-weighted median level. Spikes and short surges barely move it. */
export function recentProfile(values: Float64Array, seasons: readonly number[], step: Step): ComponentModel {
  const length = stepLength(step);
  const { withinDay, daily, slower } = PROFILE_MEMORY;
  const halfLife = length < DAY ? withinDay / length : length === DAY ? daily : slower;
  const pattern = seasonalPattern(values, seasons, 'median');
  const level = recentMedian(pattern.adjusted, halfLife);
  return {
    parameterCount: seasons.reduce((count, season) => count + season - 1, 1),
    forecast(horizon) {
      const ahead = pattern.ahead(horizon);
      for (let i = 0; i < horizon; i++) ahead[i] += level;
      return ahead;
    },
    fitted() {
      const seasonal = pattern.fromEarlierCycles();
      const first = seasons[0] ?? 1;
      const adjusted = difference(values, seasonal);
      adjusted.set(pattern.adjusted.subarray(0, first));
      const fitted = earlierMedians(adjusted, halfLife, first);
      for (let i = first; i < values.length; i++) fitted[i] += seasonal[i];
      return fitted;
    },
  };
}
