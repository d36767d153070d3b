import { exhaustionAt, type Assessment } from '../capacity/assess.ts';
import type { Exhaustion } from '../capacity/exhaustion.ts';
import { memoised } from '../common/memoised.ts';
import type { Futures } from '../forecast/futures.ts';
import type { Kpi } from '../kpi/compile.ts';
import { levelsOver, type Limit } from '../kpi/limits.ts';
import { DAY, shiftGrid, timeAt } from '../series/time.ts';
import { bearingOn, installedCapacities, keyOf, outlookWith, type Capacities } from './capacities.ts';
import type { Horizon } from './quarters.ts';

/** How one resource fares with any capacities. Each answer is worked out once. */
export interface Strain {
  kpi: string;
  /** Whether it can tell the two apart. */
  isChangedBy(before: Capacities, after: Capacities): boolean;
  exhaustion(capacities: Capacities): Exhaustion;
  /** For each day of the horizon, the share of futures that are past the threshold. */
  chanceOver(capacities: Capacities): Float32Array;
}

function chanceOver({ grid, history, paths }: Futures, limit: Limit, { start, days }: Horizon): Float32Array {
  const ahead = shiftGrid(grid, history.length);
  const { count, length } = paths;
  const scan = paths.scanner(
    levelsOver(limit, 'threshold', ahead, length),
    limit.direction === 'above' ? 1 : -1,
  );
  const over = new Int32Array(length);
  for (let path = 0; path < count; path++) {
    for (let step = scan(path, 0); step < length; step = scan(path, step + 1)) over[step]++;
  }
  const chances = new Float32Array(days);
  for (let step = 0, day = 0; step < length; step++) {
    const end =
      step === length - 1 ? days : Math.min(days, Math.floor((timeAt(ahead, step + 1) - start) / DAY));
    while (day < end) chances[day++] = over[step] / count;
  }
  return chances;
}

export function strainOf(kpi: Kpi, assessment: Assessment, scenario: string, horizon: Horizon): Strain {
  const ids = bearingOn(kpi, installedCapacities(assessment), assessment.model.kpis);
  const key = memoised((capacities: Capacities) => keyOf(capacities, ids));

  function once<Answer>(answer: (capacities: Capacities) => Answer): (capacities: Capacities) => Answer {
    const known = new Map<string, Answer>();
    return (capacities) =>
      known.get(key(capacities)) ?? known.set(key(capacities), answer(capacities)).get(key(capacities))!;
  }
  const futures = once((capacities) => outlookWith(capacities, kpi, assessment, scenario));
  const limit = (capacities: Capacities): Limit => capacities.get(kpi.id)!.limit;
  return {
    kpi: kpi.id,
    isChangedBy: (before, after) => key(before) !== key(after),
    exhaustion: once((each) =>
      exhaustionAt(futures(each), limit(each), 'threshold', assessment.options.rule),
    ),
    chanceOver: once((each) => chanceOver(futures(each), limit(each), horizon)),
  };
}
