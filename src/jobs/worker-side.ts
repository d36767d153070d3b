import { expose, releaseProxy, type Endpoint, type Remote } from 'comlink';
import { HeadroomError, type ErrorKind } from '../common/errors.ts';
import type { TaskName } from './job.ts';
import { runTask } from './tasks/index.ts';

const PROGRESS_INTERVAL_MS = 80;

type ProgressListener = (share: number) => void;

/** A thrown error loses its class and fields between threads, so a HeadroomError travels as data. */
export type Reply = { output: unknown } | { fault: { kind: ErrorKind; message: string; code?: string } };

export type RunInWorker = (name: TaskName, input: unknown, onProgress?: ProgressListener) => Promise<Reply>;

function throttled(listener: ProgressListener): ProgressListener {
  let last = 0;
  return (share) => {
    if (Date.now() - last < PROGRESS_INTERVAL_MS) return;
    last = Date.now();
    listener(share);
  };
}

/** Makes this worker answer a pool. */
export function serveTasks(endpoint: Endpoint): void {
  const run: RunInWorker = async (name, input, onProgress) => {
    try {
      return { output: await runTask(name, input, onProgress && throttled(onProgress)) };
    } catch (error) {
      if (!(error instanceof HeadroomError)) throw error;
      return { fault: { kind: error.kind, message: error.message, code: error.code } };
    } finally {
      (onProgress as Remote<ProgressListener> | undefined)?.[releaseProxy]();
    }
  };
  expose(run, endpoint);
}
