// The pane on the real Office.js against the stand-in for Excel, which takes its own share of the machine.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Locator } from 'playwright-core';
import { fromRoot } from '../scripts/root.js';
import { formatNumber } from '../src/common/text.ts';
import { parseIsoTime } from '../src/series/time.ts';
import { browserWorkbook, closePages, excelPane } from '../test/support/pages.ts';
import { openTab } from '../test/taskpane/forecast-helpers.ts';
import { printTable, type BenchOptions } from './harness.ts';
import { cellRows, DAYS, HEADERS, LIMIT, networkCsv } from './made-up-network.ts';
import { button, setCapacityLimit, timed, type Row } from './timed-page.ts';

const MILLION_ROW_CELLS = 2760;

function networkSheet(cells: number): unknown[][] {
  const rows = Array.from({ length: cells }, (_, i) => cellRows(i + 1)).flat();
  return [
    HEADERS,
    ...rows.map(([date, ...rest]) => [{ kind: 'time', time: parseIsoTime(String(date)) }, ...rest]),
  ];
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
  rows.push(await runJob(`Forecast ${cells} cells, a year ahead`, ranking));

  await setCapacityLimit(page, LIMIT);
  rows.push(await runJob(`Capacity of ${cells} cells, a year ahead`, ranking));
  await setCapacityLimit(page, 1.2 * LIMIT);
  const sentence = page.getByText(/^Of [\d,]+ elements/);
  const before = await sentence.innerText();
  rows.push(await runJob('The same after a change of limit', sentence.filter({ hasNotText: before })));

  await page.getByRole('tab', { name: 'Forecast' }).click();
  await run.click();
  await page.waitForTimeout(500);
  const cancel = await button(page, 'Cancel').elementHandle();
  rows.push(await timed(page, 'Cancel', () => cancel!.dispatchEvent('click'), undefined, done));
  await button(page, 'Dismiss').click();

  await openTab(page, 'Hot spots');
  rows.push(await runJob(`Hot spots of ${cells} cells`, ranking));
  await context.close();
  return rows;
}

async function pasteInBrowser(cells: number): Promise<Row> {
  const { page, context } = await browserWorkbook();
  await page.getByText('What was read').waitFor();
  const text = [...networkCsv(cells)].join('');
  await page.evaluate((each) => navigator.clipboard.writeText(each), text.replaceAll(',', '\t'));
  await page.locator('#cell-0-0').click();
  const row = await timed(
    page,
    `Paste and read ${text.split('\n').length - 1} rows in the browser workbook`,
    () => page.keyboard.press('ControlOrMeta+V'),
    page.getByRole('gridcell', { name: 'cell000001' }),
    page.getByText(`${formatNumber(cells)} elements`),
  );
  await context.close();
  return row;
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
    const pastes = [await pasteInBrowser(cells), await pasteInBrowser(MILLION_ROW_CELLS)];
    const { row, excel } = await readNetwork(MILLION_ROW_CELLS);
    printTable(
      `The pane, on ${DAYS} days of history`,
      ['Job', 'First results, s', 'Done, s', 'Longest main-thread task, ms'],
      [...rows, row, ...pastes],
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
