import { fileSources } from '../src/import/files/paths.ts';
import { rankCapacity } from '../src/jobs/capacity-job.ts';
import { createInlinePool } from '../src/jobs/inline-pool.ts';
import { findNeeds, fundNeeds, type NetworkNeeds } from '../src/jobs/plan-job.ts';
import { readData } from '../src/jobs/read-data.ts';
import { NO_PACK } from '../src/kpi/packs/index.ts';
import { prepareNetwork } from '../src/kpi/prepare-network.ts';
import { parseUpgrade } from '../src/plans/plan-text.ts';
import { cpuMilliseconds, printTable, type BenchOptions } from './harness.ts';
import { LIMIT, withNetworkFile } from './made-up-network.ts';

const SIZES = [30, 300, 10_000];
const UPGRADES = [
  'mimo:volume=+30%:7000:30',
  'carrier:volume=+100%:12500:45',
  'third carrier:volume=+50%:15300:45:after=carrier',
  'split:volume=+70%:29900:120',
].map(parseUpgrade);
/** Each quarter's budget, as a share of what it costs to meet every need. */
const BUDGETS = [0.05, 0.1, 0.2];

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, seconds: number]> {
  const began = cpuMilliseconds();
  const result = await work();
  return [result, (cpuMilliseconds() - began) / 1000];
}

/** With every upgrade needed at once, each order falls on its quarter's first day, which saves most. */
function impatient(needs: NetworkNeeds): NetworkNeeds {
  const byScenario = structuredClone(needs.byScenario);
  for (const { states } of byScenario.flat())
    for (const move of states.flatMap(({ moves }) => moves)) move.neededDay = 0;
  return { ...needs, byScenario };
}

async function rowsFor(cells: number, path: string): Promise<(string | number)[][]> {
  const { dataset } = await readData(fileSources([path]), {});
  const network = prepareNetwork([dataset], { pack: NO_PACK, limits: [{ kpi: 'volume', limit: LIMIT }] });
  const context = { pool: createInlinePool() };
  // A quick method, since only what comes after the fits is timed.
  const request = { method: 'linear', upgrades: UPGRADES };
  await findNeeds(network, { ...request, elements: [network.elements[0].name] }, context);
  const [, ranking] = await timed(() => rankCapacity(network, request, context));
  const [needs, both] = await timed(() => findNeeds(network, request, context));
  const { cost } = await fundNeeds(needs, {}, context);
  const rows = [];
  for (const share of BUDGETS) {
    const budget = [{ amount: Math.round(share * cost) }];
    const [plan, choosing] = await timed(() => fundNeeds(needs, { budget }, context));
    const best = await fundNeeds(impatient(needs), { budget }, context);
    const short = 1 - plan.daysSaved / (best.daysSaved * (1 + best.gap));
    const times = [Math.max(0, both - ranking), choosing].map((seconds) => seconds.toFixed(1));
    rows.push([
      cells,
      needs.byScenario[0].length,
      `${100 * share}%`,
      `${(100 * short).toFixed(2)}%`,
      ...times,
    ]);
  }
  return rows;
}

export async function run({ sample }: BenchOptions): Promise<void> {
  const rows = [];
  for (const cells of sample ? [sample] : SIZES)
    rows.push(...(await withNetworkFile(cells, (path) => rowsFor(cells, path))));
  printTable(
    'Plans under a budget: four upgrades, a year ahead. Times are CPU seconds beyond the ranking',
    [
      'Cells',
      'Run out',
      'Budget a quarter',
      'Short of the proven bound',
      'Weighing upgrades',
      'Plan and curve',
    ],
    rows,
  );
}
