import type { Pool } from './job.ts';
import { createPool } from './pool.ts';
import { runTask } from './tasks/index.ts';

/** Runs tasks on the calling thread, for work too small to pay for starting a worker. */
export function createInlinePool(): Pool {
  return createPool(1, () => ({ run: runTask, alive: true, stop() {} }));
}
