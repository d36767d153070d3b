import type { FittedModel, Method } from '../method.ts';
import { errorDeviation, project } from '../smoothing/projection.ts';

export const naive: Method = {
  id: 'naive',
  name: 'Naive',
  description: 'Repeats the last value: a benchmark that any useful method should beat.',
  group: 'benchmark',
  minimumLength: () => 2,
  fit: (values) => ({
    ...repeatLast(values, 1),
    label: 'Naive',
    parameters: { level: values[values.length - 1] },
  }),
};

/** A random walk from each point to the one `lag` steps later. */
export function repeatLast(values: Float64Array, lag: number): Omit<FittedModel, 'label' | 'parameters'> {
  const fitted = new Float64Array(values.length).fill(NaN);
  fitted.set(values.subarray(0, -lag), lag);
  const sigma = errorDeviation(values, fitted);
  const last = values.slice(-lag);
  const state = lag === 1 ? { level: last[0], alpha: 1 } : { level: 0, alpha: 0, gamma: 1, indices: last };
  return { parameterCount: 1, fitted, ...project({ ...state, sigma }, values) };
}
