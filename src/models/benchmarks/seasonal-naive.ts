import { lowest } from '../../numeric/descriptive.ts';
import type { Method } from '../method.ts';
import { repeatLast } from './naive.ts';

export const seasonalNaive: Method = {
  id: 'seasonal-naive',
  name: 'Seasonal naive',
  description: 'Repeats the last cycle, such as last week: the benchmark for a KPI with a season.',
  group: 'benchmark',
  minimumLength: ({ seasons }) => (seasons[0] ?? 1) + 1,
  fallback: 'naive',
  fit(values, { seasons }) {
    const [shortest = 1, ...longer] = seasons;
    const usable = [shortest, ...longer.filter((season) => 2 * season <= values.length)];
    const season = lowest(usable, (lag) => changeOver(values, lag, usable[usable.length - 1]));
    const notes = [];
    if (season === 1) notes.push('There is no season, so the last value is repeated.');
    if (longer.length > 0)
      notes.push(`This method repeats one season. Of ${seasons.join(' and ')} it took ${season}.`);
    return { ...repeatLast(values, season), label: 'Seasonal naive', parameters: { season }, notes };
  },
};

function changeOver(values: Float64Array, lag: number, from: number): number {
  let total = 0;
  for (let t = from; t < values.length; t++) total += Math.abs(values[t] - values[t - lag]);
  return total;
}
