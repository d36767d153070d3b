// The pane on the real Office.js against the stand-in for Excel, which takes its own share of the machine.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Locator, Page } from 'playwright-core';
import { fromRoot } from '../scripts/root.js';
import { parseIsoTime } from '../src/series/time.ts';
import { closePages, excelPane } from '../test/support/pages.ts';
import { printTable, type BenchOptions } from './harness.ts';
import { cellRows, DAYS, HEADERS, LIMIT } from './made-up-network.ts';

const PATIENCE = { timeout: 600_000 };
const MILLION_ROW_CELLS = 2760;

type Row = (string | number)[];

const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });

function networkSheet(cells: number): unknown[][] {
  const rows = Array.from({ length: cells }, (_, i) => cellRows(i + 1)).flat();
  return [HEADERS, ...rows.map(([date, ...rest]) => [{ kind: 'time', time: parseIsoTime(date) }, ...rest])];
}

/** Times `start` until `first` and `last` show, and finds the longest main-thread task on the way. */
async function timed(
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
    // Playwright's own waiting backs off to half a second between looks.
    while (!(await shown.first().isVisible())) {
      if (performance.now() - began > PATIENCE.timeout) throw new Error(`${name} did not finish.`);
      await page.waitForTimeout(40);
    }
    return (performance.now() - began) / 1000;
  };
  const times = [first ? await secondsUntil(first) : '', await secondsUntil(last)];
  const longest = await page.evaluate(() => Math.round(Math.max(0, ...window.longTasks)));
  return [name, ...times, longest || 'under 50'];
}

async function readNetwork(cells: number) {
  const opened = await excelPane();
  const { page, excel } = opened;
  await button(page, 'Load sample').waitFor();
  const rows = networkSheet(cells);
  excel.paste('Data', rows);
  const row = await timed(
    page,
    `Read ${rows.length} rows`,
    () => {},
    undefined,
    page.getByText('What was read'),
  );
  return { ...opened, row };
}

async function jobs(cells: number): Promise<Row[]> {
  const { page, context, row } = await readNetwork(cells);
  const run = button(page, 'Run');
  const done = page.locator('footer [role=status]');
  const ranking = page.locator('[role=tabpanel]:not([hidden]) ol li');
  const runJob = async (name: string, first?: Locator): Promise<Row> => {
    await run.waitFor();
    const timing = await timed(page, name, () => run.dispatchEvent('click'), first, done);
    await button(page, 'Dismiss').click();
    return timing;
  };

  await page.getByRole('tab', { name: 'Forecast' }).click();
  const rows = [
    row,
    await runJob('Forecast one series, first time', page.getByText('Auto forecast')),
    await runJob('Forecast one series again'),
  ];
  await page.getByRole('combobox', { name: 'Element' }).click();
  await page.getByRole('option', { name: /^All elements/ }).click();
  rows.push(await runJob(`Forecast ${cells} cells, 90 days ahead`, ranking));

  await page.getByRole('tab', { name: 'Capacity' }).click();
  await page.getByRole('textbox', { name: 'Limit', exact: true }).fill(String(LIMIT));
  await page.keyboard.press('Enter');
  rows.push(await runJob(`Capacity of ${cells} cells, a year ahead`, ranking));
  await run.click();
  await page.waitForTimeout(1500);
  const cancel = await button(page, 'Cancel').elementHandle();
  rows.push(await timed(page, 'Cancel', () => cancel!.dispatchEvent('click'), undefined, done));
  await button(page, 'Dismiss').click();

  await page.getByRole('tab', { name: 'Hot spots' }).click();
  rows.push(await runJob(`Hot spots of ${cells} cells`));
  await context.close();
  return rows;
}

async function firstLoadKilobytes(): Promise<number> {
  const { page, context, requests } = await excelPane();
  await button(page, 'Load sample').waitFor();
  await context.close();
  const own = new Set(
    requests
      .map((address) => new URL(address))
      .flatMap(({ hostname, pathname }) => (hostname === '127.0.0.1' ? [pathname] : [])),
  );
  return (
    [...own].reduce((bytes, path) => bytes + gzipSync(readFileSync(fromRoot(`dist/web${path}`))).length, 0) /
    1000
  );
}

export async function run({ sample: cells = 1000 }: BenchOptions): Promise<void> {
  try {
    const kilobytes = await firstLoadKilobytes();
    const rows = await jobs(cells);
    const { row, excel } = await readNetwork(MILLION_ROW_CELLS);
    printTable(
      `The pane, on ${DAYS} days of history`,
      ['Job', 'First results, s', 'Done, s', 'Longest main-thread task, ms'],
      [...rows, row],
    );
    printTable(
      'Sizes',
      ['First load, KB gzipped', 'Largest message in reading a million rows, MB'],
      [[kilobytes, excel.largestPayload / 1e6]],
    );
  } finally {
    await closePages();
  }
}
