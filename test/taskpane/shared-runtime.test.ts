// In a shared runtime the page may start with no pane showing, and lives until the workbook closes.
import { describe, expect, test } from 'vitest';
import { DAILY, rangesOf } from '../functions/made-up-series.ts';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, eventually, openForecastTab, trafficText } from './forecast-helpers.ts';

const RUN = 'Run Linear regression';
const READ = '(140 periods)';

const openPane = (options = {}) =>
  openExcelPane({ customFunctions: true, sheets: { Data: trafficText() }, ...options });

describe('started by a cell function', () => {
  async function startHidden() {
    const opened = await openPane({ isPaneShown: false });
    const { result } = await opened.excel.invoke('CLEAN', ...rangesOf(DAILY), null);
    expect(await result).toHaveProperty('value');
    return opened;
  }

  test('the pane leaves the workbook alone until it shows, and then has the data as it is', async () => {
    const { page, excel } = await startHidden();
    const before = excel.syncCount;
    excel.paste('Data', [['2024-05-20', 'Cell A', 540, 54]], { row: 281 });
    await page.waitForTimeout(1000);
    expect([excel.syncCount, excel.sheet('Data').watched]).toEqual([before, false]);
    excel.showPane(true);
    await page.getByText('(141 periods)').waitFor();
    expect(excel.sheet('Data').watched).toBe(true);
  });

  test("the ribbon's Run shows the pane and runs", async () => {
    const { excel } = await startHidden();
    excel.press('run');
    await eventually(() => excel.sheetNames).toContain('Start');
    expect(excel.isPaneShown).toBe(true);
  });

  test('a pane that shows with no word from Excel starts at a click', async () => {
    const { page } = await startHidden();
    await button(page, 'Start').click();
    await page.getByText(READ).waitFor();
  });

  test.each([
    ['it has been shown since', (excel) => (excel.isPaneShown = true)],
    ['Excel will not say whether it shows', (excel) => excel.refused.add('GetAppRuntimeState')],
  ])('a reloaded pane starts if %s', async (_, change) => {
    const { page, excel } = await startHidden();
    change(excel);
    await page.reload();
    await page.getByText(READ).waitFor();
    expect(excel.sheet('Data').watched).toBe(true);
  });
});

describe('Reload brings back a pane', () => {
  /** Gives a function that ends the outage, and forgets the errors that the browser logged for it. */
  async function cutOff({ context, problems }, address) {
    const refuse = (route) => route.abort();
    await context.route(address, refuse);
    return async () => {
      await context.unroute(address, refuse);
      problems.length = 0;
    };
  }

  async function expectReloadToMend(page, mend, role = 'button') {
    const reload = page.getByRole(role, { name: 'Reload' });
    await reload.waitFor();
    await mend();
    await Promise.all([page.waitForEvent('load'), reload.click()]);
    await page.getByText(READ).waitFor();
    await openForecastTab(page);
    expect(await clickAndWait(page, RUN)).toContain('Forecast 1 series');
  }

  test.each([
    ['Office.js', () => '**/office.js', 'button'],
    ['own script', () => '**/app/taskpane.*.js', 'link'],
    ['worker', (page) => page.workers()[0].url(), 'button'],
  ])('whose %s could not be fetched', async (_, addressIn, role) => {
    const opened = await openPane();
    await opened.page.getByText(READ).waitFor();
    const mend = await cutOff(opened, addressIn(opened.page));
    await opened.page.reload();
    await expectReloadToMend(opened.page, mend, role);
  });

  test("whose tab's code could not be fetched", async () => {
    const opened = await openPane();
    await opened.page.getByText(READ).waitFor();
    const mend = await cutOff(opened, '**/app/*');
    await opened.page.getByRole('tab', { name: 'Forecast' }).click();
    await expectReloadToMend(opened.page, mend);
  });

  test("whose run's code could not be fetched", async () => {
    const opened = await openPane();
    await openForecastTab(opened.page);
    const mend = await cutOff(opened, '**/app/*');
    await clickAndWait(opened.page, RUN);
    await expectReloadToMend(opened.page, mend);
  });

  test('that could not open the workbook', async () => {
    const { page, excel, problems } = await openPane();
    excel.beforeSync = () => excel.failAtSync(0);
    await page.reload();
    await expectReloadToMend(page, () => {
      excel.beforeSync = undefined;
      // Office.js's own first calls were refused too, and it does not catch that.
      problems.length = 0;
    });
  });

  test('that has crashed', async () => {
    const { page, problems } = await openPane();
    await page.getByText(READ).waitFor();
    // The frame of the pane asks whether a tab has been visited, outside any tab's boundary.
    await page.evaluate(() => {
      const { includes } = Array.prototype;
      Array.prototype.includes = function (...values) {
        if (values[0] === 'plan') throw new Error('A bug');
        return includes.apply(this, values);
      };
    });
    await page.getByRole('tab', { name: 'Plan' }).click();
    await expectReloadToMend(page, () => (problems.length = 0));
  });
});

test('a cell function whose code could not be fetched says so, and works when it can be', async () => {
  const { excel, context, problems } = await openPane({ isPaneShown: false });
  const call = async () => (await excel.invoke('CLEAN', ...rangesOf(DAILY), null)).result;
  await context.route('**/app/*', (route) => route.abort());
  expect(await call()).toEqual({ error: '#N/A', message: expect.stringContaining('Check the connection') });
  await context.unroute('**/app/*');
  problems.length = 0;
  expect(await call()).toHaveProperty('value');
});
