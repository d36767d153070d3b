import { createRandom } from '../src/numeric/random.ts';
import { fillGaps } from '../src/series/gaps.ts';
import { loadCases, mase, trialsOf, type Trial } from './cases.ts';
import { cpuMilliseconds, dataFolder, printTable, type BenchOptions } from './harness.ts';

const HIDDEN_SHARE = 0.08;

type Fill = (values: Float64Array, seasons: number[]) => Float64Array;

const FILLS: Record<string, Fill> = {
  'Straight line': (values) => interpolate(values, 1),
  'Same time in nearby cycles': (values, [season]) => interpolate(values, season),
  Kalman: fillGaps,
};

/** Linearly, between the nearest observations that lie a multiple of `stride` away. */
function interpolate(values: Float64Array, stride: number): Float64Array {
  return values.map((value, t) => {
    let [before, after] = [t, t];
    while (Number.isNaN(values[before])) before -= stride;
    while (Number.isNaN(values[after])) after += stride;
    if (before === after) return value;
    if (before < 0 || after >= values.length) return values[before] ?? values[after];
    return values[before] + ((values[after] - values[before]) * (t - before)) / (after - before);
  });
}

/** Moves runs of observed values from `train` to `actual`. */
function hide(trial: Trial, runLength: number, seed: number): Trial {
  const random = createRandom(seed);
  const whole = trial.train.values;
  const values = whole.slice();
  for (let run = 0; run < (HIDDEN_SHARE * values.length) / runLength; run++) {
    const start = random.below(values.length - runLength + 1);
    values.fill(NaN, start, start + runLength);
  }
  const actual = whole.map((value, t) => (Number.isNaN(values[t]) ? value : NaN));
  return { ...trial, train: { ...trial.train, values }, actual };
}

function score(trials: Trial[], fill: Fill, seasons: number[]): { error: number; milliseconds: number } {
  const started = cpuMilliseconds();
  const filled = trials.map(({ train }) => fill(train.values, seasons));
  const milliseconds = (cpuMilliseconds() - started) / trials.length;
  const errors = trials.map((trial, i) => mase(trial, filled[i])).filter(Number.isFinite);
  return { error: errors.reduce((a, b) => a + b) / errors.length, milliseconds };
}

/** Hides real values, singly and in runs of two cycles, and scores each way of filling them in. */
export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const rows = loadCases(folder).flatMap((entry) => {
    const seasons = entry.step === 'day' ? [7] : [24, 168];
    const trials = trialsOf(folder, entry, options.sample);
    return [1, 2 * seasons[0]].map((runLength) => {
      const hidden = trials.map((trial, seed) => hide(trial, runLength, seed));
      const scores = Object.values(FILLS).map((fill) => score(hidden, fill, seasons));
      return [entry.name, runLength, ...scores.map(({ error }) => error), scores.at(-1)!.milliseconds];
    });
  });
  printTable(
    'Gap filling: MASE on hidden values',
    ['Case', 'Gap length', ...Object.keys(FILLS), 'Kalman, CPU ms'],
    rows,
  );
}
