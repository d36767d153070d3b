import { evenSample } from '../src/common/even-sample.ts';
import { adjustedForecast } from '../src/forecast/adjusted.ts';
import { forecastSeries } from '../src/forecast/forecast-series.ts';
import type { SeriesForecast } from '../src/forecast/result.ts';
import { finiteValues, quantile } from '../src/numeric/descriptive.ts';
import { HOUR } from '../src/series/time.ts';
import { SLEEP_DEFAULTS, type SleepOptions } from '../src/sleep/options.ts';
import { outlookOf } from '../src/sleep/outlook.ts';
import { scheduleCells, type CellSchedule } from '../src/sleep/schedule.ts';
import { groupIntoSectors } from '../src/sleep/sectors.ts';
import { cutSeries, loadCases, loadSeries, type Trial } from './cases.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';

/** The forecasts of every cell from one moment. */
interface Origin {
  trials: Trial[];
  results: SeriesForecast[];
}

/** Thresholds are these quantiles of all cells' history at the origin. */
const QUIET_SHARES = [0.1, 0.25, 0.5];
const CONFIDENCES = [80, 90, 95, 99];
const LAYERS = 3;
const RUNS = [
  { kpi: 'active_users', method: 'auto', horizon: 168, cuts: [0, 168] },
  { kpi: 'active_users', method: 'auto', horizon: 48, cuts: [0, 120, 240] },
  { kpi: 'users', method: 'auto', horizon: 168, cuts: [0, 168] },
  { kpi: 'active_users', method: 'bnn', horizon: 168, cuts: [0, 168] },
];

const percent = (part: number, whole: number): string =>
  whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : '';

function planAt(
  { trials, results }: Origin,
  quietShare: number,
  confidence: number,
  sectorBy: string[],
): { cells: CellSchedule[]; threshold: number } {
  const threshold = quantile(
    finiteValues(Float64Array.from(trials.flatMap(({ train }) => [...train.values]))),
    quietShare,
  );
  const options: SleepOptions = {
    ...SLEEP_DEFAULTS,
    kpi: results[0].kpi,
    threshold,
    confidence,
    horizon: trials[0].actual.length,
  };
  // The data names no sectors, so cells that are next to each other in it stand in for the layers of one.
  const elements = results.map(({ element }, i) => ({
    name: element,
    attributes: { sector: String(Math.floor(i / LAYERS)) },
  }));
  const outlooks = results
    .map((result) => outlookOf(adjustedForecast(result, {}), confidence))
    .filter((outlook) => 'upper' in outlook);
  return {
    cells: scheduleCells(groupIntoSectors(elements, sectorBy), outlooks, {
      options,
      start: 0,
      sectorBy,
      keptOn: new Set(),
    }),
    threshold,
  };
}

function actualOf({ trials }: Origin, element: string): Float64Array {
  return trials.find(({ train }) => train.element === element)!.actual;
}

function hoursAsleep({ windows }: CellSchedule): number[] {
  return windows.flatMap(({ start, hours }) => Array.from({ length: hours }, (_, i) => start / HOUR + i));
}

/** Each cell alone: hours asleep, how many of them passed the threshold, and how many quiet hours were among them. */
function scoreCells(origins: Origin[], quietShare: number, confidence: number): (string | number)[] {
  const count = { asleep: 0, exceeded: 0, quiet: 0 };
  for (const origin of origins) {
    const { cells, threshold } = planAt(origin, quietShare, confidence, []);
    for (const cell of cells) {
      const actual = actualOf(origin, cell.element);
      const slept = hoursAsleep(cell)
        .map((hour) => actual[hour])
        .filter(Number.isFinite);
      count.asleep += slept.length;
      count.exceeded += slept.filter((users) => users >= threshold).length;
      count.quiet += actual.filter((users) => users < threshold).length;
    }
  }
  return [
    count.asleep,
    percent(count.exceeded, count.asleep),
    percent(count.asleep - count.exceeded, count.quiet),
  ];
}

/** Hours in which a layer carried a sleeper's users, and in how many it then had more than it may be given. */
function scoreSectors(origins: Origin[], quietShare: number): (string | number)[] {
  const count = { covering: 0, overloaded: 0 };
  for (const origin of origins) {
    const { cells } = planAt(origin, quietShare, SLEEP_DEFAULTS.confidence, ['sector']);
    for (const cover of cells.filter(({ role }) => role === 'covers')) {
      const loads = new Map<number, number>();
      for (const cell of cells.filter(({ sector }) => sector === cover.sector)) {
        for (const hour of hoursAsleep(cell)) {
          loads.set(
            hour,
            (loads.get(hour) ?? actualOf(origin, cover.element)[hour]) + actualOf(origin, cell.element)[hour],
          );
        }
      }
      count.covering += loads.size;
      count.overloaded += [...loads.values()].filter((users) => users > cover.capacity!).length;
    }
  }
  return [count.covering, percent(count.overloaded, count.covering)];
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const entry = loadCases(folder).find(({ name }) => name === 'lte-cells-hourly')!;
  const runs = RUNS.map(({ kpi, method, horizon, cuts }) => {
    const series = evenSample(loadSeries(folder, { ...entry, kpis: [kpi] }), options.sample);
    const origins = cuts.map((cut): Origin => {
      const trials = series.map((one) => cutSeries(one, 24, cut, horizon));
      return { trials, results: trials.map(({ train }) => forecastSeries(train, { method, horizon })) };
    });
    return { label: [kpi, method, horizon], origins };
  });
  const scores = ['Hours asleep', 'Over the threshold', 'Quiet hours found'];
  const threshold = (share: number): string => `${100 * share}th percentile`;
  printTable(
    'Sleep windows at 95% confidence',
    ['KPI', 'Method', 'Hours ahead', 'Threshold', ...scores],
    runs.flatMap(({ label, origins }) =>
      QUIET_SHARES.map((share) => [...label, threshold(share), ...scoreCells(origins, share, 95)]),
    ),
  );
  printTable(
    'By confidence: active users, Auto, 168 hours, 25th percentile',
    ['Confidence', ...scores],
    CONFIDENCES.map((confidence) => [`${confidence}%`, ...scoreCells(runs[0].origins, 0.25, confidence)]),
  );
  printTable(
    `Made-up sectors of ${LAYERS} cells: active users, Auto, 168 hours, 95% confidence`,
    ['Threshold', 'Hours that a layer covers', 'Of those, overloaded'],
    QUIET_SHARES.map((share) => [threshold(share), ...scoreSectors(runs[0].origins, share)]),
  );
}
