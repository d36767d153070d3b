import type { Series } from '../series/dataset.ts';
import { indexAtOrAfter } from '../series/time.ts';
import type { SeriesForecast } from './result.ts';

/**
 * The values by which a series is judged to be over a limit now: a copy with NaN in its outages, and before the
 * history that was fitted. `result` is the forecast of this series.
 */
export function judgedHistory(
  { grid, values }: Pick<Series, 'grid' | 'values'>,
  result: SeriesForecast,
): Float64Array {
  const first = indexAtOrAfter(grid, result.grid.start);
  const judged = values.slice().fill(NaN, 0, first);
  for (const { index, reason } of result.cleaning.changes)
    if (reason === 'outage') judged[first + index] = NaN;
  return judged;
}
