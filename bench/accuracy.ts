import { geometricMean } from 'simple-statistics';
import { madeUpSets, unscoredSets, type TrialSet } from './accuracy/other-trials.ts';
import { errorsOf, scoreOf, type Score } from './accuracy/score.ts';
import { loadCases, m4Trials, trialsOf, type Case, type Trial } from './cases.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';

/** Our fast methods, each with its name among a case's `peers`. */
const SINGLE_METHODS = new Map([
  ['seasonal-naive', 'snaive'],
  ['holt-winters', 'holtwinters'],
  ['theta', 'theta'],
  ['ets', 'ets'],
  ['mstl', 'mstl'],
  ['seasonal-regression', undefined],
]);
const RIVALS = ['seasonal-naive', 'theta', 'mstl'];
/** The M4 competition's Naive2 on hourly data, which OWA is relative to. */
const M4_NAIVE = { smape: 18.383, mase: 2.395 };

const verdict = (isMet: boolean): string => (isMet ? 'yes' : 'NO');

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = loadCases(folder);
  if (options.sample)
    console.log("\nThis is a sample, so its scores cannot be compared with R's on every series.");
  const trials = cases.map((entry) => trialsOf(folder, entry, options.sample));
  printAuto(cases, trials);
  printSingleMethods(cases, trials);
  printM4(m4Trials(folder, options.sample));
  printOthers([...unscoredSets(folder, cases, options.sample), ...madeUpSets(options.sample)]);
}

function printAuto(cases: Case[], trials: Trial[][]): void {
  const ratios: number[] = [];
  const rows = cases.map(({ name, peers }, i) => {
    const { mase, cover80, cover95, milliseconds } = scoreOf('auto', trials[i]);
    const [peer, best] = Object.entries(peers).reduce((a, b) => (b[1] < a[1] ? b : a));
    ratios.push(mase / best);
    const isMet = mase <= best && cover80 >= 74 && cover80 <= 86 && cover95 >= 91 && cover95 <= 98;
    return [
      name,
      trials[i].length,
      mase,
      `${best} (${peer})`,
      mase / best,
      cover80,
      cover95,
      milliseconds,
      verdict(isMet),
    ];
  });
  const overall = geometricMean(ratios);
  printTable(
    'Auto against the best R method of each case (targets: ratio ≤ 1, mean ≤ 0.9; cover 74–86% and 91–98%)',
    ['Case', 'Forecasts', 'MASE', "R's best", 'Ratio', '80% covers', '95% covers', 'CPU ms', 'Met'],
    [...rows, ['geometric mean', '', '', '', overall, '', '', '', verdict(overall <= 0.9)]],
  );
}

function printSingleMethods(cases: Case[], trials: Trial[][]): void {
  const rows = [...SINGLE_METHODS].flatMap(([method, peer]) =>
    cases.map(({ name, peers }, i) => {
      const { mase, cover80, cover95, milliseconds } = scoreOf(method, trials[i]);
      const theirs = peer ? peers[peer] : NaN;
      return [method, name, mase, theirs, mase / theirs, cover80, cover95, milliseconds];
    }),
  );
  const headers = ['Method', 'Case', 'MASE', "R's MASE", 'Ratio', '80% covers', '95% covers', 'CPU ms'];
  printTable('Single methods against the same method in R', headers, rows);
}

function printM4(trials: Trial[]): void {
  const rowOf = (
    name: string,
    score: Pick<Score, 'smape' | 'mase'> & Partial<Score>,
  ): (string | number)[] => {
    const { smape, mase, cover80 = NaN, cover95 = NaN, milliseconds = NaN } = score;
    const owa = (smape / M4_NAIVE.smape + mase / M4_NAIVE.mase) / 2;
    return [name, smape.toFixed(3), mase, owa, cover80, cover95, milliseconds];
  };
  const lastDays = trials.map(({ train: { values }, actual, season }) =>
    actual.map((_, i) => values[values.length - season + (i % season)]),
  );
  printTable(
    'M4 Hourly (target: OWA ≤ 0.42)',
    ['Method', 'sMAPE', 'MASE', 'OWA', '80% covers', '95% covers', 'CPU ms'],
    [
      ...['auto', 'seasonal-regression'].map((method) => rowOf(method, scoreOf(method, trials))),
      rowOf("the competition's best, as published", { smape: 8.913, mase: 0.801 }),
      rowOf('seasonal naive, to check the scorer', errorsOf(trials, lastDays)),
      rowOf('seasonal naive, as published', { smape: 13.912, mase: 1.193 }),
    ],
  );
}

function printOthers(sets: TrialSet[]): void {
  const rows = sets.map(({ name, trials }) => {
    const { mase, cover80, cover95 } = scoreOf('auto', trials);
    const rivals = RIVALS.map((method) => scoreOf(method, trials).mase);
    return [name, trials.length, mase, ...rivals, mase / Math.min(...rivals), cover80, cover95];
  });
  const headers = ['Data', 'Forecasts', 'auto', ...RIVALS, 'Auto over best', '80% covers', '95% covers'];
  printTable('Other KPIs, cuts and steps (MASE)', headers, rows);
}
