// One worker against two, on the command line and in the pane. The pane reads so long a network from its file.
import type { Page } from 'playwright-core';
import { closePages, excelPane } from '../test/support/pages.ts';
import { medianOf, printTable, type BenchOptions } from './harness.ts';
import { CAPACITY_COMMAND, DAYS, LIMIT, withNetworkFile } from './made-up-network.ts';
import { buildCommandLine, timeOnWorkers } from './timed-command.ts';
import { button, setCapacityLimit } from './timed-page.ts';

/** The speed-up of a single round varies by 0.3 on a shared machine. */
const ROUNDS = 7;

interface PoolRun {
  seconds: number;
  output: Buffer;
}

/** Waits within the page, since polling from outside would take its time from two workers but not from one. */
function jobEnds(page: Page): Promise<void> {
  return page.locator('footer').evaluate(
    (footer) =>
      new Promise<void>((resolve, reject) =>
        new MutationObserver(() => {
          if (footer.querySelector('[role=status]')) resolve();
          if (footer.querySelector('[role=alert]')) reject(new Error(footer.textContent));
        }).observe(footer, { childList: true }),
      ),
  );
}

async function rankInPane(input: string, workers: number): Promise<PoolRun> {
  const { page, context, excel } = await excelPane({ cores: workers });
  await button(page, 'Import file').waitFor();
  await Promise.all([jobEnds(page), page.getByLabel('Files to import').setInputFiles(input)]);
  await button(page, 'Dismiss').click();
  await setCapacityLimit(page, LIMIT);
  const began = performance.now();
  await Promise.all([jobEnds(page), button(page, 'Run').dispatchEvent('click')]);
  const seconds = (performance.now() - began) / 1000;
  await context.close();
  return { seconds, output: Buffer.from(JSON.stringify(excel.sheet('Capacity').rows)) };
}

/** Runs on one worker and on two in turn, so that a slow spell of the machine falls on both. */
async function compareWorkers(
  title: string,
  run: (workers: number) => PoolRun | Promise<PoolRun>,
): Promise<void> {
  const one: PoolRun[] = [];
  const two: PoolRun[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    one.push(await run(1));
    two.push(await run(2));
  }
  const row = (name: string, alone: number, paired: number, runs: PoolRun[]): (string | number)[] => [
    name,
    alone,
    paired,
    alone / paired,
    runs.every(({ output }) => output.equals(one[0].output)) ? 'yes' : 'NO',
  ];
  const seconds = (each: PoolRun): number => each.seconds;
  printTable(
    title,
    ['Round', 'One worker, s', 'Two workers, s', 'Speed-up', 'Same output'],
    [
      ...one.map((alone, i) => row(String(i + 1), alone.seconds, two[i].seconds, [alone, two[i]])),
      row('Median', medianOf(one, seconds), medianOf(two, seconds), [...one, ...two]),
    ],
  );
}

export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  buildCommandLine();
  const size = `${cells} cells × ${DAYS} days`;
  await withNetworkFile(cells, async (input) => {
    await compareWorkers(`headroom capacity, ${size}`, (workers) =>
      timeOnWorkers(CAPACITY_COMMAND, input, workers),
    );
    await compareWorkers(`Capacity in the pane, ${size}, from Run to written sheets`, (workers) =>
      rankInPane(input, workers),
    ).finally(closePages);
  });
}
