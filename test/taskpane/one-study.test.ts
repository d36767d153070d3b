// What the pane shows, what it runs with and what the sheets hold all agree.
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../src/numeric/random.ts';
import { oneStudy } from '../../src/taskpane/session/one-study.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import {
  button,
  choose,
  clickAndWait,
  eventually,
  openForecastTab,
  openTab,
  trafficText,
  type,
} from './forecast-helpers.ts';

const RUN = 'Run Linear regression';
const SHEET = 'Linear regression';
const ADJUSTMENTS = 'Adjustment\tValue\tElement\tKPI\tScenario\tFrom\tTo\tComment';
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const says = (page, text) => page.locator('footer').getByText(text).waitFor();

async function openForecast(element, sheets = {}) {
  const opened = await openExcelPane({ customFunctions: true, sheets: { Data: trafficText(), ...sheets } });
  await openForecastTab(opened.page);
  await choose(opened.page, 'Element', element);
  await type(opened.page, 'Predictions', '14');
  return opened;
}

test('a lost table, or a lost Settings sheet, is named at every run until the planner has seen it', async () => {
  const Settings = `Event\tFrom\tTo\tElement\t\tElement\tWeight\nFair\t2024-03-01\t\t\t\tCell A\t2`;
  const { page, excel, reopen } = await openForecast('Cell A', { Settings });
  expect(await clickAndWait(page, RUN)).not.toContain('lost');
  excel.paste('Settings', [Array(4).fill(''), Array(4).fill('')]);
  expect(await clickAndWait(page, RUN)).toContain('The Settings sheet has lost its table Events.');

  const again = await reopen();
  await openForecastTab(again);
  expect(await clickAndWait(again, RUN)).toContain('lost its table Events.');
  await button(again, 'Got it').click();
  expect(await clickAndWait(again, RUN)).not.toContain('lost');
  excel.deleteSheet('Settings');
  expect(await clickAndWait(again, RUN)).toContain('The Settings sheet is lost, with its table Weights.');
});

describe('a field', () => {
  test('stops every run while it is wrong, and is in force as soon as it is right', async () => {
    const { page, excel } = await openForecast('Cell A');
    await field(page, 'Predictions').fill('-3');
    excel.press('run');
    await says(page, 'Nothing was run. Mend "Predictions" first.');
    for (const name of ['Run', 'Run all', RUN])
      expect(await clickAndWait(page, name)).toContain('Mend "Predictions"');
    expect(excel.sheetNames).toEqual(['Sheet1', 'Data']);
    expect(await clickAndWait(page, 'Reset all')).toContain('All methods are reset');

    await field(page, 'Predictions').fill('9');
    excel.press('run');
    await says(page, 'Forecast 1 series');
    expect(excel.sheet('Auto').records.filter(({ Forecast }) => Forecast)).toHaveLength(9);
  });

  test('goes back, and says so, when its fold is closed or its tab left', async () => {
    const { page } = await openForecast('Cell A');
    await button(page, 'Outliers and season').click();
    await type(page, 'Season', 'weekly-ish');
    await button(page, 'Outliers and season').click();
    await says(page, '"Season" is back as it was');
    await type(page, 'Predictions', '-3');
    await openTab(page, 'Data');
    await says(page, '"Predictions" is back as it was');
    await openForecastTab(page);
    expect(await field(page, 'Predictions').inputValue()).toBe('14');
  });

  test('keeps its dialog open while it is wrong', async () => {
    const { page } = await openForecast('Cell A');
    await button(page, 'Settings of ARMA').click();
    await type(page, 'Order', 'one');
    await page.getByRole('dialog').getByText('Mend "Order" first.').waitFor();
    await type(page, 'Order', '1,1,0');
    await eventually(() => page.getByRole('dialog').count()).toBe(0);
  });
});

test('a Manual Growth gets its unit, a stored one keeps its own, and the chart follows no wrong text', async () => {
  const { page, excel } = await openForecast('Cell A', {
    Settings: `${ADJUSTMENTS}\nManual Growth\t0.1%\tCell A\tVolume`,
  });
  const stored = () =>
    excel
      .sheet('Settings')
      .rows.slice(1)
      .map((row) => row[1]);
  const growth = () =>
    page
      .getByText(/% a year/)
      .first()
      .innerText();
  await clickAndWait(page, RUN);
  expect(await field(page, 'Manual Growth').inputValue()).toBe('0.1%/step');
  const before = await growth();
  await field(page, 'Manual Growth').fill('30%');
  await eventually(growth).not.toBe(before);
  const previewed = await growth();
  await field(page, 'Manual Growth').fill('30%/aeon');
  await eventually(growth).toBe(before);
  await type(page, 'Manual Growth', '30%');
  await eventually(stored).toEqual(['30%/year']);
  expect([await field(page, 'Manual Growth').inputValue(), await growth()]).toEqual(['30%/year', previewed]);

  await button(page, 'All adjustments').click();
  await button(page, 'Edit adjustment Manual Growth').click();
  await type(page, 'Value', '20%');
  await eventually(stored).toEqual(['20%/year']);
});

test('Totals hold every KPI, follow an adjustment, and go with their method', async () => {
  const { page, excel } = await openForecast('All elements');
  await choose(page, 'KPIs', 'Users');
  await page.getByLabel('Method for Volume').selectOption('linear');
  await page.getByLabel('Method for Users').selectOption('naive');
  await clickAndWait(page, 'Run');
  expect(excel.sheet('Totals').records.map(({ KPI }) => KPI)).toEqual(['Volume', 'Users']);
  const first = (sheet, kpi) => excel.sheet(sheet).records.find(({ KPI }) => KPI === kpi)?.Forecast;
  const [volume, users] = ['Volume', 'Users'].map((kpi) => first('Totals Forecast', kpi));

  await button(page, 'All adjustments').click();
  await button(page, 'Add adjustment').click();
  await page.getByRole('dialog').getByRole('combobox', { name: 'KPI', exact: true }).click();
  await page.getByRole('option', { name: 'Volume', exact: true }).click();
  await type(page, 'Value', '-50%');
  await eventually(() => first('Totals Forecast', 'Volume')).toBeCloseTo(volume / 2);
  expect(first('Totals Forecast', 'Users')).toBeCloseTo(users);

  const hasTotals = () =>
    ['Totals', 'Totals Forecast'].map((name) => excel.sheet(name).text.includes('network'));
  await clickAndWait(page, `Reset ${SHEET}`);
  expect(hasTotals()).toEqual([false, false]);
  await clickAndWait(page, RUN);
  expect(hasTotals()).toEqual([true, true]);
  await choose(page, 'Element', 'Cell A');
  await clickAndWait(page, RUN);
  expect(hasTotals()).toEqual([false, false]);
});

describe('Start', () => {
  test('keeps the results that agree with the latest and with each other', () => {
    const made = (result, inputs, scenario?) => ({
      result,
      scenario,
      inputs: Object.entries(inputs).map(([name, fingerprint]) => ({ kind: 'table', name, fingerprint })),
    });
    const { kept, leftOut } = oneStudy([
      made('Naive', { Events: 'old' }),
      made('Plan', { Events: 'new', Limits: 'old' }, 'high'),
      made('Review', {}, 'base'),
      made('Capacity', { Events: 'new', Limits: 'new' }, 'High'),
      made('Auto', { Events: 'new' }),
    ]);
    expect(kept.map(({ result }) => result)).toEqual(['Auto', 'Capacity']);
    expect(leftOut).toEqual([
      'Review is left out: it is for the base scenario. To have it here, run it again.',
      expect.stringMatching(/^Plan .* settings than Capacity/),
      expect.stringMatching(/^Naive .* settings than Auto/),
    ]);
  });

  test('names its scenario, and leaves out the plan of another', async () => {
    const Settings = [
      `${ADJUSTMENTS}\nManual Growth\t50%/year\t\t\thigh`,
      'KPI\tLimit\tPlan at\tBad when\tElement\tFrom\nVolume\t1000',
      'Upgrade\tEffect\tCost\nCarrier\tVolume=+100%\t10',
    ].join('\n\n');
    const { page, excel } = await openForecast('Cell A', { Settings });
    await clickAndWait(page, RUN);
    await openTab(page, 'Plan');
    await clickAndWait(page, 'Run');
    expect(excel.sheet('Start').text).toMatch(/Scenario: base\..*Spend against budget/s);
    expect(excel.sheet('Plan').text).toContain('Scenario: base.');

    await openTab(page, 'Capacity');
    await button(page, 'Adjustments and scenarios').click();
    await page.getByLabel('Rank by scenario').selectOption('high');
    await clickAndWait(page, 'Run');
    const { text } = excel.sheet('Start');
    expect(text).toMatch(
      /Scenario: high\..*Plan is left out: it is for the base scenario.*in the base scenario/s,
    );
    expect(text).not.toContain('Spend');
    expect(excel.sheet('Capacity').text).toContain('Scenario: high.');
  });
});

describe('Edit on the sheet', () => {
  test('keeps the threshold of proposed rules, and selects their headers', async () => {
    // Few sectors break most of six unrelated rules at once, so a lower threshold is proposed.
    const random = createRandom(3);
    const kpis = [1, 2, 3, 4, 5, 6].map((n) => `Drop rate ${n} (%)`);
    const rows = Array.from({ length: 20 * 24 * 30 }, (_, i) => [
      new Date(Date.UTC(2024, 0, 1, Math.floor(i / 20))).toISOString().slice(0, 16),
      `S${i % 20}`,
      ...kpis.map(() => Number((5 + random.normal()).toFixed(2))),
    ]);
    const { page, excel } = await openExcelPane({ sheets: { Data: [['Time', 'Cell', ...kpis], ...rows] } });
    await openTab(page, 'Hot spots');
    await page.getByText('These are proposed from the data').waitFor();
    const proposed = await field(page, 'Hot above a score of').getAttribute('placeholder');
    expect(proposed).not.toBe('0.5');
    await button(page, 'Edit on the sheet').click();
    await eventually(() => [excel.active.name, excel.selected]).toEqual(['Settings', 'A6:D6']);
    await button(page, 'Propose rules').waitFor();
    expect(await field(page, 'Hot above a score of').inputValue()).toBe(proposed);
  });

  test("scrolls the browser's grid to the table", async () => {
    const { page, pane } = await openBrowserWorkbook();
    await openTab(pane, 'Plan');
    await button(pane, 'Upgrades and their costs').click();
    await button(pane, 'Edit on the sheet').click();
    await eventually(() => page.locator('.cell-bar-address').innerText()).toBe('Q6');
    await page.getByRole('grid').getByText('Lead days', { exact: true }).waitFor();
  });
});
