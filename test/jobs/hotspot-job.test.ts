import { describe, expect, it } from 'vitest';
import { compareSettings } from '../../src/jobs/hotspot-job.ts';
import { createInlinePool } from '../../src/jobs/inline-pool.ts';
import { createPool } from '../../src/jobs/pool.ts';
import { runTask } from '../../src/jobs/tasks/index.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { HOUR } from '../../src/series/time.ts';
import { busyNetwork, MONDAY, namesInOrder, networkOf, rank, sectorName } from '../hotspots/networks.ts';

const QUICK = { model: 'average', backtest: false, targets: ['be'] };
const resultOf = ({ backtest }, id) => backtest.results.find(({ model }) => model === id);

describe('ranking hot spots', () => {
  it('learns a weekly pattern that no baseline can see, and says which input told it', async () => {
    // Each sector is hot on its own weekday. The data ends on a Sunday, so three days ahead is a Wednesday.
    const { uniform } = createRandom(1);
    const dataset = networkOf({ sectors: 70, days: 42, kpis: ['noise', 'load'] }, (sector, day, kpi) =>
      kpi === 'load' && day % 7 === sector % 7 ? 90 : 60 * uniform(),
    );
    const result = await rank(dataset, { horizon: 3, targets: ['be'] });
    const [ranking] = result.rankings;
    expect(namesInOrder(result).slice(0, 10).sort()).toEqual(
      Array.from({ length: 10 }, (_, i) => sectorName(7 * i + 2)),
    );
    expect(resultOf(ranking, 'rf-raw').precision).toBe(1);
    expect(resultOf(ranking, 'average').precision).toBeCloseTo(1 / 7);
    expect(resultOf(ranking, 'rf-raw').gain).toBeGreaterThan(300);
    const [noise, load] = ranking.importance['rf-raw'];
    expect(load).toBeGreaterThan(10 * noise);
    expect([ranking.probabilities[9], ranking.probabilities[10]]).toEqual([0.99, 0]);
  });

  it('finds the sector that will become hot from an early sign in another KPI', async () => {
    // Complaints rise five days before the load does, which then stays up for ten days.
    const onset = (sector) => 12 + sector;
    const dataset = networkOf({ sectors: 50, days: 50, kpis: ['load', 'complaints'] }, (sector, day, kpi) =>
      kpi === 'load'
        ? day >= onset(sector) && day < onset(sector) + 10
          ? 90
          : 40
        : +(day >= onset(sector) - 5),
    );
    const result = await rank(dataset, { horizon: 2, targets: ['become'] });
    expect(namesInOrder(result)[0]).toBe(sectorName(49 + 2 + 1 - 12));
    expect(resultOf(result.rankings[0], 'forests').precision).toBe(1);
  });

  it('gives the same result on any number of workers, in whatever order they finish', async () => {
    const dataset = busyNetwork({ sectors: 20, days: 28 });
    const { below } = createRandom(1);
    const run = async (name, input) => {
      await new Promise((resolve) => setTimeout(resolve, below(8)));
      return structuredClone(await runTask(name, structuredClone(input)));
    };
    const pool = createPool(3, () => ({ run, alive: true, stop() {} }));
    expect(await rank(dataset, { horizon: 2 }, { pool })).toEqual(await rank(dataset, { horizon: 2 }));
  });

  it('ranks early, before any learning, and ends as it would have without that', async () => {
    const dataset = networkOf({ sectors: 30, days: 28 }, (sector, day) =>
      sector === 29 ? NaN : day === 5 && sector === 3 ? NaN : 50 + sector + (day % 2),
    );
    const stages = [];
    const early = [];
    const result = await rank(dataset, QUICK, {
      onProgress: ({ stage }) => stages.push(stage),
      onEarlyRanking: ({ sectors }) =>
        early.push({
          names: sectors.map(({ name }) => name),
          hasLearnt: stages.some((s) => /Learn/.test(s)),
        }),
    });
    const worst = Array.from({ length: 10 }, (_, i) => sectorName(28 - i));
    expect(early.findLast(({ hasLearnt }) => !hasLearnt).names).toEqual(worst);
    expect(early.at(-1)).toEqual({ names: worst, hasLearnt: true });
    expect(result).toEqual(await rank(dataset, QUICK));
  });

  it('reports progress, and stops when cancelled', async () => {
    const stopping = new AbortController();
    const stages = new Set();
    const onProgress = ({ stage }) => stages.add(stage).has('Training and testing') && stopping.abort();
    const ranking = rank(busyNetwork({ sectors: 20, days: 30 }), {}, { signal: stopping.signal, onProgress });
    await expect(ranking).rejects.toMatchObject({ kind: 'cancelled' });
    expect([...stages]).toEqual(['Scoring', 'Training and testing']);
  });

  it('compares horizons and windows, as far as the history allows', async () => {
    const dataset = networkOf({ sectors: 4, days: 12 }, (sector) => 30 * sector);
    const comparisons = await compareSettings(dataset, await rank(dataset, { targets: ['be'] }), {
      pool: createInlinePool(),
    });
    expect(comparisons).toHaveLength(10);
    expect(comparisons.filter(({ backtest }) => backtest)).toMatchObject([{ horizon: 1, window: 7 }]);
  });
});

describe('with nothing to learn from', () => {
  it.each(['auto', 'rf-raw'])(
    '%s says that no sector is hot, and a baseline puts the nearest first',
    async (model) => {
      const result = await rank(
        networkOf({ sectors: 3, days: 40 }, (sector) => [20, 60, 40][sector]),
        { model },
      );
      expect(result.rankings).toMatchObject([
        {
          model: 'average',
          reason: expect.stringContaining('no hot sector to learn from'),
          probabilities: undefined,
        },
        { model: 'margin', reason: expect.stringContaining('No sector became hot') },
      ]);
      expect(namesInOrder(result)).toEqual(['S001', 'S002', 'S000']);
    },
  );

  it.each([1, 5, 15])('says that %i days are too little history, and ranks by a baseline', async (days) => {
    const result = await rank(
      networkOf({ sectors: 3, days }, (sector, day) => (sector + day === 3 ? NaN : 40 * sector)),
    );
    expect(result.rankings[0]).toMatchObject({
      model: 'average',
      reason: expect.stringMatching(/too little history.*needs 20/),
    });
    expect(namesInOrder(result)).toEqual(['S002', 'S001', 'S000']);
  });
});

describe('the data', () => {
  it('is cut into whole days, and a last day that has only begun is dropped with a note', async () => {
    const dataset = networkOf({ sectors: 1, days: 3, hourly: true }, (_, step) =>
      step >= 14 && step < 38 ? 100 : 0,
    );
    const { sectors, notes } = await rank(
      { ...dataset, grid: { ...dataset.grid, start: MONDAY + 10 * HOUR } },
      QUICK,
    );
    expect([...sectors[0].scores]).toEqual([1, 0]);
    expect(notes).toContain('The data ends during 2025-03-06, so that day is not used.');
  });

  it('is averaged to hours if it is finer', async () => {
    const dataset = networkOf({ sectors: 1, days: 4, hourly: true }, (_, step) =>
      step % 4 === 0 && step < 24 ? 400 : 0,
    );
    const { sectors, notes } = await rank(
      { ...dataset, grid: { start: MONDAY, step: { unit: 'minute', count: 15 } } },
      QUICK,
    );
    expect([...sectors[0].scores]).toEqual([0.25]);
    expect(notes).toEqual([expect.stringContaining('mean of each hour')]);
  });

  it('draws a warning if its last day looks cut short', async () => {
    const { notes, lastDayLooksShort } = await rank(
      networkOf({ sectors: 3, days: 10 }, (_, day) => (day === 9 ? 60 : 100)),
      QUICK,
    );
    expect(notes).toEqual([expect.stringContaining('2025-03-12, is 40% below')]);
    expect(lastDayLooksShort).toBe(true);
  });

  it('is refused if it is weekly, or if no sector is left', async () => {
    const dataset = networkOf({ sectors: 2, days: 14 }, (sector, day) =>
      day < 7 === (sector === 0) ? 1 : NaN,
    );
    await expect(rank(dataset, QUICK)).rejects.toThrow('Every sector is left out');
    await expect(
      rank({ ...dataset, grid: { start: MONDAY, step: { unit: 'week', count: 1 } } }),
    ).rejects.toThrow('hourly or daily');
  });
});
