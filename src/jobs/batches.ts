import type { JobContext, TaskOptions } from './job.ts';

/** Long enough to hide the cost of a message, short enough for smooth progress. */
const BATCH_MS = 200;
const LARGEST_BATCH = 200;
/** Enough batches under way that a slow one at the head leaves no worker idle. */
const BATCHES_PER_WORKER = 4;

/**
 * Runs `items` through the pool in batches, and yields each batch's output in order. Only a few batches are under
 * way at once, so memory stays flat. Batch sizes follow the speed: an item's result must not depend on its batch.
 */
export async function* inBatches<Item, Output>(
  items: readonly Item[],
  run: (batch: Item[], options: TaskOptions) => Promise<Output>,
  { pool, signal, onProgress }: JobContext,
  stage: string,
): AsyncGenerator<Output> {
  const underWay: Promise<Output>[] = [];
  const began = performance.now();
  let started = 0;
  let done = 0;

  function batchSize(): number {
    const perWorker = (done * BATCH_MS) / (pool.size * (performance.now() - began + 1));
    const fairShare = (items.length - started) / (pool.size * 2);
    return Math.max(1, Math.floor(Math.min(LARGEST_BATCH, perWorker, fairShare)));
  }

  function start(): Promise<Output> {
    const batch = items.slice(started, (started += batchSize()));
    let counted = 0;
    const advance = (share: number): void => {
      done += batch.length * (share - counted);
      counted = share;
      onProgress?.({ stage, share: Math.min(1, done / items.length) });
    };
    const output = run(batch, { signal, onProgress: batch.length === 1 ? advance : undefined });
    // A failure is thrown when its turn comes, below.
    output.then(
      () => advance(1),
      () => {},
    );
    return output;
  }

  onProgress?.({ stage, share: 0 });
  while (started < items.length || underWay.length > 0) {
    while (started < items.length && underWay.length < pool.size * BATCHES_PER_WORKER) underWay.push(start());
    yield await underWay.shift()!;
  }
}
