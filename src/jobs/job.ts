import type { FitMemory } from './fit-memory.ts';
import type { Tasks } from './tasks/index.ts';

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;

export interface TaskOptions {
  /** Stops the task's worker at once. */
  signal?: AbortSignal;
  /** The share of this task that is done, 0 to 1. */
  onProgress?: (share: number) => void;
}

/** Runs tasks on workers, queueing those that have to wait. Inputs and outputs are plain data. */
export interface Pool {
  readonly size: number;
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options?: TaskOptions,
  ): Promise<TaskOutput<Name>>;
  close(): void;
}

export interface Progress {
  /** What is being done: "Forecasting". */
  stage: string;
  /** Of this stage, 0 to 1. */
  share: number;
}

/** A job itself runs on the host's main thread, so it leaves all heavy work to the pool. */
export interface JobContext {
  pool: Pool;
  /** For a host that runs again and again on the same data. */
  memory?: FitMemory;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
