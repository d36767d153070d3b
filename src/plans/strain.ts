import { exhaustionAt, type Assessment } from '../capacity/assess.ts';
import type { Exhaustion } from '../capacity/exhaustion.ts';
import { memoised } from '../common/memoised.ts';
import type { Futures, Paths } from '../forecast/futures.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { levelsOver, type Limit } from '../kpi/limits.ts';
import { scratchArray } from '../numeric/scratch.ts';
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
  daysOver(capacities: Capacities): DaysOver;
}

/** Shares of the futures that are past the threshold. */
interface DaysOver {
  /** For each day of the horizon. A scratch array. */
  byDay: Float64Array;
  /** On any day, which no share that runs out can be much above. */
  ever: number;
}

/** One future from each few that end near to one another. Days over hardly need more, and each must be worked out. */
function evenlySpread({ highestFirst, count }: Paths): number[] {
  const taken = Math.min(count, COUNTED_FUTURES);
  const paths: number[] = [];
  for (let i = 0; i < taken; i++) paths.push(highestFirst[Math.floor(((i + 0.5) * count - (i % 2)) / taken)]);
  return paths;
}

function countOver(
  values: Float64Array,
  levels: Float64Array,
  sign: number,
  from: number,
  over: Float64Array,
): void {
  for (let step = from; step < values.length; step++)
    over[step] += +(sign * values[step] > sign * levels[step]);
}

function daysOver({ grid, history, paths }: Futures, limit: Limit, { start, days }: Horizon): DaysOver {
  const ahead = shiftGrid(grid, history.length);
  const { length } = paths;
  const levels = levelsOver(limit, 'threshold', ahead, length);
  const sign = limit.direction === 'above' ? 1 : -1;
  const scan = paths.scanner(levels, sign);
  const counted = evenlySpread(paths);
  const over = scratchArray(length);
  let ever = 0;
  for (const path of counted) {
    const first = scan(path, 0);
    if (first === length) continue;
    ever++;
    countOver(paths.at(path), levels, sign, first, over);
  }
  const byDay = scratchArray(days);
  for (let step = 0, day = 0; step < length; step++) {
    const end =
      step === length - 1 ? days : Math.min(days, Math.floor((timeAt(ahead, step + 1) - start) / DAY));
    while (day < end) byDay[day++] = over[step] / counted.length;
  }
  return { byDay, ever: ever / counted.length };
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
    daysOver: once((each) => daysOver(futures(each), limit(each), horizon)),
  };
}
