import { expect, test } from 'vitest';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { openExcelPane } from '../support/browser.ts';
import {
  button,
  choose,
  clickAndWait,
  columnUnder,
  eventually,
  openForecastTab,
  trafficText,
  type,
} from './forecast-helpers.ts';

const forecastOn = (excel, sheet = 'Holt-Winters') => columnUnder(excel.sheet(sheet), 'Forecast', 'Forecast');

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
  expect(columnUnder(excel.sheet('Start'), 'Methods Information', 'Observations')).toEqual([140]);
  expect(columnUnder(excel.sheet('Outliers'), 'Every point', 'Change')[60]).toBe('Outlier replaced');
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
  await page.getByRole('img', { name: /70% line/ }).waitFor();
  await eventually(() => excel.sheet('Start').charts.length).toBe(2);
  expect(forecastOn(excel)[3]).toBeCloseTo(before[3] / 2);
  expect(columnUnder(excel.sheet('Holt-Winters'), 'Forecast', 'Fill factor')[3]).toBeCloseTo(before[3] / 20);
  await button(page, 'Cancel').waitFor({ state: 'detached' });

  const again = await reopen();
  await openForecastTab(again);
  await clickAndWait(again, 'Run Holt-Winters');
  expect(await again.getByRole('textbox', { name: 'Level Offset' }).inputValue()).toBe('-50%');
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
  expect(columnUnder(start, 'Methods Information', 'Method')).toEqual(['Linear regression', 'Auto']);
  expect(columnUnder(start, 'Methods Information', 'Element')).toEqual(['<b>=B</b>', '<b>=B</b>']);
  expect(columnUnder(excel.sheet('Auto'), 'Forecast', 'Real values').at(-1)).toBe(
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
  expect([excel.sheet('Holt-Winters').text.trim(), excel.sheet('Holt-Winters').charts]).toEqual(['', []]);
  expect(['Linear regression', 'Outliers', 'Data'].map((name) => excel.sheet(name).text)).toEqual(kept);
  expect(columnUnder(excel.sheet('Start'), 'Methods Information', 'Method')).toEqual(['Linear regression']);
  expect(excel.sheet('Start').charts).toHaveLength(1);

  await clickAndWait(again, 'Reset all');
  expect(['Start', 'Linear regression', 'Outliers'].map((name) => excel.sheet(name).text.trim())).toEqual([
    '',
    '',
    '',
  ]);
  expect(excel.sheet('Data').text).toBe(kept[2]);
});

test('results are marked stale when the data changes, and current when it changes back', async () => {
  const { page, excel } = await paneWithTraffic();
  await clickAndWait(page, 'Run Holt-Winters');
  const original = excel.sheet('Data').valueAt(5, 2);
  const isStale = () =>
    ['Start', 'Holt-Winters', 'Outliers'].map((name) =>
      excel.sheet(name).text.includes('Stale: the data has changed'),
    );

  excel.paste('Data', [[999]], { row: 5, column: 2 });
  await eventually(isStale).toEqual([true, true, true]);
  await page.getByText('The Holt-Winters sheet is stale').waitFor();
  excel.paste('Data', [[original]], { row: 5, column: 2 });
  await eventually(isStale).toEqual([false, false, false]);
});

test('Run all gives every method a sheet and a row on Start', async () => {
  const { page, excel } = await paneWithTraffic();
  expect(await clickAndWait(page, 'Run all')).toContain('with 24 methods');
  const methods = columnUnder(excel.sheet('Start'), 'Methods Information', 'Method');
  expect(methods.map((name) => forecastOn(excel, name).filter(Number.isFinite).length)).toEqual(
    Array(24).fill(14),
  );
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
  await button(page, 'Events').click();
  await button(page, 'Add event').click();
  await page.getByRole('textbox', { name: 'Event' }).fill('Fair');
  await type(page, 'From', '2024-03-01');
  await page.getByRole('list', { name: 'Events' }).getByText('Fair').waitFor();
  await clickAndWait(page, 'Run');
  expect(excel.sheet('Settings').text).toContain('Fair');
  expect(columnUnder(excel.sheet('Outliers'), 'Every point', 'Change')[60]).toBe('Event set aside');

  await button(page, 'Diagnostics').click();
  await button(page, 'Write to a sheet').click();
  await eventually(() => excel.find('Diagnostics')?.charts.length).toBeGreaterThan(4);
});
