import { createHash } from 'node:crypto';
import { mean } from 'simple-statistics';
import { averagePrecision } from '../src/hotspots/metrics.ts';
import { isBaseline, type ModelId } from '../src/hotspots/models.ts';
import type { HotspotResult } from '../src/hotspots/result.ts';
import { compareSettings, findHotspots } from '../src/jobs/hotspot-job.ts';
import { createInlinePool } from '../src/jobs/inline-pool.ts';
import type { Pool, TaskInput } from '../src/jobs/job.ts';
import type { Dataset } from '../src/series/dataset.ts';
import { printTable, type BenchOptions } from './harness.ts';
import { dailySites, hourlyCells, type RealNetwork } from './hotspots/real-networks.ts';

const MODELS: ModelId[] = ['auto', 'persist', 'average', 'trend', 'margin', 'rf-crafted'];

/** Runs on successive days repeat most of each other's trainings; the same examples are trained on once. */
function rememberingPool(): Pool {
  const pool = createInlinePool();
  const trained = new Map<string, Promise<unknown>>();
  const run: Pool['run'] = (name, input, options) => {
    if (name !== 'trainClassifiers') return pool.run(name, input, options);
    const { windows, labels } = (input as TaskInput<'trainClassifiers'>).examples;
    const key = createHash('sha1').update(windows).update(labels).digest('hex');
    if (!trained.has(key)) trained.set(key, pool.run(name, input, options));
    return trained.get(key) as never;
  };
  return { ...pool, run };
}

function upToDay({ dataset, stepsPerDay }: RealNetwork, day: number): Dataset {
  const length = (day + 1) * stepsPerDay;
  return {
    ...dataset,
    length,
    series: dataset.series.map((one) => ({ ...one, values: one.values.slice(0, length) })),
  };
}

/** Which elements were hot on a day, worked out from the raw values apart from the engine. */
function hotOn({ dataset, stepsPerDay, rules }: RealNetwork, day: number): Set<string> {
  const broken = new Map<string, number>();
  for (const { element, kpi, values } of dataset.series) {
    const { threshold } = rules.find((rule) => rule.kpi === kpi)!;
    const steps = values
      .subarray(day * stepsPerDay, (day + 1) * stepsPerDay)
      .filter((value) => value > threshold);
    broken.set(element, (broken.get(element) ?? 0) + steps.length);
  }
  return new Set(
    [...broken.keys()].filter((element) => broken.get(element)! > (rules.length * stepsPerDay) / 2),
  );
}

/** Cuts the data at each day from `firstOrigin` on, runs the whole job on what is left, and scores its ranking. */
async function replay(
  network: RealNetwork,
  horizon: number,
  firstOrigin: number,
): Promise<(string | number)[]> {
  const context = { pool: rememberingPool() };
  const precisions = MODELS.map((): number[] => []);
  for (let day = firstOrigin; day + horizon < network.dataset.length / network.stepsPerDay; day++) {
    const hot = hotOn(network, day + horizon);
    if (hot.size === 0) continue;
    for (const [i, model] of MODELS.entries()) {
      const options = { rules: network.rules, horizon, model, targets: ['be' as const], backtest: false };
      const { sectors, rankings } = await findHotspots(upToDay(network, day), options, context);
      const labels = Uint8Array.from(rankings[0].order, (index) => Number(hot.has(sectors[index].name)));
      precisions[i].push(averagePrecision(rankings[0].scores, labels));
    }
  }
  return [network.name, horizon, precisions[0].length, ...precisions.map((each) => mean(each))];
}

function printBacktests(name: string, { rankings, fillings }: HotspotResult): void {
  for (const { target, backtest } of rankings) {
    if (!backtest) continue;
    printTable(
      `${name}, ${target} hot, 7 days ahead: the run's own backtest (${backtest.days.length} days, ${backtest.positives} cases)`,
      ['Model', 'Average precision', 'Lift', 'Gain %', 'Drift p'],
      backtest.results.map(({ model, precision, lift, gain, drift }) => [
        model,
        precision,
        lift,
        gain,
        drift?.pValue ?? '',
      ]),
    );
  }
  if (fillings.length === 0) return;
  printTable(
    `${name}: mean absolute error on hidden values`,
    ['KPI', 'Hidden', 'Autoencoder', 'Seasonal fill'],
    fillings.map(({ kpi, trial }) => [kpi, trial!.hidden, trial!.autoencoderError, trial!.seasonalError]),
  );
}

async function printByHorizonAndWindow({ name, dataset, rules }: RealNetwork): Promise<void> {
  const context = { pool: createInlinePool() };
  const result = await findHotspots(dataset, { rules }, context);
  printBacktests(name, result);
  const comparisons = await compareSettings(dataset, result, context);
  const rows = comparisons
    .sort((a, b) => a.target.length - b.target.length)
    .flatMap(({ target, horizon, window, backtest }) => {
      if (!backtest) return [];
      const [auto, ...others] = backtest.results;
      const precisionOf = (id: string): number => others.find(({ model }) => model === id)?.precision ?? NaN;
      const baseline = Math.max(
        ...others.filter(({ model }) => isBaseline(model)).map(({ precision }) => precision),
      );
      const precisions = [auto.precision, precisionOf('forests'), precisionOf('margin'), baseline];
      return [[target, horizon, window, backtest.days.length, ...precisions, auto.lift, auto.gain]];
    });
  printTable(
    `${name}: average precision by horizon and window`,
    ['Target', 'h', 'w', 'Days', 'auto', 'forests', 'margin', 'Best baseline', 'Lift', 'Gain %'],
    rows,
  );
}

export async function run(options: BenchOptions): Promise<void> {
  const [sites, cells] = [dailySites(options), hourlyCells(options)];
  const lastFifty = sites.dataset.length - 50;
  printTable(
    'Will be hot: mean average precision, with the data cut at each origin',
    ['Data', 'Days ahead', 'Origins', ...MODELS],
    // Day 13 is the first by which a week's window and its outcome have been seen.
    [await replay(sites, 7, lastFifty), await replay(sites, 14, lastFifty), await replay(cells, 7, 13)],
  );
  await printByHorizonAndWindow(sites);
  await printByHorizonAndWindow(cells);
}
