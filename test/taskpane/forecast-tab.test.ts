import { expect, test } from 'vitest';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { openExcelPane } from '../support/browser.ts';
import {
  button,
  choose,
  clickAndWait,
  eventually,
  openForecastTab,
  trafficText,
  type,
} from './forecast-helpers.ts';

const columnOf = (sheet, header) => sheet.records.map((record) => record[header]);
const forecastOn = (excel, sheet = 'Holt-Winters') => columnOf(excel.sheet(sheet), 'Forecast');

async function paneWithTraffic() {
  const opened = await openExcelPane({ sheets: { Data: trafficText() } });
  await openForecastTab(opened.page);
  await choose(opened.page, 'Element', 'Cell A');
  await type(opened.page, 'Predictions', '14');
  return opened;
}

test('a paste and a Run give the sheets, the charts and the numbers of the command line', async () => {
  const { page, excel } = await paneWithTraffic();
  const pasted = excel.sheet('Data').text;
  expect(await clickAndWait(page, 'Run Holt-Winters')).toContain('Forecast 1 series with Holt-Winters');

  const flags = ['--method', 'holt-winters', '--horizon', '14', '--element', 'Cell A', '--kpi', 'Volume'];
  const { rows } = await runCli('forecast', scratchFile('in.csv', trafficText(',')), ...flags);
  expect(forecastOn(excel)).toHaveLength(14);
  forecastOn(excel).forEach((value, i) => expect(value).toBeCloseTo(Number(rows[i].forecast), 6));
  expect(columnOf(excel.sheet('Start'), 'Observations')).toEqual([140]);
  expect(columnOf(excel.sheet('Outliers'), 'Change')).toContain('Outlier replaced');
  expect(['Start', 'Holt-Winters', 'Outliers'].map((name) => excel.sheet(name).charts.length)).toEqual([
    1, 1, 1,
  ]);
  expect(excel.sheet('Data').text).toBe(pasted);
});

test('adjustments move the pane as they are typed, then the sheet, and survive closing', async () => {
  const { page, excel, reopen } = await paneWithTraffic();
  await clickAndWait(page, 'Run Holt-Winters');
  const before = forecastOn(excel);

  await page.getByRole('textbox', { name: 'Level Offset' }).fill('-50%');
  await page.getByRole('img', { name: /Unadjusted/ }).waitFor();
  await type(page, 'Capacity', '1000');
  await page.getByRole('img', { name: /Threshold/ }).waitFor();
  await eventually(() => excel.sheet('Start').charts.length).toBe(2);
  expect(forecastOn(excel)[3]).toBeCloseTo(before[3] / 2);
  expect(columnOf(excel.sheet('Holt-Winters'), 'Fill factor')[3]).toBeCloseTo(before[3] / 20);
  await button(page, 'Cancel').waitFor({ state: 'detached' });

  const again = await reopen();
  await openForecastTab(again);
  await clickAndWait(again, 'Run Holt-Winters');
  expect(await again.getByRole('textbox', { name: 'Level Offset' }).inputValue()).toBe('-50%');
  expect(await again.getByRole('textbox', { name: 'Offset from' }).inputValue()).toBe('2024-05-20');
  expect(forecastOn(excel)).toHaveLength(14);
  expect(forecastOn(excel)[3]).toBeCloseTo(before[3] / 2);
});

test('each KPI takes its own method, real values are held back, and a name stays text', async () => {
  const { page, excel } = await paneWithTraffic();
  await choose(page, 'Element', '<b>=B</b>');
  await choose(page, 'KPIs', 'Users');
  await page.getByLabel('Method for Users').selectOption('linear');
  await page.getByRole('switch', { name: 'Display real values' }).check();
  await clickAndWait(page, 'Run');

  const start = excel.sheet('Start');
  expect(columnOf(start, 'Method')).toEqual(['Linear regression', 'Auto']);
  expect(columnOf(start, 'Element')).toEqual(['<b>=B</b>', '<b>=B</b>']);
  expect(columnOf(excel.sheet('Auto'), 'Real values').at(-1)).toBe(
    Number(trafficText().split('\n').at(-1).split('\t')[2]),
  );
  await page.getByText(/Against 14 real values: MAPE/).waitFor();
  await page.getByText(/^<b>=B<\/b> · Users/).waitFor();
});

test('Reset removes one method and nothing else, also after the pane was closed', async () => {
  const { page, excel, reopen } = await paneWithTraffic();
  await clickAndWait(page, 'Run Holt-Winters');
  await clickAndWait(page, 'Run Linear regression');
  const kept = ['Linear regression', 'Outliers', 'Data'].map((name) => excel.sheet(name).text);

  const again = await reopen();
  await openForecastTab(again);
  await clickAndWait(again, 'Reset Holt-Winters');
  // The headers stay, so that formulas that point at the Table survive.
  const hasNumbers = (name) => /\d\d\d/.test(excel.sheet(name).text);
  expect([hasNumbers('Holt-Winters'), excel.sheet('Holt-Winters').charts]).toEqual([false, []]);
  expect(['Linear regression', 'Outliers', 'Data'].map((name) => excel.sheet(name).text)).toEqual(kept);
  expect(columnOf(excel.sheet('Start'), 'Method')).toEqual(['Linear regression']);
  expect(excel.sheet('Start').charts).toHaveLength(1);

  await clickAndWait(again, 'Reset all');
  expect(['Start', 'Linear regression', 'Outliers'].filter(hasNumbers)).toEqual([]);
  expect(excel.sheet('Data').text).toBe(kept[2]);
});

test('Cancel leaves earlier results whole or marked, and the next Run works', async () => {
  const { page, excel } = await paneWithTraffic();
  await button(page, 'More methods').click();
  await clickAndWait(page, 'Run Naive');
  const before = excel.sheet('Naive').text;
  await button(page, 'Run all').click();
  await button(page, 'Cancel').click();
  await page.getByText('Cancelled.').waitFor();
  expect(excel.sheet('Naive').text).toBe(before);
  expect(await clickAndWait(page, 'Run')).toContain('Forecast 1 series with Auto');
  expect(excel.sheet('Start').text).not.toContain('Incomplete');
});

test('an event added in the pane goes to the Settings sheet and out of the fit', async () => {
  const { page, excel } = await paneWithTraffic();
  await button(page, 'Growth, holidays and events').click();
  await button(page, 'Events').click();
  await button(page, 'Add event').click();
  await page.getByRole('textbox', { name: 'Event' }).fill('Fair');
  await type(page, 'From', '2024-03-01');
  await page.getByRole('list', { name: 'Events' }).getByText('Fair').waitFor();
  await clickAndWait(page, 'Run');
  expect(excel.sheet('Settings').text).toContain('Fair');
  expect(columnOf(excel.sheet('Outliers'), 'Change')).toContain('Event set aside');

  await button(page, 'Diagnostics').click();
  await button(page, 'Write to a sheet').click();
  await eventually(() => excel.find('Diagnostics')?.charts.length).toBeGreaterThan(4);
});

test("the first forecast is of a pack's load, a year ahead, and is the command line's", async () => {
  const hours = Array.from({ length: 24 * 42 }, (_, hour) => hour);
  const rows = ['A', 'B'].flatMap((cell, k) =>
    hours.map((hour) => {
      const used = (26 + 5 * k + hour / 100) * (hour % 24 === 19 ? 1.5 : 1) + ((hour * 7) % 5);
      return [new Date(Date.UTC(2024, 0, 1, hour)).toISOString().slice(0, 16), cell, used.toFixed(2), 100];
    }),
  );
  const text = (separator) =>
    [['Time', 'Cell', 'L.ChMeas.PRB.DL.Used.Avg', 'L.ChMeas.PRB.DL.Avail'], ...rows]
      .map((row) => row.join(separator))
      .join('\n');
  const { page, excel } = await openExcelPane({ sheets: { Data: text('\t') } });
  await clickAndWait(page, 'Run forecast');
  await page.getByRole('figure', { name: /^A · PRB utilisation/ }).waitFor();
  await page.getByText(/first reaches 70% on 2024-/).waitFor();
  const flags = ['--pack', 'lte-nr', '--kpi', 'prb_utilisation', '--element', 'A', '--horizon', '365'];
  const { rows: expected } = await runCli('forecast', scratchFile('in.csv', text(',')), ...flags);
  expect(forecastOn(excel, 'Auto')).toEqual(
    expected.map(({ forecast }) => expect.closeTo(Number(forecast), 6)),
  );
});

test("the business plan's growth is the network's total's, and goes to the Settings sheet", async () => {
  const { page, excel } = await paneWithTraffic();
  await choose(page, 'Element', 'All elements');
  await button(page, 'Growth, holidays and events').click();
  await type(page, 'Growth in the business plan', '12%/year');
  await page.getByLabel('Holidays of').selectOption('GB');
  await eventually(() => excel.find('Settings')?.text ?? '').toMatch(/12%\/year[^]*GB/);
  await clickAndWait(page, 'Run');
  const [{ Level, 'Growth a year': growth }] = excel.sheet('Totals').records;
  expect([Level, growth]).toEqual(['network', expect.closeTo(12, 0)]);
});
