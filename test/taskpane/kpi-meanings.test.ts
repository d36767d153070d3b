import { expect, it } from 'vitest';
import { formatTime } from '../../src/series/time.ts';
import { day, filled } from '../capacity/helpers.ts';
import { openExcelPane } from '../support/browser.ts';
import { button } from './forecast-helpers.ts';

const TIMEOUT = 240_000;
const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 60_000 });
const goes = (page, label) => page.getByRole('combobox', { name: label }).waitFor({ state: 'detached' });
const choose = (page, label, value) =>
  page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
const cells = (header, row) => [
  ['Date', 'Cell', ...header],
  ...filled(40, (i) =>
    ['A', 'B'].map((cell) => [formatTime(day(i)), cell, ...row.map((value) => value + (i % 3))]),
  ).flat(),
];

it('shows what each KPI is, and keeps a correction', { timeout: TIMEOUT }, async () => {
  const Data = cells(['DL PRB utilisation', 'Drop rate (%)', 'Average CQI', 'X7'], [60, 1, 9, 30]);
  const { page, excel, reopen } = await openExcelPane({ sheets: { Data } });
  await button(page, 'What each KPI is').click();
  await shows(page, '0 to 15 · bad when low');
  await choose(page, 'X7', 'quality');
  await page.getByText('bad when low', { exact: true }).waitFor();
  await button(page, 'Edit the unit, bounds and bad side of X7').click();
  await page.getByRole('textbox', { name: 'Highest' }).fill('50');
  await button(page, 'Save').click();
  await shows(page, '0 to 50 · bad when low');
  expect(excel.sheet('Settings').rows.flat()).toContain('KPI meanings');

  const again = await reopen();
  await button(again, 'What each KPI is').click();
  await shows(again, '0 to 50 · bad when low');
});

it(
  'warns of a guess beside the ranking, and settles it with one drop-down',
  { timeout: TIMEOUT },
  async () => {
    const Data = cells(['PRB usage DL', 'PRB usage DL (old)', 'Avg IP thp DL QCI9'], [80, 20, 1500]);
    const { page } = await openExcelPane({ sheets: { Data } });
    await button(page, 'Rank by capacity').click();
    await shows(page, /User throughput 1\.5/);
    await shows(page, 'so it is read as kbit/s');
    await choose(page, 'Unit of Avg IP thp DL QCI9', 'Mbit/s');
    await goes(page, 'Unit of Avg IP thp');
    await choose(page, 'Column for PRB utilisation', 'PRB usage DL (old)');
    await goes(page, 'Column for PRB');
    await button(page, 'Run').click();
    await page.getByRole('button', { name: /^Show the \d+ resources? that/ }).click();
    await shows(page, /User throughput 1,50/);
    await shows(page, /PRB utilisation 2\d/);
  },
);

it('loads a pack file, refuses a bad one, and keeps the good one', { timeout: TIMEOUT }, async () => {
  const pack = {
    version: 1,
    kpis: [{ id: 'carried', name: 'Carried traffic', formula: '2 * [Link traffic]', unit: 'Mbit/s' }],
    equipment: {
      name: 'Link',
      limits: [{ kpi: 'carried', header: 'Capacity', unit: 'Mbit/s' }],
      steps: [{ type: 'Radio', step: '1', limits: { carried: 300 } }],
    },
  };
  const { page, reopen } = await openExcelPane({ sheets: { Data: cells(['Link traffic'], [140]) } });
  const load = (name, text) =>
    page
      .getByLabel('Pack file', { exact: true })
      .setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
  await page.getByRole('tab', { name: 'Capacity' }).click();
  await load('links.json', JSON.stringify(pack));
  await choose(page, 'Link type', 'Radio');
  await shows(page, 'Capacity 300 Mbit/s');
  await load('bad.json', '{"version": 1, "kpis": [{"id": "x", "formula": "1 +"}]}');
  await shows(page, 'cannot be read');

  const again = await reopen();
  await again.getByRole('tab', { name: 'Data' }).click();
  await button(again, 'Rank by capacity').click();
  await shows(again, /Carried traffic 28\d/);
});
