// Each rule places a horizon's orders from the history alone. The days really over the threshold are then counted.

import { geometricMean, linearRegression } from 'simple-statistics';
import { FitMemory } from '../src/jobs/fit-memory.ts';
import { createInlinePool } from '../src/jobs/inline-pool.ts';
import { findNeeds, fundNeeds } from '../src/jobs/plan-job.ts';
import { NO_PACK } from '../src/kpi/packs/index.ts';
import { prepareNetwork } from '../src/kpi/prepare-network.ts';
import { createRandom } from '../src/numeric/random.ts';
import { horizonOf, type Horizon } from '../src/plans/quarters.ts';
import { knapsackOf } from '../src/plans/solver/knapsack.ts';
import { solve } from '../src/plans/solver/solve.ts';
import type { Dataset } from '../src/series/dataset.ts';
import { DAY } from '../src/series/time.ts';
import { meanOver, type Trial } from './cases.ts';
import { dataFolder, printTable, type BenchOptions } from './harness.ts';
import { isScored, loadHorizonCases, networksOf } from './horizon/score.ts';

const LEAD_DAYS = 30;
/** The one upgrade doubles the threshold, and costs 1. */
const FACTOR = 2;
const RECENT_DAYS = 28;
/** The data has no limits, so each threshold is drawn between these multiples of the element's recent mean. */
const THRESHOLDS = [1, 1.8];
/** Small networks get more draws. */
const ELEMENTS_TO_DRAW = 200;
/** Each quarter's budget, as a share of the elements; one upgrade at least. */
const BUDGETS = [0.05, 0.1, 0.2];
const LOW_CHANCE = 0.1;
const RULES = ['No order', 'Fullest first', 'Straight line', 'Plan', 'Plan from 10%', 'Hindsight'] as const;

interface Element extends Trial {
  threshold: number;
}

/** By element, the day from which it has the upgrade. */
type ServiceDays = Map<string, number>;
type Tally = Record<(typeof RULES)[number], { days: number; spend: number }>;

function recentMean({ train: { values } }: Trial): number {
  return meanOver(RECENT_DAYS, (i) => values.at(-1 - i)!);
}

function daysOver({ actual, threshold }: Element, serviceDay = Infinity): number {
  return actual.filter((value, day) => value > (day < serviceDay ? 1 : FACTOR) * threshold).length;
}

/** The day on which a least-squares line through all history reaches the threshold. */
function lineDay({ train: { values }, threshold }: Element): number {
  const { m, b } = linearRegression(
    [...values].flatMap((value, i) => (Number.isNaN(value) ? [] : [[i, value]])),
  );
  const gap = threshold - (b + m * values.length);
  return gap <= 0 ? gap / threshold : m > 0 ? gap / m : Infinity;
}

/** Spends each quarter's whole budget on its first day, on those with the lowest keys. */
function inTurn(
  elements: readonly Element[],
  { quarters, days }: Horizon,
  budget: number,
  keyOf: (element: Element) => number,
): ServiceDays {
  const served: ServiceDays = new Map();
  for (const serviceDay of quarters.map(({ firstDay }) => firstDay + LEAD_DAYS).filter((day) => day < days)) {
    const waiting = elements
      .filter(({ train }) => !served.has(train.element))
      .map((element) => ({ name: element.train.element, key: keyOf(element) }))
      .sort((a, b) => a.key - b.key || 0);
    for (const { name } of waiting.slice(0, budget)) served.set(name, serviceDay);
  }
  return served;
}

/** The best that any rule could do: the orders of one who knew what was to come. */
async function withHindsight(
  elements: readonly Element[],
  { quarters }: Horizon,
  budget: number,
): Promise<ServiceDays> {
  const serviceDays = [Infinity, ...quarters.map(({ firstDay }) => firstDay + LEAD_DAYS)];
  const knapsack = knapsackOf(
    elements.map((element) =>
      serviceDays.map((day, option) => ({
        worth: daysOver(element) - daysOver(element, day),
        spend: quarters.map((_, quarter) => Number(quarter === option - 1)),
      })),
    ),
  );
  const { picks } = await solve(
    knapsack,
    quarters.map(() => budget),
  );
  return new Map(elements.map(({ train }, i) => [train.element, serviceDays[picks[i] - knapsack.first[i]]]));
}

function datasetOf(trials: readonly Trial[]): Dataset {
  const series = trials.map(({ train }) => train);
  const [{ grid, values, kpi }] = series;
  const elements = series.map(({ element, parents = {} }) => ({ name: element, attributes: parents }));
  return { grid, length: values.length, kpis: [kpi], elements, series };
}

async function addNetwork(trials: readonly Trial[], seed: number, tally: Tally): Promise<void> {
  const dataset = datasetOf(trials);
  const [kpi] = dataset.kpis;
  const context = { pool: createInlinePool(), memory: new FitMemory() };
  const random = createRandom(seed);
  const upgrades = [
    { name: 'upgrade', effects: [{ kpi, kind: 'percent' as const, size: 100 * (FACTOR - 1) }], cost: 1 },
  ];
  for (let draw = 0; draw < ELEMENTS_TO_DRAW / trials.length; draw++) {
    const [low, high] = THRESHOLDS;
    const elements = trials.map((trial) => ({
      ...trial,
      threshold: recentMean(trial) * (low + (high - low) * random.uniform()),
    }));
    const limits = elements.map(({ train, threshold }) => ({
      kpi,
      target: train.element,
      limit: threshold,
      threshold: 100,
    }));
    const network = prepareNetwork([dataset], { pack: NO_PACK, limits });
    const request = { upgrades, horizon: trials[0].actual.length, leadDays: LEAD_DAYS };
    const usual = await findNeeds(network, request, context);
    const wary = await findNeeds(network, { ...request, chance: LOW_CHANCE }, context);
    const horizon = horizonOf(usual.ranking);

    for (const budget of new Set(BUDGETS.map((share) => Math.max(1, Math.round(share * trials.length))))) {
      const planned = async (needs: typeof usual): Promise<ServiceDays> => {
        const { orders } = await fundNeeds(needs, { budget: [{ amount: budget }] }, context);
        const funded = orders.filter((order) => order.funded);
        return new Map(funded.map(({ element, inService }) => [element, (inService - horizon.start) / DAY]));
      };
      const served: Record<keyof Tally, ServiceDays> = {
        'No order': new Map(),
        'Fullest first': inTurn(elements, horizon, budget, (each) => -recentMean(each) / each.threshold),
        'Straight line': inTurn(elements, horizon, budget, lineDay),
        Plan: await planned(usual),
        'Plan from 10%': await planned(wary),
        Hindsight: await withHindsight(elements, horizon, budget),
      };
      for (const rule of RULES) {
        tally[rule].spend += served[rule].size;
        for (const each of elements) tally[rule].days += daysOver(each, served[rule].get(each.train.element));
      }
    }
  }
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = dataFolder(options);
  const cases = [];
  for (const entry of loadHorizonCases(folder)) {
    const tally = Object.fromEntries(RULES.map((rule) => [rule, { days: 0, spend: 0 }])) as Tally;
    for (const [seed, trials] of networksOf(folder, entry, options.sample).entries()) {
      const judged = trials.filter((trial) => isScored(trial) && recentMean(trial) > 0);
      if (judged.length > 1) await addNetwork(judged, seed, tally);
    }
    const better = Math.min(tally['Fullest first'].days, tally['Straight line'].days);
    const spent = (rule: keyof Tally): number => tally[rule].spend / tally['Fullest first'].spend;
    cases.push({
      name: entry.name,
      figures: [...RULES.map((rule) => tally[rule].days / better), spent('Plan'), spent('Plan from 10%')],
    });
  }
  const means = cases[0].figures.map((_, i) => geometricMean(cases.map(({ figures }) => figures[i])));
  printTable(
    'Days really over the threshold, over those of the better rule',
    ['Case', ...RULES, "Plan's share of the rules' spend", 'From 10%'],
    [...cases, { name: 'geometric mean', figures: means }].map(({ name, figures }) => [
      name,
      ...figures.map((figure) => figure.toFixed(2)),
    ]),
  );
}
