import { linearRegression, mean, quantile } from 'simple-statistics';
import { rankAlone } from '../src/capacity/element-ranking.ts';
import type { Series } from '../src/series/dataset.ts';
import { orSkip } from '../src/series/skip.ts';
import { DAY, timeAt } from '../src/series/time.ts';
import { loadCases, trialsOf, type Trial } from './cases.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';

const MARGINS = [0.1, 0.2, 0.3];
const RECENT_DAYS = 28;
const RECENT_LINE_DAYS = 56;

/** "Recent load" can be read in two ways, so both are measured. */
const RECENT_LOADS: Record<string, (recent: number[]) => number> = {
  mean: (recent) => mean(recent),
  '90th percentile': (recent) => quantile(recent, 0.9),
};

/** One series, origin and limit. Days count from the origin; Infinity is "not within the horizon". */
interface Outcome {
  load: string;
  day: number;
  early: number;
  late: number;
  probability: number;
  lineCrosses: boolean;
  recentLineCrosses: boolean;
}

/** The first day of `future` that ends 7 days with 3 over; written apart from the engine's own rule. */
function crossingDay(past: Float64Array, future: ArrayLike<number>, limit: number): number {
  const values = [...past.slice(-6), ...Array.from(future)];
  for (let day = 0; day < future.length; day++) {
    if (values.slice(day, day + 7).filter((value) => value > limit).length >= 3) return day;
  }
  return Infinity;
}

function straightLine(past: Float64Array, horizon: number): number[] {
  const { m, b } = linearRegression(
    [...past].flatMap((value, i) => (Number.isNaN(value) ? [] : [[i, value]])),
  );
  return Array.from({ length: horizon }, (_, day) => b + m * (past.length + day));
}

/** As `headroom capacity` does it. Undefined if the series is already over, or was skipped. */
function predict(
  series: Series,
  limit: number,
  horizon: number,
): Pick<Outcome, 'early' | 'late' | 'probability'> | undefined {
  const { grid, values } = series;
  const resource = orSkip(() => rankAlone(series, { limit }, { horizon }));
  if (!resource || resource.atLimit.status === 'already over') return undefined;
  const { early = Infinity, late = Infinity, probability } = resource.atLimit;
  const origin = timeAt(grid, values.length);
  return { early: (early - origin) / DAY, late: (late - origin) / DAY, probability };
}

function outcomesOf({ train, actual }: Trial): Outcome[] {
  const past = train.values;
  const recent = [...past.slice(-RECENT_DAYS)].filter(Number.isFinite);
  if (recent.length < RECENT_DAYS / 2) return [];
  const lines = [past, past.slice(-RECENT_LINE_DAYS)].map((values) => straightLine(values, actual.length));
  return Object.entries(RECENT_LOADS).flatMap(([load, levelOf]) =>
    MARGINS.flatMap((margin) => {
      const limit = levelOf(recent) * (1 + margin);
      const predicted = limit > 0 ? predict(train, limit, actual.length) : undefined;
      const [lineCrosses, recentLineCrosses] = lines.map((line) => crossingDay(past, line, limit) < Infinity);
      return predicted
        ? { load, day: crossingDay(past, actual, limit), ...predicted, lineCrosses, recentLineCrosses }
        : [];
    }),
  );
}

const crossed = ({ day }: Outcome): boolean => day < Infinity;

function share(outcomes: Outcome[], test: (outcome: Outcome) => boolean): number {
  return outcomes.filter(test).length / outcomes.length;
}

function percent(outcomes: Outcome[], test: (outcome: Outcome) => boolean): string {
  return outcomes.length > 0 ? `${(100 * share(outcomes, test)).toFixed(1)}%` : '';
}

function brierRow(outcomes: Outcome[]): (string | number)[] {
  const brier = (chance: (outcome: Outcome) => number | boolean): number =>
    mean(outcomes.map((outcome) => (Number(chance(outcome)) - Number(crossed(outcome))) ** 2));
  const baseRate = share(outcomes, crossed);
  return [
    outcomes.length,
    percent(outcomes, crossed),
    brier(({ probability }) => probability),
    brier(({ lineCrosses }) => lineCrosses),
    brier(({ recentLineCrosses }) => recentLineCrosses),
    brier(() => baseRate),
  ];
}

/**
 * An outcome past the horizon is known only to lie beyond the stated probability, anywhere among the percentiles
 * that are left. It counts for the share of those that is within 10% to 90%, so that honest dates score 80%.
 */
function shareWithin({ day, early, late, probability }: Outcome): number {
  if (day < Infinity) return Number(early <= day && day <= late);
  return probability >= 0.9 ? 0 : (0.9 - Math.max(0.1, probability)) / (1 - probability);
}

function rangeRow(outcomes: Outcome[]): (string | number)[] {
  const holds = ({ day, early, late }: Outcome): boolean => early <= day && day <= late;
  const dated = outcomes.filter(({ early }) => early < Infinity);
  return [
    `${(100 * mean(outcomes.map(shareWithin))).toFixed(1)}%`,
    dated.length,
    percent(dated, holds),
    percent(dated, ({ day, early }) => day < early),
    percent(dated, ({ day, late }) => day > late),
    percent(outcomes.filter(crossed), holds),
    percent(outcomes, holds),
  ];
}

function reliabilityRows(outcomes: Outcome[]): (string | number)[][] {
  const edges = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];
  return edges.slice(1).flatMap((high, i) => {
    const bin = outcomes.filter(
      ({ probability }) => probability >= edges[i] && (probability < high || high === 1),
    );
    return bin.length > 0
      ? [
          [
            `${edges[i]} to ${high}`,
            bin.length,
            mean(bin.map(({ probability }) => probability)),
            share(bin, crossed),
          ],
        ]
      : [];
  });
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = loadCases(folder).filter(({ step }) => step === 'day');
  const results = cases.map((entry) => ({
    name: `${entry.name}, ${entry.horizon} days`,
    outcomes: trialsOf(folder, entry, options.sample).flatMap(outcomesOf),
  }));
  const all = results.flatMap(({ outcomes }) => outcomes);
  const rowsOf = (row: (outcomes: Outcome[]) => (string | number)[]): (string | number)[][] =>
    Object.keys(RECENT_LOADS).flatMap((load) =>
      [...results, { name: 'all', outcomes: all }].flatMap(({ name, outcomes }) => {
        const own = outcomes.filter((outcome) => outcome.load === load);
        return own.length > 0 ? [[load, name, ...row(own)]] : [];
      }),
    );
  const names = ['Recent load', 'Case'];
  printTable(
    'Brier score of "crosses within the horizon" (lower is better)',
    [
      ...names,
      'Limits',
      'Crossed',
      'Headroom',
      'Line, all history',
      `Line, last ${RECENT_LINE_DAYS} days`,
      'Base rate',
    ],
    rowsOf(brierRow),
  );
  printTable(
    'Outcomes within the early-to-late range',
    [
      ...names,
      'Within, allowing for the horizon',
      'With an early date',
      'Of these: within',
      'sooner',
      'later',
      'Of those that crossed: within',
      'Of all: within',
    ],
    rowsOf(rangeRow),
  );
  printTable(
    'Stated probability against what happened',
    ['Probability', 'Limits', 'Mean stated', 'Crossed'],
    reliabilityRows(all),
  );
}
