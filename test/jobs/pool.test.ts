import { expect, test } from 'vitest';
import { inBatches } from '../../src/jobs/batches.ts';
import { createPool } from '../../src/jobs/pool.ts';

/** A pool whose tasks are the functions given as input. */
function poolOf(size) {
  const runners = [];
  const pool = createPool(size, () => {
    const runner = {
      alive: true,
      stopped: false,
      run: (_name, work) => work(runner),
      stop: () => (runner.stopped = true),
    };
    runners.push(runner);
    return runner;
  });
  return { pool, runners };
}

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test('no more tasks run at once than the pool has workers, and workers are reused', async () => {
  const { pool, runners } = poolOf(2);
  let running = 0;
  const task = async () => {
    const seen = ++running;
    await pause(1);
    running--;
    return seen;
  };
  const seen = await Promise.all(Array.from({ length: 7 }, () => pool.run('task', task)));
  expect(Math.max(...seen)).toBe(2);
  expect(runners).toHaveLength(2);
});

test('cancelling ends the busy worker, drops its queued tasks, and leaves the pool usable', async () => {
  const { pool, runners } = poolOf(1);
  const stopping = new AbortController();
  const endless = [0, 1].map(() =>
    pool.run('task', () => new Promise(() => {}), { signal: stopping.signal }).catch(({ kind }) => kind),
  );
  stopping.abort();
  expect(await Promise.all(endless)).toEqual(['cancelled', 'cancelled']);
  expect(await pool.run('task', async () => 'done')).toBe('done');
  expect(runners.map(({ stopped }) => stopped)).toEqual([true, false]);
});

test('a crashed worker is replaced', async () => {
  const { pool, runners } = poolOf(1);
  const crash = async (runner) => {
    runner.alive = false;
    throw new Error('out of memory');
  };
  await expect(pool.run('task', crash)).rejects.toThrow('out of memory');
  expect(await pool.run('task', async (runner) => runners.indexOf(runner))).toBe(1);
});

test('batches come back in order, whichever ends first, and progress reaches the whole', async () => {
  const { pool } = poolOf(3);
  const items = Array.from({ length: 500 }, (_, i) => i);
  const shares = [];
  const run = (batch) => pool.run('task', () => pause((batch[0] * 7) % 5).then(() => batch));
  const outputs = [];
  for await (const batch of inBatches(
    items,
    run,
    { pool, onProgress: ({ share }) => shares.push(share) },
    'Work',
  ))
    outputs.push(...batch);
  expect(outputs).toEqual(items);
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});
