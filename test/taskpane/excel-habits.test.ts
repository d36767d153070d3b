import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, eventually, openForecastTab, trafficText, type } from './forecast-helpers.ts';

const RUN = 'Run Linear regression';
const SHEET = 'Linear regression';
const TRAFFIC = trafficText()
  .split('\n')
  .map((line) => line.split('\t'));

/** Twelve cells whose load rises, the later ones from a higher start. */
const LOADS = [
  ['Date', 'Region', 'Cell', 'Load'],
  ...Array.from({ length: 12 * 90 }, (_, i) => {
    const [cell, day] = [Math.floor(i / 90), i % 90];
    const date = new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
    return [date, cell % 2 ? 'North' : 'South', `Cell ${cell}`, 20 + 3 * cell + day / 10 + (day % 3)];
  }),
];

const sectionsOf = (excel) => JSON.parse(JSON.parse(excel.settings.headroom)).sections;
const chosenRow = (page) => page.locator('li:has([aria-current=true]):visible');

function typeUnder(excel, header, text) {
  const { rows } = excel.sheet(SHEET);
  const row = rows.findIndex((cells) => cells.includes(header));
  excel.paste(SHEET, [[text]], { row: row + 1, column: rows[row].indexOf(header) });
}

async function forecastOnce(options = {}) {
  const opened = await openExcelPane({ sheets: { Data: TRAFFIC }, ...options });
  await openForecastTab(opened.page);
  await clickAndWait(opened.page, RUN);
  return { ...opened, forecast: () => opened.excel.sheet(SHEET).records.map(({ Forecast }) => Forecast) };
}

async function rankedOnce(options = {}) {
  const opened = await openExcelPane({ sheets: { Data: LOADS }, ...options });
  await opened.page.getByRole('tab', { name: 'Capacity' }).click();
  await type(opened.page, 'Limit', '100');
  expect(await clickAndWait(opened.page, 'Run')).toContain('Ranked 12 resources');
  return opened;
}

test("the planner's edits to Data and Settings show as stale in the pane, and can still be undone", async () => {
  const { page, excel } = await forecastOnce();
  expect(excel.sheet(SHEET).rows[2][0]).toMatch(
    /^Made on .* from Data: 2 elements, 2024-01-01 to 2024-05-19\.$/,
  );
  await type(page, 'Level Offset', '10%');
  await eventually(() => excel.sheet(SHEET).text).toContain('Level Offset +10%');
  await clickAndWait(page, RUN);
  const stale = page.getByText('stale', { exact: true });
  excel.paste('Settings', [["'15%"]], { row: 6, column: 1 });
  await stale.waitFor();
  excel.paste('Settings', [["'10%"]], { row: 6, column: 1 });
  await stale.waitFor({ state: 'detached' });
  excel.paste('Data', [[999]], { row: 5, column: 2 });
  await stale.waitFor();
  await page.waitForTimeout(1000);
  expect(excel.undoDepth).toBe(3);
});

test('what is typed in the orange cells moves the sheet, and is what the next run uses, once', async () => {
  const { page, excel, forecast } = await forecastOnce();
  const plain = forecast();
  typeUnder(excel, 'Level Offset', '20%');
  typeUnder(excel, 'Manual Growth', '30%');
  const live = forecast();
  expect(live.at(-1) / plain.at(-1)).toBeCloseTo(1.2 * 1.3 ** (plain.length / 365.25), 3);

  // Another method's run leaves this sheet as it is, so the edit must not be taken in twice.
  expect(await clickAndWait(page, 'Run Holt-Winters')).toContain('Took into Settings: Level Offset 20%');
  await page.waitForTimeout(1500);
  expect(await page.locator('footer').innerText()).toContain('Took into Settings');
  expect(await clickAndWait(page, RUN)).not.toContain('Took');
  expect(forecast()).toEqual(live.map((value) => expect.closeTo(value, 8)));

  typeUnder(excel, 'Level Offset', 'much');
  expect(await clickAndWait(page, RUN)).toContain(`${SHEET}!C6 (Level Offset) must be a percentage`);
  typeUnder(excel, 'Level Offset', '');
  typeUnder(excel, 'Manual Growth', '0');
  await clickAndWait(page, RUN);
  expect(forecast()).toEqual(plain);
  expect(excel.sheet('Settings').text).not.toContain('Cell A');
});

test("a typed offset is the series' whole offset, though a row for all elements goes on holding", async () => {
  const { page, excel, forecast } = await forecastOnce();
  const plain = forecast();
  await type(page, 'Level Offset', '10%');
  await eventually(() => excel.sheet(SHEET).text).toContain('Level Offset +10%');
  await clickAndWait(page, RUN);
  excel.paste('Settings', [['', '']], { row: 6, column: 2 });
  await clickAndWait(page, RUN);
  typeUnder(excel, 'Level Offset', '50%');
  await clickAndWait(page, RUN);
  expect(forecast()).toEqual(plain.map((value) => expect.closeTo(1.5 * value, 8)));
});

test('Run all compares Auto and the classical five by held-out error, and Start links to every sheet', async () => {
  const { page, excel } = await openExcelPane({ sheets: { Data: TRAFFIC } });
  await openForecastTab(page);
  expect(await clickAndWait(page, 'Run all')).toContain('with 6 methods');
  const start = excel.sheet('Start');
  const errors = start.records.map((row) => row['Held-out WAPE']);
  expect(errors.filter(Number.isFinite)).toHaveLength(6);
  expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  expect(new Set(start.links.map(({ documentReference }) => documentReference))).toEqual(
    new Set(excel.sheetNames.filter((name) => name !== 'Start').map((name) => `'${name}'!A1`)),
  );
});

test('the source may be a Table or the selection, with other things around it', async () => {
  const { page, excel } = await openExcelPane({
    sheets: {
      Query: [
        ['Budget', 'Costs'],
        [1, 2],
      ],
    },
  });
  excel.paste('Query', [...TRAFFIC, ['Total', '', 9e9, 9e9]], { row: 300, column: 3 });
  const table = excel.addTable('Query', { row: 300, column: 3, height: TRAFFIC.length, width: 4 }, 'Traffic');
  table.showTotals = true;
  await button(page, 'Sheets to read').click();
  excel.select('Query', 'D301:F441');
  await button(page, 'Read the selection').click();
  await page.getByText('1 KPI: Volume').waitFor();
  expect(await button(page, 'Wipe data').isDisabled()).toBe(true);

  excel.select('Query', 'E310');
  await button(page, 'Read the selection').click();
  await page.getByText('2 KPIs').waitFor();
  expect(await page.getByRole('checkbox', { name: 'Table Traffic' }).isChecked()).toBe(true);
  // As Power Query refills it.
  table.area = { ...table.area, height: 101 };
  await openForecastTab(page);
  await clickAndWait(page, RUN);
  expect(excel.sheet(SHEET).rows[2][0]).toContain('from Traffic: 1 element, 2024-01-01 to 2024-04-09');
});

test('a selected row shows its chart, also in a reopened workbook, and nothing is written', async () => {
  const { page, excel, reopen } = await rankedOnce();
  const { records, tables } = excel.sheet('Capacity');
  expect(records[0]).toMatchObject({ Rank: 1, Element: 'Cell 11', Region: 'North' });
  const select = async (pane, place) => {
    excel.select('Capacity', `C${tables[0].area.row + 2 + place}`);
    await eventually(() => chosenRow(pane).innerText()).toContain(`${place + 1}. ${records[place].Element}`);
    await chosenRow(pane).locator('canvas').waitFor();
  };
  await page.getByRole('tab', { name: 'Data' }).click();
  excel.undoDepth = 1;
  await select(page, 11);

  const later = await reopen();
  await later.getByText('Last ranking').waitFor();
  await chosenRow(later).locator('canvas').waitFor();
  expect(await chosenRow(later).innerText()).toContain('1. Cell 11');
  await select(later, 10);
  expect(excel.undoDepth).toBe(1);
});

test('a tab that is clicked while the workbook opens stays open', async () => {
  const { excel, reopen } = await rankedOnce();
  excel.editing = true;
  const later = await reopen();
  await later.getByRole('tab', { name: 'Data' }).click();
  excel.editing = false;
  await later.getByText('(90 periods)').waitFor();
});

test('a click on Run waits for the sheets that are following an edit', async () => {
  const { page, excel } = await forecastOnce();
  await type(page, 'Level Offset', '10%');
  await page.getByText('stale', { exact: true }).waitFor();
  excel.editing = true;
  await button(page, 'Cancel').waitFor();
  await button(page, 'Run Holt-Winters').click({ force: true });
  excel.editing = false;
  await eventually(() => excel.sheetNames).toContain('Holt-Winters');
  expect(excel.sheet(SHEET).text).toContain('Level Offset +10%');
});

test("the ribbon's Run opens the pane, and runs what ran last on the data as it is now", async () => {
  const { page, excel } = await rankedOnce({ customFunctions: true });
  await page.getByRole('tab', { name: 'Data' }).click();
  excel.showPane(false);
  await page.waitForTimeout(500);
  const before = excel.syncCount;
  excel.paste(
    'Data',
    LOADS.slice(1, 91).map((row) => row.with(3, 99)),
    { row: 1 },
  );
  await page.waitForTimeout(1000);
  expect(excel.syncCount).toBe(before);
  excel.press(/<FunctionName>(.*)</.exec(readFileSync('manifest.xml', 'utf8'))[1]);
  await eventually(() => excel.sheet('Capacity').records[0].Element).toBe('Cell 0');
  expect(excel.isPaneShown).toBe(true);
});

test("a co-author's choices are kept beside ours, and show when Excel tells of them", async () => {
  const { page, excel } = await forecastOnce();
  excel.coauthor((sections) => (sections.study = { ...sections.study, seasons: [7] }));
  await type(page, 'Predictions', '5');
  await eventually(() => sectionsOf(excel).study).toMatchObject({ predictions: 5, seasons: [7] });
  excel.coauthor((sections) => (sections.study.predictions = 9), true);
  await eventually(() => page.getByLabel('Predictions').inputValue()).toBe('9');
});
