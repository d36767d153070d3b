import { MODELS } from '../../../src/models/index.ts';
import { createRandom } from '../../../src/numeric/random.ts';

export const IDS = [
  'naive',
  'seasonal-naive',
  'mean',
  'linear',
  'moving-average',
  'holt-winters',
  'ses',
  'brown',
  'holt',
  'ets',
  'theta',
  'mstl',
];

export const methodOf = (id) => MODELS.find((method) => method.id === id);

/** A level of about 100 that grows, with one wave for each season and relative noise. */
export function traffic({ length = 140, seasons = [7], slope = 0.2, noise = 0.04, seed = 1 } = {}) {
  const random = createRandom(seed);
  return Float64Array.from({ length }, (_, t) => {
    const cycle = seasons.reduce(
      (product, season) => product * (1 + 0.3 * Math.sin((2 * Math.PI * t) / season)),
      1,
    );
    return (100 + slope * t) * cycle * Math.exp(noise * random.normal());
  });
}
