import { evenSample } from '../src/common/even-sample.ts';
import { forecastSeries } from '../src/forecast/forecast-series.ts';
import { findMethod } from '../src/forecast/methods.ts';
import { fillGaps } from '../src/series/gaps.ts';
import { calendarSeasons } from '../src/series/seasons.ts';
import { loadCases, mase, meanOver, trialsOf, type Trial } from './cases.ts';
import { cpuMilliseconds, dataFolder, printTable, type BenchOptions } from './harness.ts';
import { hasR, installNpmPeers, runPeer, type Job, type Outcome, type Peer } from './peers/launch.ts';

const CASES = ['nn5-daily', 'lte-sites-daily', 'lte-cells-hourly'];
/** Our methods repeat for this long to warm up, and for as long again to be timed. */
const TIMED_MILLISECONDS = 1000;

interface Match {
  peer: Peer;
  /** How many series of each of `CASES` the peer gets. */
  samples: number[];
  /** Our methods, and how many times faster each should be. */
  targets: Record<string, number>;
}

const MATCHES: Match[] = [
  { peer: { name: 'R ets', runtime: 'R', id: 'ets' }, samples: [30, 60, 16], targets: { ets: 10, auto: 10 } },
  {
    peer: { name: 'R auto.arima', runtime: 'R', id: 'auto.arima' },
    samples: [5, 30, 3],
    targets: { sarima: 10 },
  },
  { peer: { name: 'npm arima', runtime: 'npm', id: 'arima' }, samples: [10, 30, 3], targets: { sarima: 10 } },
  {
    peer: { name: 'npm augurs', runtime: 'npm', id: 'augurs' },
    samples: [111, 200, 58],
    targets: { mstl: 2 },
  },
];

const HEADERS = [
  'Series',
  'Ours',
  'Peer',
  'Our ms',
  'Peer ms',
  'Times faster',
  'Target',
  'Met',
  'Our MASE',
  'Peer MASE',
];

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  installNpmPeers();
  const withR = hasR();
  if (!withR)
    console.error("R's rows are left out. For them: apt-get install r-cran-forecast r-cran-jsonlite");

  const matches = MATCHES.filter(({ peer }) => withR || peer.runtime !== 'R');
  CASES.forEach((name, index) => {
    const entry = loadCases(folder).find((other) => other.name === name)!;
    const trials = trialsOf(folder, { ...entry, cuts: [0] });
    const rows = matches.flatMap((match) =>
      play(match, evenSample(trials, Math.min(match.samples[index], options.sample ?? Infinity))),
    );
    printTable(`Beside the peers on ${name}: CPU time for each series`, HEADERS, rows);
  });
}

/** Both sides are timed and scored on the very same series. */
function play({ peer, targets }: Match, sample: Trial[]): (string | number)[][] {
  const jobs = sample.map(jobOf);
  const theirs = runPeer(peer, jobs);
  const trials = sample.slice(0, theirs.length);
  const time = (outcomes: Outcome[]): number => meanOver(outcomes.length, (i) => outcomes[i].milliseconds);
  const score = (outcomes: Outcome[]): number =>
    meanOver(outcomes.length, (i) =>
      mase(
        trials[i],
        Array.from(outcomes[i].forecast, (value) => Math.max(0, value ?? NaN)),
      ),
    );

  return Object.entries(targets).map(([method, target]) => {
    const ours = timed(trials.map((trial, i) => () => forecastOurs(method, trial, jobs[i])));
    const ratio = time(theirs) / time(ours);
    const met = ratio >= target ? 'yes' : 'no';
    return [
      trials.length,
      method,
      peer.name,
      time(ours),
      time(theirs),
      ratio,
      target,
      met,
      score(ours),
      score(theirs),
    ];
  });
}

function jobOf({ train, actual }: Trial): Job {
  const seasons = calendarSeasons(train.grid.step);
  return { values: Array.from(fillGaps(train.values, seasons)), seasons, horizon: actual.length };
}

/**
 * A single method does what its peer does: one automatic fit, a forecast and its standard errors.
 * Auto does everything, from the raw series: cleaning, backtests and calibrated intervals.
 */
function forecastOurs(method: string, { train }: Trial, { values, seasons, horizon }: Job): Float64Array {
  if (method === 'auto') return forecastSeries(train, { method, horizon }).forecast.point;
  const model = findMethod(method).fit(new Float64Array(values), { seasons, horizon, step: train.grid.step });
  model.standardErrors?.(horizon);
  return model.forecast(horizon);
}

function timed(tasks: (() => Float64Array)[]): Outcome[] {
  function repeat(): Outcome[] {
    const start = cpuMilliseconds();
    for (let rounds = 1; ; rounds++) {
      const forecasts = tasks.map((task) => task());
      const used = cpuMilliseconds() - start;
      if (used < TIMED_MILLISECONDS) continue;
      return forecasts.map((forecast) => ({ forecast, milliseconds: used / (rounds * tasks.length) }));
    }
  }
  if (tasks.length === 0) return [];
  repeat();
  return repeat();
}
