import type { Pool } from './job.ts';
import { createPool, type TaskRunner } from './pool.ts';
import { workerRunner } from './worker-runner.ts';

/** Each worker holds its own copy of the engine, and Excel needs memory too. */
const MOST_WORKERS = 6;

function startWorker(): TaskRunner {
  const worker = new Worker(new URL('./web-worker.ts', import.meta.url));
  return workerRunner({
    endpoint: worker,
    onCrash: (listener) =>
      worker.addEventListener('error', (event) =>
        listener(event.message || 'its worker could not be loaded'),
      ),
    terminate: () => worker.terminate(),
  });
}

export function createWebPool(size = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2)): Pool {
  return createPool(size, startWorker);
}
