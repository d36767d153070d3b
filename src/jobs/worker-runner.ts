import { proxy, wrap, type Endpoint } from 'comlink';
import { HeadroomError } from '../common/errors.ts';
import type { TaskRunner } from './pool.ts';
import type { RunInWorker } from './worker-side.ts';

/** A started worker that calls `serveTasks`, in the browser or in Node. */
export interface WorkerHandle {
  endpoint: Endpoint;
  onCrash(listener: (reason: string) => void): void;
  terminate(): void;
}

export function workerRunner({ endpoint, onCrash, terminate }: WorkerHandle): TaskRunner {
  const remote = wrap<RunInWorker>(endpoint);
  let failTask: ((error: Error) => void) | undefined;
  let alive = true;
  onCrash((reason) => {
    alive = false;
    failTask?.(
      new HeadroomError(
        'host',
        `The calculation stopped: ${reason}. Try again, or choose fewer elements.`,
        'crash',
      ),
    );
  });
  return {
    get alive() {
      return alive;
    },
    stop: terminate,
    run: (name, input, onProgress) =>
      new Promise((resolve, reject) => {
        failTask = reject;
        remote(name, input, onProgress && proxy(onProgress)).then((reply) => {
          if ('output' in reply) resolve(reply.output);
          else reject(new HeadroomError(reply.fault.kind, reply.fault.message, reply.fault.code));
        }, reject);
      }),
  };
}
