import type { FittedModel, Method } from '../../models/method.ts';
import { mean, sum } from '../../numeric/descriptive.ts';
import { AUTO } from './auto.ts';

/** A value's weight halves over the time that this many bursts usually take. */
const BURSTS_REMEMBERED = 20;
/** So many bursts of the usual size are spread evenly over the season, so that no point of it is ruled out. */
const PRIOR_BURSTS = 5;

/** What Auto is for a sparse counter. Its members work on logs and medians, which would forecast next to nothing. */
export const MEAN_RATE: Method = {
  ...AUTO,
  fit(values, { seasons }): FittedModel {
    const bursts = values.reduce((count, value) => count + +(value > 0), 0);
    const indices = seasonalIndices(values, seasons[0] ?? 1, bursts);
    const indexAt = (i: number): number => indices[i % indices.length];
    const keep = 0.5 ** (bursts / values.length / BURSTS_REMEMBERED);
    let [total, weight] = [0, 0];
    const fitted = values.map((value, i) => {
      const expected = (indexAt(i) * total) / weight;
      total = keep * total + value;
      weight = keep * weight + indexAt(i);
      return expected;
    });
    const rate = total / weight;
    return {
      label: 'Auto (mean rate)',
      parameters: { 'mean rate': rate },
      parameterCount: indices.length + 1,
      fitted,
      notes: [
        'It is often zero, with bursts, so the forecast is its mean. Single values will be far from that.',
      ],
      forecast: (horizon) => new Float64Array(horizon).map((_, i) => rate * indexAt(values.length + i)),
    };
  },
};

function seasonalIndices(values: Float64Array, season: number, bursts: number): Float64Array {
  const prior = (PRIOR_BURSTS * sum(values)) / Math.max(1, bursts);
  const [totals, counts] = [new Float64Array(season).fill(prior / season), new Float64Array(season)];
  values.forEach((value, i) => {
    totals[i % season] += value;
    counts[i % season]++;
  });
  const rates = totals.map((total, k) => total / Math.max(1, counts[k]));
  const usual = mean(rates);
  return rates.map((rate) => rate / usual);
}
