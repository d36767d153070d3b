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
  const runners = new Set<TaskRunner>();
  const idle: TaskRunner[] = [];
  const waiting: (() => void)[] = [];
  const closing = new AbortController();
  let busy = 0;

  function takeRunner(): TaskRunner {
    const reused = idle.pop();
    const runner = reused?.alive ? reused : startRunner();
    runners.add(runner);
    return runner;
  }

  async function runNow(
    name: TaskName,
    input: unknown,
    { signal, onProgress }: TaskOptions,
  ): Promise<unknown> {
    throwIfCancelled(signal);
    throwIfCancelled(closing.signal);
    const runner = takeRunner();
    const listening = new AbortController();
    const cancelled = new Promise<never>((_, reject) => {
      for (const source of [signal, closing.signal]) {
        source?.addEventListener('abort', () => reject(cancelledError()), { signal: listening.signal });
      }
    });
    try {
      const report = onProgress && ((share: number) => listening.signal.aborted || onProgress(share));
      return await Promise.race([runner.run(name, input, report), cancelled]);
    } finally {
      listening.abort();
      if (runner.alive && !signal?.aborted && !closing.signal.aborted) {
        idle.push(runner);
      } else {
        runner.stop();
        runners.delete(runner);
      }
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
      closing.abort();
      runners.forEach((runner) => runner.stop());
    },
  };
}
