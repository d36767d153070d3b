import { describe, expect, test } from 'vitest';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, eventually, openForecastTab, trafficText, type } from './forecast-helpers.ts';

const RUN = 'Run Linear regression';
const DONE = 'Forecast 1 series with Linear regression.';

async function paneWithTraffic(sheets = {}) {
  const opened = await openExcelPane({ sheets: { Data: trafficText(), ...sheets } });
  await openForecastTab(opened.page);
  return opened;
}

async function reopened(reopen) {
  const page = await reopen();
  await openForecastTab(page);
  return page;
}

test('Cancel acts while a cell is being edited', async () => {
  const { page, excel } = await paneWithTraffic();
  excel.editing = true;
  await button(page, RUN).click();
  await page.getByText('Press Enter').waitFor();
  await button(page, 'Cancel').click();
  await page.getByText('Cancelled.').waitFor();
  excel.editing = false;
  expect(await clickAndWait(page, RUN)).toContain(DONE);
});

describe('the planner’s changes to sheets', () => {
  test('a deleted sheet is made again, and a renamed one is refilled under its new name', async () => {
    const { page, excel } = await paneWithTraffic();
    await clickAndWait(page, RUN);
    excel.deleteSheet('Outliers');
    excel.renameSheet('Linear regression', 'Budget 2025');
    await type(page, 'Predictions', '5');
    expect(await clickAndWait(page, RUN)).toContain(DONE);
    expect(excel.sheet('Budget 2025').records).toHaveLength(5);
    expect(excel.sheetNames).toContain('Outliers');
    expect(excel.sheetNames).not.toContain('Linear regression');
    expect(excel.sheet('Start').charts).toHaveLength(1);
  });

  test('their own sheets with our names are neither written to nor reset', async () => {
    const own = { Start: [['my start']], Outliers: [['my outliers']], Settings: [['my settings']] };
    const { page, excel } = await paneWithTraffic(own);
    expect(await clickAndWait(page, RUN)).toContain(DONE);
    await type(page, 'Capacity', '900');
    await clickAndWait(page, RUN);
    await clickAndWait(page, 'Reset all');
    expect(Object.keys(own).map((name) => excel.sheet(name).rows)).toEqual(Object.values(own));
  });

  test('a protected sheet is named, and Try again finishes the run', async () => {
    const { page, excel } = await paneWithTraffic();
    await clickAndWait(page, RUN);
    excel.sheet('Linear regression').protected = true;
    expect(await clickAndWait(page, RUN)).toMatch(/Linear regression.*protected/s);
    excel.sheet('Linear regression').protected = false;
    await button(page, 'Try again').click();
    await page.getByText(DONE).waitFor();
    expect(excel.sheet('Start').text).not.toContain('Incomplete');
  });

  test('a renamed Settings sheet still holds its adjustments', async () => {
    const { page, excel, reopen } = await paneWithTraffic();
    await clickAndWait(page, RUN);
    await type(page, 'Level Offset', '10%');
    await clickAndWait(page, RUN);
    excel.renameSheet('Settings', 'Assumptions');
    await clickAndWait(await reopened(reopen), RUN);
    expect(excel.sheet('Linear regression').text).toContain('Level Offset +10%');
  });
});

describe('stored settings', () => {
  test('those chosen while a cell is being edited are stored after Enter, with no error', async () => {
    const { page, excel } = await paneWithTraffic();
    await clickAndWait(page, RUN);
    excel.editing = true;
    await type(page, 'Predictions', '5');
    await page.getByText('Press Enter').waitFor();
    await type(page, 'Predictions', '6');
    excel.editing = false;
    await eventually(() => JSON.parse(JSON.parse(excel.settings.headroom)).sections.study.predictions).toBe(
      6,
    );
    expect(await page.locator('footer').innerText()).not.toContain('could not');
  });

  test('damaged ones give a warning, are kept aside, and do not stop a run', async () => {
    const { excel, reopen } = await paneWithTraffic();
    excel.settings = { headroom: JSON.stringify('{"format":1,"sections":{"fore') };
    const page = await reopened(reopen);
    await page.getByText('were damaged').waitFor();
    expect(await clickAndWait(page, RUN)).toContain(DONE);
    expect(JSON.parse(JSON.parse(excel.settings.headroom))).toMatchObject({
      format: 2,
      damaged: '{"format":1,"sections":{"fore',
    });
  });

  test('those of a newer version are not overwritten', async () => {
    const { excel, reopen } = await paneWithTraffic();
    const newer = { headroom: JSON.stringify('{"format":3,"future":true}') };
    excel.settings = { ...newer };
    const page = await reopened(reopen);
    await page.getByText('A newer Headroom saved this workbook').waitFor();
    await type(page, 'Predictions', '5');
    expect(await clickAndWait(page, RUN)).toContain(DONE);
    expect(excel.settings).toEqual(newer);
  });
});
