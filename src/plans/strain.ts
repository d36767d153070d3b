import { exhaustionAt, type Assessment } from '../capacity/assess.ts';
import type { Exhaustion } from '../capacity/exhaustion.ts';
import { memoised } from '../common/memoised.ts';
import type { Futures, Paths } from '../forecast/futures.ts';
import type { Kpi } from '../kpi/compile.ts';
import { levelsOver, type Limit } from '../kpi/limits.ts';
import { DAY, shiftGrid, timeAt } from '../series/time.ts';
import { bearingOn, installedCapacities, keyOf, outlookWith, type Capacities } from './capacities.ts';
import type { Horizon } from './quarters.ts';

const COUNTED_FUTURES = 50;

/** How one resource fares with any capacities. Each answer is worked out once. */
export interface Strain {
  kpi: string;
  /** Whether it can tell the two apart. */
  isChangedBy(before: Capacities, after: Capacities): boolean;
  exhaustion(capacities: Capacities): Exhaustion;
  /** For each day of the horizon, the share of futures that are past the threshold. */
  chanceOver(capacities: Capacities): Float32Array;
}

/** One future from each few that end near to one another. Days over hardly need more, and each must be worked out. */
function evenlySpread({ highestFirst, count, at }: Paths): Float64Array[] {
  const taken = Math.min(count, COUNTED_FUTURES);
  return Array.from({ length: taken }, (_, i) =>
    at(highestFirst[Math.floor(((i + 0.5) * count - (i % 2)) / taken)]),
  );
}

function chanceOver({ grid, history, paths }: Futures, limit: Limit, { start, days }: Horizon): Float32Array {
  const ahead = shiftGrid(grid, history.length);
  const { length } = paths;
  const levels = levelsOver(limit, 'threshold', ahead, length);
  const sign = limit.direction === 'above' ? 1 : -1;
  const futures = evenlySpread(paths);
  const over = new Int32Array(length);
  for (const future of futures) {
    for (let step = 0; step < length; step++) over[step] += +(sign * future[step] > sign * levels[step]);
  }
  const chances = new Float32Array(days);
  for (let step = 0, day = 0; step < length; step++) {
    const end =
      step === length - 1 ? days : Math.min(days, Math.floor((timeAt(ahead, step + 1) - start) / DAY));
    while (day < end) chances[day++] = over[step] / futures.length;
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
