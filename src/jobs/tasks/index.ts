import { hotspotTasks } from './hotspot.ts';
import { importTasks } from './import.ts';
import { pipelineTasks } from './pipeline.ts';
import { planTasks } from './plan.ts';
import { reviewTasks } from './review.ts';

/** All that a worker can run. A task is `(input, onProgress: (share: number) => void) => output`. */
export const tasks = {
  ...importTasks,
  ...pipelineTasks,
  ...planTasks,
  ...hotspotTasks,
  ...reviewTasks,
};

export type Tasks = typeof tasks;

export async function runTask(
  name: keyof Tasks,
  input: unknown,
  onProgress?: (share: number) => void,
): Promise<unknown> {
  const task = tasks[name] as (input: unknown, onProgress: (share: number) => void) => unknown;
  return task(input, onProgress ?? (() => {}));
}
