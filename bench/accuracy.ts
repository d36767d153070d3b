import { geometricMean } from 'simple-statistics';
import { madeUpSets, unscoredSets, type TrialSet } from './accuracy/other-trials.ts';
import { errorsOf, scoreOf, type Score } from './accuracy/score.ts';
import { loadCases, m3Trials, m4Trials, trialsOf, type Case, type Trial } from './cases.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';

/** Our fast methods, each with its name among a case's `peers`. */
const SINGLE_METHODS = new Map([
  ['seasonal-naive', 'snaive'],
  ['holt-winters', 'holtwinters'],
  ['theta', 'theta'],
  ['ets', 'ets'],
  ['mstl', 'mstl'],
]);
const RIVALS = ['seasonal-naive', 'theta', 'mstl'];
/** The M4 competition's Naive2 on hourly data, which OWA is relative to. */
const M4_NAIVE = { smape: 18.383, mase: 2.395 };

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = loadCases(folder);
  if (options.sample)
    console.log("\nThis is a sample, so its scores cannot be compared with R's on every series.");
  const trials = cases.map((entry) => trialsOf(folder, entry, options.sample));
  printAuto(cases, trials);
  printSingleMethods(cases, trials);
  printM4(m4Trials(folder, options.sample));
  printM3(m3Trials(folder, options.sample));
  printOthers([...unscoredSets(folder, cases, options.sample), ...madeUpSets(options.sample)]);
}

function printAuto(cases: Case[], trials: Trial[][]): void {
  const ratios: number[] = [];
  const rows = cases.map(({ name, peers }, i) => {
    const { mase, cover80, cover95, milliseconds } = scoreOf('auto', trials[i]);
    const [peer, best] = Object.entries(peers).reduce((a, b) => (b[1] < a[1] ? b : a));
    ratios.push(mase / best);
    return [name, trials[i].length, mase, `${best} (${peer})`, mase / best, cover80, cover95, milliseconds];
  });
  const overall = geometricMean(ratios);
  printTable(
    'Auto against the best R method of each case',
    ['Case', 'Forecasts', 'MASE', "R's best", 'Ratio', '80% covers', '95% covers', 'CPU ms'],
    [...rows, ['geometric mean', '', '', '', overall, '', '', '']],
  );
}

function printSingleMethods(cases: Case[], trials: Trial[][]): void {
  const rows = [...SINGLE_METHODS].map(([method, peer]) => [
    method,
    ...cases.map(({ peers }, i) => scoreOf(method, trials[i], false).mase / peers[peer]),
  ]);
  const headers = ['Method', ...cases.map(({ name }) => name)];
  printTable("Single methods: MASE over the same method's in R", headers, rows);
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
    'M4 Hourly',
    ['Method', 'sMAPE', 'MASE', 'OWA', '80% covers', '95% covers', 'CPU ms'],
    [
      ...['auto', 'seasonal-regression'].map((method) => rowOf(method, scoreOf(method, trials, false))),
      rowOf("the competition's best, as published", { smape: 8.913, mase: 0.801 }),
      rowOf('seasonal naive, to check the scorer', errorsOf(trials, lastDays)),
      rowOf('seasonal naive, as published', { smape: 13.912, mase: 1.193 }),
    ],
  );
}

function printM3(trials: Trial[]): void {
  const rows = [false, true].map((pool) => {
    const { mase, cover80, cover95 } = scoreOf('auto', trials, pool);
    return [pool ? 'as if they were a network' : 'each series alone', mase, cover80, cover95];
  });
  printTable('Auto on M3 monthly', ['Learning', 'MASE', '80% covers', '95% covers'], rows);
}

function printOthers(sets: TrialSet[]): void {
  const rows = sets.map(({ name, trials }) => {
    const { mase, cover80, cover95 } = scoreOf('auto', trials);
    const rivals = RIVALS.map((method) => scoreOf(method, trials, false).mase);
    return [name, trials.length, mase, ...rivals, mase / Math.min(...rivals), cover80, cover95];
  });
  const headers = ['Data', 'Forecasts', 'auto', ...RIVALS, 'Auto over best', '80% covers', '95% covers'];
  printTable('Other KPIs, cuts and steps (MASE)', headers, rows);
}
