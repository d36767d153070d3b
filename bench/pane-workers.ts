// The pane's pool, on a network that is too long for a sheet and so is read from its file.
import type { Page } from 'playwright-core';
import { closePages, excelPane } from '../test/support/pages.ts';
import type { BenchOptions } from './harness.ts';
import { DAYS, LIMIT, withNetworkFile } from './made-up-network.ts';
import { compareWorkers, type PoolRun } from './speed-up.ts';
import { button, setCapacityLimit } from './timed-page.ts';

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

async function rankOn(input: string, workers: number): Promise<PoolRun> {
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

export async function run({ sample: cells = 10_000 }: BenchOptions): Promise<void> {
  try {
    await withNetworkFile(cells, (input) =>
      compareWorkers(
        `Capacity in the pane, ${cells} cells × ${DAYS} days, from Run to written sheets`,
        (workers) => rankOn(input, workers),
      ),
    );
  } finally {
    await closePages();
  }
}
