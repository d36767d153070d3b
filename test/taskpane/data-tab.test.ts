import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { EXPORTS } from '../import/reading.ts';
import { openExcelPane } from '../support/browser.ts';
import { button } from './forecast-helpers.ts';

const TIMEOUT = 240_000;
const example = (name) => fileURLToPath(new URL(name, EXPORTS));
const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 60_000 });
const choose = (page, label, value) =>
  page.getByRole('combobox', { name: label, exact: true }).selectOption(value);

it(
  'asks for the date order, takes corrections, and remembers both for the next paste',
  { timeout: TIMEOUT },
  async () => {
    const paste = (cell) => [
      ['Date', 'Cell', 'PCI', 'Load'],
      ['01.03.2024', cell, 7, 10],
      ['02.03.2024', cell, 8, 'outage'],
      ['03.03.2024', cell, 9, 30],
    ];
    const { page, excel, reopen } = await openExcelPane({ sheets: { Data: paste('<b>A</b>') } });
    await shows(page, 'A2 is "01.03.2024"');
    await button(page, 'Day first').click();
    await shows(page, '2024-03-01 to 2024-03-03');
    await shows(page, '1 element: <b>A</b>');
    await shows(page, 'D3 is "outage"');

    await button(page, 'Columns').click();
    await choose(page, 'PCI', 'kpi');
    await shows(page, '2 KPIs: PCI, Load');

    await choose(page, 'Date', 'ignore');
    await shows(page, 'has no header row');
    await choose(page, 'Date', '');
    await shows(page, '2 KPIs: PCI, Load');

    excel.paste('Data', paste('B'));
    const again = await reopen();
    await shows(again, '1 element: B');
    await shows(again, '2 KPIs: PCI, Load');
  },
);

it('imports files, aggregates, and wipes only once confirmed', { timeout: TIMEOUT }, async () => {
  const { page, excel } = await openExcelPane({ dark: true });
  const pick = (...names) => page.getByLabel('Files to import').setInputFiles(names.map(example));
  await shows(page, 'The Data sheet is empty');

  await button(page, 'Open the Data sheet').click();
  await expect.poll(() => excel.active.name).toBe('Data');
  await pick('README.md');
  await shows(page, 'README.md has no time column');
  await pick('title-footer-nil.csv');
  await shows(page, 'Imported title-footer-nil.csv into the Data sheet');
  await shows(page, '287 values');
  expect(excel.sheet('Data').rows[7].slice(4)).toEqual([806.03, 17.85]);
  await button(page, 'Notes').click();
  await shows(page, '4 rows (2-4, 152)');

  await button(page, 'Aggregation').click();
  await choose(page, 'Over time', 'day');
  await choose(page, 'Time rule', 'busy-hour');
  await choose(page, 'Over elements', 'NE Name');
  await shows(page, '1 element: RNC01');
  await shows(page, '(3 periods)');
  await choose(page, 'Over elements', '');

  await button(page, 'Wipe data').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  expect(excel.sheet('Data').rows[7][4]).toBe(806.03);
  await button(page, 'Wipe data').click();
  await button(page, 'Wipe').click();
  await shows(page, 'Wiped Data');
  expect(excel.sheet('Data').rows.flat().filter(Boolean)).toEqual([]);

  await pick('gbk.csv', '1904-dates-second-sheet.xlsx');
  await shows(page, 'into 2 sheets: gbk, Cell load');
  await shows(page, '4 KPIs');
  await button(page, 'Sheets to read').click();
  await page.getByRole('checkbox', { name: 'gbk' }).uncheck();
  await shows(page, '2 KPIs: Volume (MB), Users');
});

it('asks before the sample replaces data', { timeout: TIMEOUT }, async () => {
  const { page, excel } = await openExcelPane({ sheets: { Data: [['My notes']] } });
  await button(page, 'Load sample').click();
  await shows(page, 'The sample replaces all that is in Data');
  expect(excel.sheet('Data').rows[0][0]).toBe('My notes');
  await button(page, 'Replace').click();
  await shows(page, 'Loaded the sample');
  await shows(page, '2 regions, 4 sites, 10 sectors, 24 cells');
});

it("imports a vendor's archive, and a folder of measurement files", { timeout: TIMEOUT }, async () => {
  const { page } = await openExcelPane();
  await page.getByLabel('Files to import').setInputFiles(example('../vendors/huawei-export.tar.gz'));
  await shows(page, 'Imported huawei-export.tar.gz into the Data sheet');

  const folder = mkdtempSync(join(tmpdir(), 'headroom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const omes = readFileSync(example('../vendors/nokia-omes.xml'), 'utf8');
  for (const day of ['10', '11'])
    writeFileSync(join(folder, `${day}.xml`), omes.replaceAll('2025-03-10', `2025-03-${day}`));
  const empty = (await openExcelPane()).page;
  const [chooser] = await Promise.all([
    empty.waitForEvent('filechooser'),
    button(empty, 'Import folder').click(),
  ]);
  await chooser.setFiles(folder);
  await shows(empty, '2025-03-10 00:00 to 2025-03-11');
});
