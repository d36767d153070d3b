import { evenSample } from '../src/common/even-sample.ts';
import { forecastSeries } from '../src/forecast/forecast-series.ts';
import { findMethod } from '../src/forecast/methods.ts';
import { fillGaps } from '../src/series/gaps.ts';
import { calendarSeasons } from '../src/series/seasons.ts';
import { loadCases, mase, meanOver, trialsOf, type Trial } from './cases.ts';
import { cpuMilliseconds, dataFolder, printTable, type BenchOptions } from './harness.ts';
import { cellRows, withNetworkFile } from './made-up-network.ts';
import {
  installNpmPeers,
  missingRuntimes,
  runPeer,
  type Job,
  type Outcome,
  type Peer,
} from './peers/launch.ts';
import { buildCommandLine, timeCommand } from './timed-command.ts';

const CASES = ['nn5-daily', 'lte-sites-daily', 'lte-cells-hourly'];
/** Our methods repeat for this long to warm up, and for as long again to be timed. */
const TIMED_MILLISECONDS = 1000;

interface Match {
  peer: Peer;
  /** How many series of each of `CASES` the peer gets. */
  samples: number[];
  methods: string[];
}

const STATSFORECAST: Peer[] = ['AutoETS', 'AutoTheta'].map((id) => ({
  name: `statsforecast ${id}`,
  runtime: 'python',
  id,
}));

const MATCHES: Match[] = [
  ...STATSFORECAST.map((peer) => ({ peer, samples: [20, 60, 8], methods: ['auto'] })),
  { peer: { name: 'R ets', runtime: 'R', id: 'ets' }, samples: [10, 30, 4], methods: ['auto', 'ets'] },
  {
    peer: { name: 'R auto.arima', runtime: 'R', id: 'auto.arima' },
    samples: [0, 15, 0],
    methods: ['sarima'],
  },
  { peer: { name: 'npm arima', runtime: 'npm', id: 'arima' }, samples: [4, 15, 0], methods: ['sarima'] },
  { peer: { name: 'npm augurs', runtime: 'npm', id: 'augurs' }, samples: [111, 200, 58], methods: ['mstl'] },
];

const HEADERS = ['Series', 'Ours', 'Peer', 'Our ms', 'Peer ms', 'Times faster', 'Our MASE', 'Peer MASE'];
const WHOLE_RUN = { cells: 5000, peerCells: 40, horizon: 90 };

/** Our time is that of the whole command; the peers' is of their fits and forecasts alone. */
async function playWholeCommand(): Promise<void> {
  const { cells, peerCells, horizon } = WHOLE_RUN;
  buildCommandLine();
  const { cpuSeconds } = await withNetworkFile(cells, (input) =>
    timeCommand(['forecast', input, '--horizon', String(horizon)], `${input}.out.csv`),
  );
  const ours = (1000 * cpuSeconds) / cells;
  const jobs = Array.from({ length: peerCells }, (_, cell) => ({
    values: cellRows(cell + 1).map((row) => Number(row.at(-1))),
    seasons: [7],
    horizon,
  }));
  const rows = STATSFORECAST.map((peer) => {
    const theirs = timeOf(runPeer(peer, jobs));
    return [peer.name, ours, theirs, theirs / ours];
  });
  printTable(
    `headroom forecast of ${cells} made-up cells: CPU time for each`,
    ['Peer', 'Our ms', 'Peer ms', 'Times faster'],
    rows,
  );
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  installNpmPeers();
  const missing = missingRuntimes();
  missing.forEach((remedy, runtime) =>
    console.error(`The peers in ${runtime} are left out. For them: ${remedy}`),
  );

  CASES.forEach((name, index) => {
    const entry = loadCases(folder).find((other) => other.name === name)!;
    const trials = trialsOf(folder, { ...entry, cuts: [0] });
    const rows = MATCHES.filter(
      ({ peer, samples }) => !missing.has(peer.runtime) && samples[index] > 0,
    ).flatMap((match) =>
      play(match, evenSample(trials, Math.min(match.samples[index], options.sample ?? Infinity))),
    );
    printTable(`Beside the peers on ${name}: CPU time for each series`, HEADERS, rows);
  });
  if (!missing.has('python')) await playWholeCommand();
}

function timeOf(outcomes: Outcome[]): number {
  return meanOver(outcomes.length, (i) => outcomes[i].milliseconds);
}

/** Both sides are timed and scored on the very same series. */
function play({ peer, methods }: Match, sample: Trial[]): (string | number)[][] {
  const jobs = sample.map(jobOf);
  const theirs = runPeer(peer, jobs);
  const trials = sample.slice(0, theirs.length);
  const score = (outcomes: Outcome[]): number =>
    meanOver(outcomes.length, (i) =>
      mase(
        trials[i],
        Array.from(outcomes[i].forecast, (value) => Math.max(0, value ?? NaN)),
      ),
    );

  return methods.map((method) => {
    const ours = timed(trials.map((trial, i) => () => forecastOurs(method, trial, jobs[i])));
    const times = [timeOf(ours), timeOf(theirs), timeOf(theirs) / timeOf(ours)];
    return [trials.length, method, peer.name, ...times, score(ours), score(theirs)];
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
