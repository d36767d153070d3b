import { geometricMean, mean } from 'simple-statistics';
import { meanOver, type Trial } from './cases.ts';
import type { Learning } from './forecast-together.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';
import {
  calibrationOf,
  CHANCE_DAYS,
  chancesOf,
  horizonScore,
  isScored,
  loadHorizonCases,
  networksOf,
} from './horizon/score.ts';

const NETWORK: Learning = { pool: true };

/** The growth that the total really had, as a planner with a perfect business plan would give it. */
function trueTarget(trials: readonly Trial[]): { group: string; perYear: number } {
  const totalOf = (pick: (trial: Trial) => Float64Array): number =>
    trials
      .filter(isScored)
      .reduce((total, trial) => total + (meanOver(28, (i) => pick(trial).at(-1 - i)!) || 0), 0);
  const ratio = totalOf(({ actual }) => actual) / totalOf(({ train }) => train.values);
  return { group: '', perYear: ratio ** (365.25 / trials[0].actual.length) - 1 };
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = loadHorizonCases(folder).map((entry) => {
    const networks = networksOf(folder, entry, options.sample);
    const [peer, [peerError]] = Object.entries(entry.peers).reduce((a, b) => (b[1][0] < a[1][0] ? b : a));
    const score = horizonScore(networks, NETWORK);
    const others = [{ pool: false }, { pool: true, targetOf: trueTarget }].map(
      (learning) => horizonScore(networks, learning).levelError,
    );
    const ratios = [score.levelError, ...others, peerError].map((error) => error / entry.release[0]);
    return { ...entry, ...score, networks, peer, ratios };
  });
  printTable(
    'The level at the planning horizon. Ratios are level errors over those of Headroom 1.0',
    [
      'Case',
      'Forecasts',
      'Level error',
      'Bias',
      '80% covers',
      'Trend checks %',
      'Ratio',
      'Each alone',
      'True total given',
      'Best peer',
      '',
    ],
    [
      ...cases.map((one) => [
        one.name,
        one.forecasts,
        one.levelError,
        one.bias,
        one.cover80,
        one.trendChanges,
        ...one.ratios,
        one.peer,
      ]),
      [
        'mean',
        '',
        '',
        ...(['bias', 'cover80', 'trendChanges'] as const).map((key) => mean(cases.map((one) => one[key]))),
        ...cases[0].ratios.map((_, i) => geometricMean(cases.map(({ ratios }) => ratios[i]))),
        '',
      ],
    ],
  );

  const long = cases.filter(({ horizon }) => horizon >= CHANCE_DAYS);
  const { brier, bands } = calibrationOf(long.map(({ networks }) => chancesOf(networks, NETWORK)));
  printTable(
    `Chances of crossing a limit within ${CHANCE_DAYS} days: Brier score ${brier.toFixed(3)}`,
    ['Share of limits', 'Stated', 'Happened'],
    bands.map(({ weight, stated, happened }) => [weight, stated, happened]),
  );
}
