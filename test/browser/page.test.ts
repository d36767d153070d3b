import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { DAY } from '../../src/series/time.ts';
import { csvOf, DAILY } from '../functions/made-up-series.ts';
import { openBrowserWorkbook } from '../support/browser.ts';
import { PLANNER_PARTS, plannerFile } from './planner-file.ts';

const TABLE = csvOf(DAILY, DAY).replaceAll(',', '\t');
const PATIENCE = { timeout: 30_000 };

const cell = (page, row, column) => page.locator(`#cell-${row}-${column}`);
const sheetTabs = (page) => page.getByRole('tablist', { name: 'Sheets' });
const sheetNames = (page) =>
  sheetTabs(page)
    .getByRole('tab')
    .evaluateAll((tabs) => tabs.map(({ value }) => value));
const click = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const saved = (page) => page.getByText('Saved in this browser').waitFor();
const csvFile = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function paste(page, text) {
  await page.evaluate((each) => navigator.clipboard.writeText(each), text);
  await cell(page, 0, 0).click();
  await page.keyboard.press('ControlOrMeta+V');
}

async function runForecast(page, pane) {
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await click(pane, 'Run');
  await page.getByRole('grid', { name: 'Auto' }).waitFor();
  await pane.getByText(/^Forecast 1 series/).waitFor();
}

async function download(page) {
  const [file] = await Promise.all([page.waitForEvent('download'), click(page, 'Download .xlsx')]);
  return {
    name: file.suggestedFilename(),
    mimeType: 'application/zip',
    buffer: readFileSync(await file.path()),
  };
}

test('a row that is selected in the grid is chosen in the pane', async () => {
  const { page, pane } = await openBrowserWorkbook();
  await pane.getByRole('tab', { name: 'Capacity' }).click();
  await click(pane, 'Run');
  await pane.getByRole('button', { name: 'Dismiss' }).waitFor({ timeout: 90_000 });
  await cell(page, 24, 1).click();
  const [rank, element] = await Promise.all([0, 1].map((column) => cell(page, 24, column).innerText()));
  await expect
    .poll(() => pane.locator('[aria-current=true]').innerText(), PATIENCE)
    .toContain(`${rank}. ${element}`);
});

test('the sample is ready to run, and its results are drawn with a chart', async () => {
  const { page, pane } = await openBrowserWorkbook();
  expect(await cell(page, 0, 0).textContent()).toMatch(/made-up/i);
  await runForecast(page, pane);
  await page
    .getByRole('main')
    .getByRole('img', { name: /Chart of .*Forecast/ })
    .first()
    .waitFor();
  expect(await sheetNames(page)).toEqual(expect.arrayContaining(['Data', 'Auto', 'Start', 'Outliers']));

  await page.getByRole('grid').press('x');
  await page.getByText('cannot be edited here').waitFor();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ exclude: ['[data-tabster-dummy]'] }));
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});

test('pasted work survives a reload, and travels in a download with its marks and settings', async () => {
  const { page, pane } = await openBrowserWorkbook();
  await paste(page, TABLE);
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data']);
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await pane.getByLabel('Predictions').fill('9');
  await runForecast(page, pane);
  const names = await sheetNames(page);
  await saved(page);

  // Charts must also draw in a browser whose language is not a valid tag.
  await page.addInitScript(
    "Object.defineProperty(Navigator.prototype, 'language', { value: 'en-US@posix' })",
  );
  await page.reload();
  await page
    .getByRole('main')
    .getByRole('img', { name: /Chart of/ })
    .first()
    .waitFor();
  const file = await download(page);
  const parts = unzipSync(file.buffer);
  expect(parts['xl/charts/chart1.xml']).toBeDefined();
  expect(strFromU8(parts['xl/worksheets/sheet2.xml'])).toContain(`<v>${DAILY[0]}</v>`);

  await click(page, 'New');
  await page.locator('#root[aria-hidden=true]').waitFor();
  await click(page, 'Start new');
  await page.getByText('Paste a table here').waitFor();
  await page.locator('header input[type=file]').setInputFiles(file);
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(names);
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  expect(await pane.getByLabel('Predictions').inputValue()).toBe('9');
  await runForecast(page, pane);
  expect(await sheetNames(page)).toEqual(names);
});

test('cells are edited, copied, cleared and restored by keyboard', async () => {
  const { page } = await openBrowserWorkbook();
  await click(page, 'New');
  await page.getByText('Paste a table here').waitFor();
  await page.getByRole('grid').focus();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const texts = () =>
    Promise.all([cell(page, 0, 0), cell(page, 0, 1), cell(page, 1, 1)].map((each) => each.textContent()));
  await page.keyboard.type('<b>x</b>');
  await press('Tab', '1', '2', 'Enter', '9', 'Escape');
  expect(await texts()).toEqual(['<b>x</b>', '12', '']);
  await press('ArrowUp', 'F2', '3', 'Enter', 'Control+Home', 'Shift+ArrowRight', 'ControlOrMeta+C', 'Delete');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('<b>x</b>\t123');
  expect(await texts()).toEqual(['', '', '']);
  await press('ControlOrMeta+Z', 'ControlOrMeta+Z');
  expect(await texts()).toEqual(['<b>x</b>', '12', '']);
  await press('ControlOrMeta+Y');
  expect(await texts()).toEqual(['<b>x</b>', '123', '']);
});

test('a long file draws only the rows in view, and a shorter paste asks before it mixes with it', async () => {
  const { page } = await openBrowserWorkbook();
  await page
    .locator('header input[type=file]')
    .setInputFiles(csvFile('long.csv', csvOf(new Array(50_000).fill(1).with(-1, 777))));
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data']);
  await page.getByRole('grid').press('Control+End');
  expect(await cell(page, 50_000, 1).textContent()).toBe('777');
  expect(await page.getByRole('row').count()).toBeLessThan(60);

  await page.getByRole('grid').press('Control+Home');
  await paste(page, TABLE);
  await click(page.getByRole('dialog'), 'Paste');
  await page.getByRole('grid').press('Control+End');
  expect(await page.locator('.cell-bar-address').textContent()).toBe(`B${DAILY.length + 1}`);
});

test('a file that cannot be read is explained, and one that can asks before it replaces work', async () => {
  const { page } = await openBrowserWorkbook();
  const picker = page.locator('header input[type=file]');
  await paste(page, TABLE);
  await picker.setInputFiles(csvFile('report.pdf', '%PDF-1.7'));
  await page.getByText('report.pdf is not a CSV').waitFor();
  await picker.setInputFiles(csvFile('week.csv', 'Day;Load\n2024-01-01;1,5'));
  await page.getByLabel('Add it beside').check();
  await click(page.getByRole('dialog'), 'Open');
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data', 'Data (2)']);
  expect(await cell(page, 1, 1).textContent()).toBe('1,5');

  await click(page, 'Rename this sheet');
  await page.getByLabel('Name', { exact: true }).fill('data');
  await page.getByText('Use a name that no other sheet has').waitFor();
  await page.getByLabel('Name', { exact: true }).fill('Week');
  await page.keyboard.press('Enter');
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data', 'Week']);
  await click(page, 'Delete this sheet');
  await click(page.getByRole('dialog'), 'Delete');
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data']);
});

test("a second tab shows the work, and says that it does not save over the first's", async () => {
  const { page } = await openBrowserWorkbook();
  await paste(page, TABLE);
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data']);
  await saved(page);
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.getByText('open in another tab').waitFor();
  expect(await cell(second, 0, 1).textContent()).toBe('Value');
});

test("a planner's file comes back whole after an edit and a reload, or else under another name", async () => {
  const { page } = await openBrowserWorkbook();
  const picker = page.locator('header input[type=file]');
  const mine = { name: 'mine.xlsx', mimeType: 'application/zip', buffer: Buffer.from(plannerFile()) };
  await picker.setInputFiles(mine);
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data', 'Mine']);
  await cell(page, 2, 1).click();
  await page.keyboard.type('25\n');
  await saved(page);
  await page.reload();
  const whole = await download(page);
  expect(whole.name).toBe('mine plan.xlsx');
  expect(strFromU8(unzipSync(whole.buffer)['xl/worksheets/sheet1.xml'])).toContain(
    PLANNER_PARTS['xl/worksheets/sheet1.xml'].replace('s="2"><v>20', 's="2"><v>25'),
  );

  await cell(page, 2, 3).click();
  await page.keyboard.type('1\n');
  await picker.setInputFiles(mine);
  await page.getByLabel('Add it beside').check();
  await click(page.getByRole('dialog'), 'Open');
  await click(page, 'Download .xlsx');
  const dialog = page.getByRole('dialog', { name: 'Not everything is kept' });
  expect(await dialog.innerText()).toMatch(/formulas in D3[^]*"Mine \(2\)" has the values from mine.xlsx/);
  const [less] = await Promise.all([page.waitForEvent('download'), click(dialog, 'Download')]);
  expect(less.suggestedFilename()).toBe('mine plan (changed).xlsx');
});

test.each([
  ['a choice', (_, pane) => pane.getByLabel('Predictions').fill('9')],
  ['a run', runForecast],
])('after %s on the sample, New, Open and a paste ask first', async (_, work) => {
  const { page, pane } = await openBrowserWorkbook();
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await work(page, pane);
  await sheetTabs(page).getByRole('tab', { name: 'Data' }).click();
  await saved(page);
  await page.reload();
  const cancel = async () => {
    await click(page.getByRole('dialog'), 'Cancel');
    expect(await cell(page, 0, 0).textContent()).toMatch(/made-up/i);
  };
  await click(page, 'New');
  await cancel();
  await page.locator('header input[type=file]').setInputFiles(csvFile('week.csv', TABLE));
  await cancel();
  await paste(page, TABLE);
  await cancel();
  await paste(page, TABLE);
  await click(page.getByRole('dialog'), 'Start new');
  await expect.poll(() => sheetNames(page), PATIENCE).toEqual(['Data']);
});

test('a paste with the focus in the pane leaves the sheet alone', async () => {
  const { page, pane } = await openBrowserWorkbook();
  const before = await cell(page, 0, 0).textContent();
  await page.evaluate(() => navigator.clipboard.writeText('stray'));
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await page.keyboard.press('ControlOrMeta+V');
  // As when the button that has the focus goes.
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press('ControlOrMeta+V');
  await cell(page, 5, 1).click();
  await page.keyboard.press('ControlOrMeta+V');
  await expect.poll(() => cell(page, 5, 1).textContent(), PATIENCE).toBe('stray');
  expect(await cell(page, 0, 0).textContent()).toBe(before);
});

test('an entry outlasts the end of a run, and a reload', async () => {
  const { page, pane } = await openBrowserWorkbook();
  await pane.getByRole('tab', { name: 'Forecast' }).click();
  await click(pane, 'Run');
  await cell(page, 5, 2).click();
  await page.keyboard.type('12');
  await pane.getByText(/^Forecast 1 series/).waitFor();
  await page.keyboard.type('34\n');
  expect(await cell(page, 5, 2).textContent()).toBe('1234');

  await page.keyboard.type('56');
  await saved(page);
  await page.reload();
  expect(await cell(page, 6, 2).textContent()).toBe('56');

  await cell(page, 6, 2).click();
  await page.keyboard.type('78');
  await page.keyboard.press('Escape');
  await saved(page);
  await page.reload();
  expect(await cell(page, 6, 2).textContent()).toBe('56');
});
