import { expect, test } from 'vitest';
import { NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { rankCapacity } from '../../src/jobs/capacity-job.ts';
import { FitMemory } from '../../src/jobs/fit-memory.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { learnNetwork } from '../../src/jobs/pipeline.ts';
import { NO_PACK } from '../../src/kpi/packs/index.ts';
import { LTE_NR } from '../../src/kpi/packs/lte-nr.ts';
import { prepareNetwork } from '../../src/kpi/prepare-network.ts';
import { DAILY, datasetOf, day, filled, HOURLY, rising } from '../capacity/helpers.ts';

const cells = (slope) =>
  datasetOf(DAILY, ...filled(4, (i) => [`c${i}`, { volume: rising(90, 50 + i, slope, 1, i) }]));
const DATA = cells(0.1);

/** Inputs and outputs are copied, as they are between threads. */
async function rank(
  memory,
  { data = DATA, pack = NO_PACK, limits = [{ kpi: 'volume', limit: 100 }], assumed = {}, ...request },
) {
  const inline = createInlinePool();
  let hasFitted = false;
  async function run(name, input) {
    const output = await inline.run(name, structuredClone(input));
    hasFitted ||= name !== 'rankElements' || output.newFits.flat().length > 0;
    return structuredClone(output);
  }
  const network = prepareNetwork([data], { pack, limits });
  const assumptions = { ...NO_ASSUMPTIONS, ...assumed };
  const { resources } = await rankCapacity(
    network,
    { assumptions, ...request },
    { pool: { ...inline, run }, memory },
  );
  return { resources, hasFitted };
}

async function fitsAgain(first, second) {
  const memory = new FitMemory();
  const [before, after] = [await rank(memory, first), await rank(memory, second)];
  expect(after.resources).toEqual((await rank(undefined, second)).resources);
  expect(after.resources).not.toEqual(before.resources);
  return after.hasFitted;
}

const FASTER = { adjustments: { growth: { rate: 0.5, per: 'year' } } };

test.each([
  ['a limit', { limits: [{ kpi: 'volume', limit: 120 }] }],
  ['an adjustment', { assumed: { adjustments: [FASTER] } }],
  ['a scenario', { assumed: { adjustments: [{ ...FASTER, scenario: 'high' }] }, scenario: 'high' }],
  ['the lead time', { leadDays: 10 }],
])('after a change of %s the fits are reused, and give what a fresh run gives', async (_, change) => {
  expect(await fitsAgain({}, change)).toBe(false);
});

test.each([
  ['the data', { data: cells(0.2) }],
  ['the horizon', { horizon: 30 }],
  ['the start of history', { assumed: { historyStarts: [{ from: day(30) }] } }],
  ['the growth target', { assumed: { growthTargets: [{ perYear: 0.05 }] } }],
  ['learning', { learn: 'off' }],
])('a change of %s fits again', async (_, change) => {
  expect(await fitsAgain({}, change)).toBe(true);
});

test("a trigger's parts are reused after a change of the threshold that it reads", async () => {
  const busy = (seed) =>
    rising(24 * 42, 30, 0.01, 2, seed).map((value, hour) => value * (hour % 24 === 19 ? 1.4 : 1));
  const columnsOf = (prb) => ({
    'DL PRB utilisation (%)': prb,
    'DL user throughput (Mbit/s)': prb.map((value) => 200 / value),
  });
  const data = datasetOf(HOURLY, ...filled(3, (i) => [`c${i}`, columnsOf(busy(i))]));
  const lte = { data, pack: LTE_NR, limits: [] };
  expect(await fitsAgain(lte, { ...lte, limits: [{ kpi: 'prb_utilisation', threshold: 80 }] })).toBe(false);
});

test('what was learnt for one method is not handed to another', async () => {
  const network = prepareNetwork([DATA], { pack: NO_PACK, columns: ['volume'] });
  const learntFor = async (method, memory?) => {
    const order = { model: network.model, kpis: ['volume'], fit: { method, horizon: 30 } };
    const { all } = await learnNetwork(network, order, {}, { pool: createInlinePool(), memory });
    return all.map(({ learnt }) => learnt);
  };
  const memory = new FitMemory();
  expect(await learntFor('linear', memory)).not.toEqual(await learntFor('auto'));
  expect(await learntFor('auto', memory)).toEqual(await learntFor('auto'));
});
