import { expect, test } from 'vitest';
import { openBrowserWorkbook } from '../support/browser.ts';
import { button, eventually } from '../taskpane/forecast-helpers.ts';
import { cellExport, CELLS, csvFile, LEVELS, SITES, textOf } from '../taskpane/made-up-network.ts';

const TIMEOUT = { timeout: 240_000 };
const shows = (scope, text) => scope.getByText(text).first().waitFor({ timeout: 60_000 });
const sheetTabs = (page) => page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab');
const sheetNames = (page) => sheetTabs(page).evaluateAll((tabs) => tabs.map(({ value }) => value));
const open = (page, ...files) => page.locator('header input[type=file]').setInputFiles(files);

async function paste(page, rows) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), textOf(rows));
  await page.locator('#cell-0-0').click();
  await page.keyboard.press('ControlOrMeta+V');
}

test("three pasted sheets make a network, and next month's export needs no new join", TIMEOUT, async () => {
  const { page, pane } = await openBrowserWorkbook();
  await paste(page, cellExport());
  await shows(pane, '12 elements');
  for (const table of [SITES, CELLS]) {
    await button(page, 'Add a sheet').click();
    await paste(page, table);
    await shows(page.getByRole('grid'), table[0][2]);
  }
  await shows(pane, LEVELS);
  await shows(pane, 'by Cell, for 12 of 12 elements');

  await sheetTabs(page).first().click();
  await paste(page, cellExport(0, 90));
  await shows(pane, '(90 periods)');
  expect(await pane.innerText()).toContain(LEVELS);

  await pane.getByLabel('Files to add').setInputFiles(csvFile('april.csv', cellExport(90, 30)));
  await button(page, 'Add').click();
  await shows(pane, '(120 periods)');
  expect(await pane.innerText()).toContain(LEVELS);

  await sheetTabs(page).nth(1).click();
  await button(page, 'Delete this sheet').click();
  await button(page, 'Delete').click();
  await pane.getByText('3 sites, 6 sectors, 12 cells', { exact: true }).waitFor();
});

test('Open file never takes a site database for the data', TIMEOUT, async () => {
  const { page, pane } = await openBrowserWorkbook();
  const spare = Array.from({ length: 200 }, (_, i) => [`Spare${i}`, `Far${i}`, 'A', 'L800']);
  await open(page, csvFile('cells.csv', [...CELLS, ...spare]), csvFile('export.csv', cellExport(0, 10)));
  await shows(pane, '3 sites, 6 sectors, 12 cells');
  await eventually(() => sheetNames(page)).toEqual(['Data', 'cells']);

  await open(page, csvFile('sites.csv', SITES));
  await button(page, 'Open').click();
  await shows(pane, LEVELS);
  await eventually(() => sheetNames(page)).toEqual(['Data', 'cells', 'sites']);
});
