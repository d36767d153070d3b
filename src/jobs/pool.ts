import { cancelledError, throwIfCancelled } from '../common/errors.ts';
import type { Pool, TaskInput, TaskName, TaskOptions, TaskOutput } from './job.ts';

/** One worker, which runs one task at a time. */
export interface TaskRunner {
  run(name: TaskName, input: unknown, onProgress?: (share: number) => void): Promise<unknown>;
  /** False once it has crashed. */
  readonly alive: boolean;
  stop(): void;
}

/** Starts workers as tasks need them. A fit cannot be interrupted, so cancelling a task ends its worker. */
export function createPool(size: number, startRunner: () => TaskRunner): Pool {
  const idle: TaskRunner[] = [];
  /** For each task under way, what cancels it. */
  const running = new Set<() => void>();
  const waiting: (() => void)[] = [];
  let busy = 0;
  let isClosed = false;

  async function runNow(
    name: TaskName,
    input: unknown,
    { signal, onProgress }: TaskOptions,
  ): Promise<unknown> {
    throwIfCancelled(signal);
    if (isClosed) throw cancelledError();
    const reused = idle.pop();
    const runner = reused?.alive ? reused : startRunner();
    let cancel = (): void => {};
    const cancelled = new Promise<never>((_, reject) => (cancel = () => reject(cancelledError())));
    running.add(cancel);
    signal?.addEventListener('abort', cancel);
    try {
      // Progress travels apart from the result, and may arrive after it.
      const report = onProgress && ((share: number) => running.has(cancel) && onProgress(share));
      return await Promise.race([runner.run(name, input, report), cancelled]);
    } finally {
      running.delete(cancel);
      signal?.removeEventListener('abort', cancel);
      if (runner.alive && !signal?.aborted && !isClosed) idle.push(runner);
      else runner.stop();
    }
  }

  return {
    size,
    async run<Name extends TaskName>(name: Name, input: TaskInput<Name>, options: TaskOptions = {}) {
      if (busy < size) busy++;
      else await new Promise<void>((resolve) => waiting.push(resolve));
      try {
        return (await runNow(name, input, options)) as TaskOutput<Name>;
      } finally {
        const next = waiting.shift();
        if (next) next();
        else busy--;
      }
    },
    close() {
      isClosed = true;
      running.forEach((cancel) => cancel());
      idle.splice(0).forEach((runner) => runner.stop());
    },
  };
}
