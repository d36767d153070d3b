import { accuracyOf, naiveError } from '../src/forecast/accuracy.ts';
import { forecastSeries } from '../src/forecast/forecast-series.ts';
import { findMethod } from '../src/forecast/methods.ts';
import type { ForecastRequest } from '../src/forecast/request.ts';
import type { SeriesForecast } from '../src/forecast/result.ts';
import { MODELS } from '../src/models/index.ts';
import type { FitOptions } from '../src/models/method.ts';
import { fitAutoregression } from '../src/models/neural/autoregression.ts';
import { bnnLearner } from '../src/models/neural/bnn.ts';
import type { Learner } from '../src/models/neural/learner.ts';
import { mlpLearner } from '../src/models/neural/mlp.ts';
import { fillGaps } from '../src/series/gaps.ts';
import { loadCases, mase, meanOver, trialsOf, type Case, type Trial } from './cases.ts';
import { cpuMilliseconds, dataFolder, printTable, type BenchOptions } from './harness.ts';

const NEURAL_METHODS = MODELS.filter(({ group }) => group === 'neural');

type TrialSource = (name: string, changes: Partial<Case>, most?: number) => Trial[];
type OneStep = (train: Float64Array, later: Float64Array) => Float64Array;

const ERROR_HEADERS = ['RMSE', 'MAE', 'MAPE %', 'MASE'];
const PUBLISHED_LAGS = { lags: 36, seasonalLags: 0 };
/** The weight that a neural member gets beside Auto, which itself averages a few methods. */
const MEMBER_SHARE = 0.25;

const average = (values: number[]): number => meanOver(values.length, (i) => values[i]);
const percentChange = (value: number, base: number): string =>
  `${value >= base ? '+' : ''}${(100 * (value / base - 1)).toFixed(1)}%`;

function timed<Result>(
  trials: Trial[],
  work: (trial: Trial) => Result,
): { results: Result[]; milliseconds: number } {
  const began = cpuMilliseconds();
  const results = trials.map(work);
  return { results, milliseconds: Math.round((cpuMilliseconds() - began) / trials.length) };
}

/** As a user gets them: cleaned, fitted and backtested. */
function forecastAll(
  trials: Trial[],
  request: Omit<ForecastRequest, 'horizon'>,
): { results: SeriesForecast[]; points: Float64Array[]; milliseconds: number } {
  const run = timed(trials, ({ train, actual }) =>
    forecastSeries(train, { ...request, horizon: actual.length }),
  );
  return { ...run, points: run.results.map(({ forecast }) => forecast.point) };
}

function meanMase(trials: Trial[], points: Float64Array[]): number {
  return average(trials.map((trial, i) => mase(trial, points[i])));
}

function meanErrors(trials: Trial[], points: Float64Array[]): number[] {
  const scores = trials.map(({ train, actual, season }, i) =>
    accuracyOf(actual, points[i], naiveError(train.values, season)),
  );
  return [
    ...(['rmse', 'mae', 'mape'] as const).map((name) => average(scores.map((score) => score[name]))),
    meanMase(trials, points),
  ];
}

function compareHybrids(name: string, trials: Trial[]): void {
  const entries: [string, Omit<ForecastRequest, 'horizon'>][] = [
    ...['sarima', 'sarima-nnar', 'sarima-mlp', 'sarima-elm'].map((method): (typeof entries)[number] => [
      method,
      { method },
    ]),
    ['sarima-elm, no ridge', { method: 'sarima-elm', settings: { ridge: 0 } }],
  ];
  const runs = entries.map(([, request]) => forecastAll(trials, request));
  const rows = runs.map(({ results, points, milliseconds }, i) => {
    const wins = average(
      trials.map((trial, t) => Number(mase(trial, points[t]) < mase(trial, runs[0].points[t]))),
    );
    return [
      entries[i][0],
      ...meanErrors(trials, points),
      i === 0 ? '' : `${(100 * wins).toFixed(0)}%`,
      average(results.map(({ fit }) => fit.mase)),
      milliseconds,
    ];
  });
  printTable(
    `SARIMA and its hybrids, 30 days ahead: ${name}, ${trials.length} forecasts`,
    ['Method', ...ERROR_HEADERS, 'Beats SARIMA', 'MASE of the fit', 'CPU ms'],
    rows,
  );
}

function oneStepNetwork(learner: Learner, settings?: FitOptions['settings']): OneStep {
  return (train, later) =>
    fitAutoregression(learner, train, { seasons: [24], settings }, 'series').follow(later);
}

/** The form and the smoothing parameters come from the training week; the states take in each later hour. */
function oneStepHoltWinters(train: Float64Array, later: Float64Array): Float64Array {
  const method = findMethod('holt-winters');
  const { alpha, beta, gamma, form } = method.fit(train, { seasons: [24] }).parameters;
  const all = Float64Array.from([...train, ...later]);
  const options = { seasons: [24], settings: { alpha, beta, gamma, form } };
  return later.map((_, i) =>
    Math.max(0, method.fit(all.subarray(0, train.length + i), options).forecast(1)[0]),
  );
}

function compareOneStep(trials: Trial[]): void {
  const entries: [string, OneStep][] = [
    ['naive', (train, later) => later.map((_, i) => (i > 0 ? later[i - 1] : train.at(-1)!))],
    ['holt-winters', oneStepHoltWinters],
    ['mlp', oneStepNetwork(mlpLearner)],
    ['bnn', oneStepNetwork(bnnLearner)],
    ['mlp, 36 lags', oneStepNetwork(mlpLearner, PUBLISHED_LAGS)],
    ['bnn, 36 lags', oneStepNetwork(bnnLearner, PUBLISHED_LAGS)],
    ['bnn, 36 lags, 100 nodes', oneStepNetwork(bnnLearner, { ...PUBLISHED_LAGS, hidden: 100 })],
  ];
  const whole = trials.filter(({ train, actual }) => ![...train.values, ...actual].some(Number.isNaN));
  const rows = entries.map(([name, predict]) => {
    const { results, milliseconds } = timed(whole, ({ train, actual }) => predict(train.values, actual));
    return [name, ...meanErrors(whole, results), milliseconds];
  });
  printTable(
    `Active users: 168 hours to train, 48 predicted one step ahead, ${whole.length} cells`,
    ['Method', ...ERROR_HEADERS, 'CPU ms'],
    rows,
  );
}

function compareTwoDays(trials: Trial[]): void {
  const methods = ['seasonal-naive', ...NEURAL_METHODS.map(({ id }) => id)];
  const runs = methods.map((method) => forecastAll(trials, { method }));
  const scores = runs.map(({ points }) => meanMase(trials, points));
  const rows = runs.map(({ results, milliseconds }, i) => {
    const covered = (low: 'lo80' | 'lo95', high: 'hi80' | 'hi95'): number =>
      100 *
      average(
        trials.flatMap(({ actual }, t) =>
          Array.from(actual, (value, h) =>
            Number.isNaN(value)
              ? NaN
              : Number(value >= results[t].forecast[low][h] && value <= results[t].forecast[high][h]),
          ),
        ),
      );
    return [
      methods[i],
      scores[i],
      i === 0 ? '' : percentChange(scores[i], scores[0]),
      covered('lo80', 'hi80'),
      covered('lo95', 'hi95'),
      milliseconds,
    ];
  });
  printTable(
    `Users, 48 hours ahead: ${trials.length} forecasts`,
    ['Method', 'MASE', 'Against seasonal naive', 'In 80% interval', 'In 95% interval', 'CPU ms'],
    rows,
  );
}

function timeBnn(trials: Trial[]): void {
  const entries: [string, FitOptions['settings']][] = [
    ['default', {}],
    ['36 lags', PUBLISHED_LAGS],
  ];
  const rows = entries.map(([name, settings]) => {
    const times = trials.map(
      (trial) =>
        timed([trial], ({ train }) =>
          findMethod('bnn').fit(fillGaps(train.values, [24]), { seasons: [24, 168], settings }),
        ).milliseconds,
    );
    return [name, Math.round(average(times)), Math.max(...times)];
  });
  printTable(
    `One BNN fit on 700 points, ${trials.length} series`,
    ['Settings', 'Mean CPU ms', 'Slowest'],
    rows,
  );
}

function judgeAsMembers(cases: Case[], trialsFor: TrialSource): void {
  const members = ['nnar', 'mlp', 'elm', 'bnn'];
  const rows = cases.map(({ name, cuts }) => {
    const trials = trialsFor(name, {}, Math.ceil(48 / cuts.length));
    const auto = forecastAll(trials, { method: 'auto' });
    const score = meanMase(trials, auto.points);
    const cells = members.map((method) => {
      const { points, milliseconds } = forecastAll(trials, { method });
      const blended = points.map((point, i) =>
        point.map((value, h) => MEMBER_SHARE * value + (1 - MEMBER_SHARE) * auto.points[i][h]),
      );
      return `${percentChange(meanMase(trials, blended), score)}, ${milliseconds} ms`;
    });
    return [name, trials.length, `${score.toFixed(3)}, ${auto.milliseconds} ms`, ...cells];
  });
  printTable(
    'A neural method as a quarter of Auto: change in MASE, and its own CPU time',
    ['Case', 'Forecasts', 'Auto', ...members],
    rows,
  );
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = loadCases(folder);
  const trialsFor: TrialSource = (name, changes, most = Infinity) =>
    trialsOf(
      folder,
      { ...cases.find((entry) => entry.name === name)!, ...changes },
      Math.min(most, options.sample ?? Infinity),
    );

  compareHybrids('lte-sites-daily', trialsFor('lte-sites-daily', { horizon: 30, cuts: [0] }));
  compareHybrids('lte-long-daily', trialsFor('lte-long-daily', { horizon: 30 }));
  compareOneStep(trialsFor('lte-cells-hourly', { kpis: ['active_users'], history: 168, cuts: [0] }));
  compareTwoDays(trialsFor('lte-cells-hourly', { kpis: ['users'] }));
  timeBnn(trialsFor('lte-long-hourly', { history: 700, cuts: [0] }));
  judgeAsMembers(cases, trialsFor);
}
