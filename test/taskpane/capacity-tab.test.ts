import { expect, it } from 'vitest';
import { URGENT_SHEET } from '../../src/report/capacity/capacity-sheet.ts';
import { formatTime } from '../../src/series/time.ts';
import { day, filled, rising } from '../capacity/helpers.ts';
import { openExcelPane } from '../support/browser.ts';

const click = (page, name) => page.getByRole('button', { name, exact: true }).click();
const finished = (page) => page.getByText(/^Ranked \d+ resource/).waitFor({ timeout: 90_000 });

const ranked = (excel) => excel.sheet('Capacity').records;

it('takes the sample to the ranked sheet in one click, and charts a chosen row', async () => {
  const { page, excel } = await openExcelPane();
  await click(page, 'Load RNC sample');
  await page
    .getByText(/4 elements/)
    .first()
    .waitFor({ timeout: 90_000 });
  await click(page, 'Rank by capacity');
  await finished(page);

  expect(excel.active.name).toBe('Capacity');
  const rows = ranked(excel);
  expect(rows.slice(0, 2)).toMatchObject([
    { Element: 'RNC-Central', Resource: 'Fill factor', Status: 'Already over' },
    {
      Element: 'RNC-Harbour',
      Resource: 'ICSU load',
      'Warning signs': expect.stringContaining('Pagings deleted'),
    },
  ]);
  expect(
    new Set(rows.filter(({ Element }) => Element === 'RNC-Uplands').map(({ Status }) => Status)),
  ).toEqual(new Set(['Not within the horizon']));
  expect(excel.sheet('Capacity Elements').text).toMatch(/RNC-Harbour.*The control plane saturates first/);
  expect(excel.sheet(URGENT_SHEET).charts).toHaveLength(4);
  expect(excel.sheet('KPIs').text).toContain('Fill factor (%)');

  await page.getByRole('button', { name: /^2\. RNC-Harbour/ }).click();
  await page.getByRole('figure', { name: 'RNC-Harbour · ICSU load', exact: true }).waitFor();
  await click(page, 'Put its charts on a sheet');
  await page.getByText(/^The charts of RNC-Harbour/).waitFor();
  expect(excel.sheet('Capacity Charts').charts.map(({ title }) => title)).toContain(
    'RNC-Harbour · ICSU load against fill factor',
  );

  await click(page, 'Scenarios side by side');
  await page.getByRole('columnheader', { name: 'high growth' }).waitFor();

  await page.getByLabel('Capacity step').selectOption('3');
  await page.getByText(/Max Erlang 6,000 · Max Iub throughput 1,350 Mbit\/s · RRC users 120,000/).waitFor();
  await page.getByText(/These results are stale/).waitFor();
}, 240_000);

it('uses a formula that the planner adds in the pane', async () => {
  const rows = filled(30, (i) => [formatTime(day(i)), 'cell', 45, 50]);
  const { page, excel } = await openExcelPane({
    sheets: { Data: [['time', 'cell', 'used', 'in all'], ...rows] },
  });
  await page.getByRole('tab', { name: 'Capacity' }).click();
  await click(page, 'KPI formulas');
  await click(page, 'Add KPI');
  const dialog = page.getByRole('dialog');
  const fields = { KPI: 'load', Formula: '100 * used / in all', Limit: '80' };
  for (const [label, text] of Object.entries(fields))
    await dialog.getByLabel(label, { exact: true }).fill(text);
  await click(page, 'Save');
  await dialog.getByText(/a name needs \[brackets\]/).waitFor();
  await dialog.getByLabel('Formula').fill('100 * used / [in all]');
  await click(page, 'Save');
  await click(page, 'Run');
  await finished(page);
  expect(ranked(excel)).toMatchObject([{ Resource: 'load', Status: 'Already over', Now: 90 }]);
}, 120_000);

it('ranks a plain paste in three clicks, with only a limit to type', async () => {
  const sites = { quiet: rising(60, 100, 0), '<b>full': rising(60, 500, 0) };
  const rows = Object.entries(sites).flatMap(([site, values]) =>
    filled(60, (i) => [formatTime(day(i)), site, values[i]]),
  );
  const { page, excel } = await openExcelPane({
    dark: true,
    sheets: { Data: [['time', 'site', 'volume'], ...rows] },
  });
  await click(page, 'Rank by capacity');
  await page.getByText('Type the limit that the KPI may reach, then Run.').waitFor();
  await page.getByLabel('Limit', { exact: true }).fill('400');
  await click(page, 'Run');
  await finished(page);
  expect(ranked(excel)).toMatchObject([
    { Element: '<b>full', Status: 'Already over', Limit: 400 },
    { Element: 'quiet', Status: 'Not within the horizon' },
  ]);

  const list = page.getByRole('list', { name: 'Resources' });
  expect(await list.innerText()).not.toContain('quiet');
  await click(page, 'Show the 1 resource that is fine');
  await list.getByText('quiet').waitFor();

  await click(page, 'Reset');
  await page.getByText('Capacity is reset.').waitFor();
  expect(excel.sheet('Capacity').text).not.toContain('<b>full');
}, 120_000);

it('reads a large sheet again before a run if its formulas were recalculated', async () => {
  const counters = filled(500, (i) => `counter${i}`);
  const rows = filled(210, (i) => [formatTime(day(i)), 'A', 100, ...counters.map(() => 1)]);
  const { page, excel } = await openExcelPane({
    apiVersion: '1.8',
    sheets: { Data: [['time', 'site', 'volume', ...counters], ...rows] },
  });
  await click(page, 'Rank by capacity');
  await page.getByText('Type the limit that the KPI may reach, then Run.').waitFor();
  await page.getByLabel('Limit', { exact: true }).fill('400');
  for (let row = 204; row <= 210; row++) excel.recalculate('Data', row, 2, 450);
  await click(page, 'Run');
  await finished(page);
  expect(ranked(excel)).toMatchObject([{ Resource: 'volume', Status: 'Already over', Now: 450 }]);
}, 120_000);
