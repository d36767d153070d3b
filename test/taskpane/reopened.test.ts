import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { LAST_MONTH, LIMIT } from '../plans/next-month.ts';
import { sleepExport } from '../sleep/sleep-network.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import { button, choose, clickAndWait, openTab, trafficText, type } from './forecast-helpers.ts';

const region = (page, name) => page.getByRole('region', { name });
const growthField = (page) => page.getByRole('textbox', { name: 'Manual Growth' });
const figuresOn = (page) => page.locator('dl:visible').filter({ hasText: 'MAPE' }).innerText();
const savedPlans = (excel) => excel.sheetNames.filter((name) => name.startsWith('Saved plan'));

async function reopenAt(reopen, tab) {
  const page = await reopen();
  await openTab(page, tab);
  return page;
}

/** Changes the first row's number in this column. */
function editData(excel, column) {
  excel.paste('Data', [[123]], { row: 1, column });
}

test('Forecast shows the last method, whose controls work, and writes nothing', async () => {
  const { page, excel, reopen } = await openExcelPane({ sheets: { Data: trafficText() } });
  await openTab(page, 'Forecast');
  await type(page, 'Predictions', '14');
  await page.getByRole('switch', { name: 'Display real values' }).check();
  await clickAndWait(page, 'Run Linear regression');
  await clickAndWait(page, 'Run Holt-Winters');
  const figures = await figuresOn(page);

  const later = await reopenAt(reopen, 'Forecast');
  excel.undoDepth = 1;
  await growthField(region(later, 'Last forecast: Holt-Winters')).waitFor();
  await later.getByText(/Against 14 real values/).waitFor();
  expect(await figuresOn(later)).toBe(figures);
  await growthField(later).fill('90%/year');
  await later.getByRole('img', { name: /Unadjusted/ }).waitFor();
  expect(excel.undoDepth).toBe(1);
  await growthField(later).press('Enter');
  await later.getByText('The Holt-Winters sheet is stale').waitFor();
  expect(await growthField(later).inputValue()).toBe('90%/year');

  const stale = await reopenAt(reopen, 'Forecast');
  await stale.getByText('The Holt-Winters sheet is stale').waitFor();
  await stale.getByRole('img', { name: /History.*Forecast.*Real values/ }).waitFor();
  expect(await figuresOn(stale)).toBe(figures);
  expect(await growthField(stale).count()).toBe(0);
});

test('Forecast lists a run that is too large for charts, and draws the chosen series', async () => {
  const [header, ...rows] = trafficText().split('\n');
  const cells = [...Array(7).keys()].flatMap((k) => rows.map((row) => row.replace('\t', `\t${k} `)));
  const { page, reopen } = await openExcelPane({ sheets: { Data: [header, ...cells].join('\n') } });
  await openTab(page, 'Forecast');
  await type(page, 'Predictions', '14');
  await choose(page, 'Element', /^All/);
  expect(await clickAndWait(page, 'Run Linear regression')).toContain('14 series');

  const list = region(await reopenAt(reopen, 'Forecast'), 'Last forecast: Linear regression');
  const row = list.getByRole('listitem').filter({ hasText: /^9\. \d <b>=B<\/b>/ });
  await row.getByRole('button').click();
  await growthField(row).waitFor();
  expect(await button(list, 'Show more of 14').count()).toBe(1);
});

test('Sleep shows its saving and windows, also when they are stale', async () => {
  const { page, excel, reopen } = await openExcelPane({ sheets: { Data: sleepExport('\t') } });
  await openTab(page, 'Sleep');
  await page.getByLabel('User threshold').fill('5');
  await page.getByLabel('Hours ahead').fill('48');
  await clickAndWait(page, 'Run');
  editData(excel, excel.sheet('Data').rows[0].length - 1);

  const later = await reopenAt(reopen, 'Sleep');
  await region(later, 'Last saving').getByText('saving 20 carrier-hours').waitFor();
  const windows = later.getByRole('group', { name: 'Windows of North-L2600' });
  await windows.waitFor();
  expect(await windows.getByRole('cell', { name: /\d\d:00$/ }).count()).toBe(4);
  await later.getByText('These results are stale').waitFor();
});

async function planned() {
  const opened = await openExcelPane({ sheets: { Data: LAST_MONTH.replaceAll(',', '\t') } });
  const { page } = opened;
  await openTab(page, 'Capacity');
  await type(page, 'Limit', String(LIMIT));
  await openTab(page, 'Plan');
  await button(page, 'Add upgrade').click();
  for (const [name, text] of Object.entries({ Upgrade: 'carrier', Effect: 'volume=+100%', Cost: '5000' }))
    await page.getByRole('dialog').getByRole('textbox', { name }).first().fill(text);
  await button(page.getByRole('dialog'), 'Save').click();
  await clickAndWait(page, 'Run');
  return opened;
}

test('a plan can be saved after reopening, but never while it is stale', async () => {
  const { excel, reopen } = await planned();
  const later = await reopenAt(reopen, 'Plan');
  await region(later, 'Last plan')
    .getByText(/^Order \d+ upgrade/)
    .waitFor();
  expect(await clickAndWait(later, 'Save plan')).toContain('Saved as the sheet');

  await clickAndWait(later, 'Run');
  editData(excel, excel.sheet('Data').rows[0].indexOf('volume'));
  const expectRefusal = async (page) => {
    await page.getByText('A stale plan cannot be saved').waitFor();
    expect(await button(page, 'Save plan').isDisabled()).toBe(true);
  };
  await expectRefusal(later);
  await expectRefusal(await reopenAt(reopen, 'Plan'));
  expect(savedPlans(excel)).toHaveLength(1);
});

test('a plan other than the one that was shown is not saved unseen', async () => {
  const { excel, reopen } = await planned();
  // As a release that forecasts otherwise would have left it.
  excel.paste('Plan', [['Plan'], ['Order 9 upgrades for 45,000.']]);
  const later = await reopenAt(reopen, 'Plan');
  expect(await clickAndWait(later, 'Save plan')).toContain('Not saved');
  expect(savedPlans(excel)).toEqual([]);
});

test.each([
  ['format-1', '1 KPI: Active users'],
  ['release-1.1', 'Last plan'],
  ['format-2', 'Last ranking'],
])('%s.xlsx shows a last result in every tab', async (name, onceOpen) => {
  const { page, pane } = await openBrowserWorkbook();
  await page
    .locator('header input[type=file]')
    .setInputFiles(fromRoot(`test/workbook/fixtures/${name}.xlsx`));
  await pane.getByText(onceOpen).first().waitFor();
  for (const [tab, part] of [
    ['Forecast', 'canvas'],
    ['Capacity', 'canvas'],
    ['Hot spots', 'li'],
    ['Sleep', 'table'],
    ...(name === 'format-1' ? [] : [['Plan', 'li']]),
  ]) {
    await openTab(pane, tab);
    const last = region(pane.getByRole('tabpanel', { name: tab, exact: true }), /^Last /);
    await last.locator(part).first().waitFor();
    expect(await last.innerText(), tab).toMatch(/1\. (North|South)/);
  }
});
