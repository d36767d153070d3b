import { standardDeviation } from '../../numeric/descriptive.ts';
import type { Method } from '../method.ts';

export const mean: Method = {
  id: 'mean',
  name: 'Mean',
  description: 'The mean of the whole history: the benchmark for a KPI that only varies around one level.',
  group: 'benchmark',
  minimumLength: () => 2,
  fit(values) {
    const fitted = new Float64Array(values.length).fill(NaN);
    let level = values[0];
    for (let t = 1; t < values.length; t++) {
      fitted[t] = level;
      level += (values[t] - level) / (t + 1);
    }
    const sigma = standardDeviation(values);
    const forecast = (horizon: number): Float64Array => new Float64Array(horizon).fill(level);
    return {
      label: 'Mean',
      parameters: { level },
      parameterCount: 2,
      fitted,
      notes: [],
      forecast,
      standardErrors: (horizon) => new Float64Array(horizon).fill(sigma * Math.sqrt(1 + 1 / values.length)),
    };
  },
};
