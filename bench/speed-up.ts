import { median } from '../src/numeric/descriptive.ts';
import { printTable } from './harness.ts';

const ROUNDS = 3;

export interface PoolRun {
  seconds: number;
  output: Buffer;
}

export function medianOf<Run>(runs: readonly Run[], pick: (run: Run) => number): number {
  return median(Float64Array.from(runs, pick));
}

/** Runs on one worker and on two in turn, so that a slow spell of the machine falls on both. Gives both lists. */
export async function compareWorkers<Run extends PoolRun>(
  title: string,
  run: (workers: number) => Run | Promise<Run>,
): Promise<{ one: Run[]; two: Run[] }> {
  const one: Run[] = [];
  const two: Run[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    one.push(await run(1));
    two.push(await run(2));
  }
  const row = (name: string, alone: number, paired: number, runs: Run[]): (string | number)[] => [
    name,
    alone,
    paired,
    alone / paired,
    runs.every(({ output }) => output.equals(one[0].output)) ? 'yes' : 'NO',
  ];
  const seconds = (each: Run): number => each.seconds;
  printTable(
    title,
    ['Round', 'One worker, s', 'Two workers, s', 'Speed-up', 'Same output'],
    [
      ...one.map((alone, i) => row(String(i + 1), alone.seconds, two[i].seconds, [alone, two[i]])),
      row('Median', medianOf(one, seconds), medianOf(two, seconds), [...one, ...two]),
    ],
  );
  return { one, two };
}
