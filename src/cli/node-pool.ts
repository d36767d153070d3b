import { Worker, type MessagePort } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createInlinePool } from '../jobs/inline-pool.ts';
import type { Pool } from '../jobs/job.ts';
import { createPool, type TaskRunner } from '../jobs/pool.ts';
import { workerRunner } from '../jobs/worker-runner.ts';

export function endpointOf(port: Worker | MessagePort): Endpoint {
  return nodeEndpoint(port);
}

function startWorker(): TaskRunner {
  const worker = new Worker(new URL('./worker.js', import.meta.url));
  return workerRunner({
    endpoint: endpointOf(worker),
    onCrash: (listener) => worker.on('error', (error) => listener(error.message)),
    terminate: () => void worker.terminate(),
  });
}

export function createNodePool(workers: number): Pool {
  return workers === 1 ? createInlinePool() : createPool(workers, startWorker);
}
