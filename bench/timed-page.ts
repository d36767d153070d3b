import type { Locator, Page } from 'playwright-core';

const PATIENCE = { timeout: 600_000 };

/** A name, the seconds to the first results and to the end, and the longest main-thread task in milliseconds. */
export type Row = [string, number | '', number, number | string];

export const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });

/** Times `start` until `first` and `last` show, and finds the longest main-thread task on the way. */
export async function timed(
  page: Page,
  name: string,
  start: () => unknown,
  first: Locator | undefined,
  last: Locator,
): Promise<Row> {
  await page.evaluate(() => {
    window.longTasks = [];
    window.watcher ??= new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    );
    window.watcher.observe({ type: 'longtask' });
  });
  const began = performance.now();
  await start();
  const secondsUntil = async (shown: Locator): Promise<number> => {
    // Playwright's own waiting backs off to half a second between looks. Looking takes time from the job, so
    // the pause grows, to 1% of the time so far.
    while (!(await shown.first().isVisible())) {
      if (performance.now() - began > PATIENCE.timeout) throw new Error(`${name} did not finish.`);
      await page.waitForTimeout(Math.max(40, (performance.now() - began) / 100));
    }
    return (performance.now() - began) / 1000;
  };
  const untilFirst = first ? await secondsUntil(first) : '';
  const untilLast = await secondsUntil(last);
  const longest = await page.evaluate(() => Math.round(Math.max(0, ...window.longTasks)));
  return [name, untilFirst, untilLast, longest || 'under 50'];
}

export async function setCapacityLimit(page: Page, limit: number): Promise<void> {
  await page.getByRole('tab', { name: 'Capacity' }).click();
  await page.getByRole('textbox', { name: 'Limit', exact: true }).fill(String(limit));
  await page.keyboard.press('Enter');
}
