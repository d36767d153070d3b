import { describe, expect, it } from 'vitest';
import { busyNetwork, exportOf, namesInOrder, rank } from '../hotspots/networks.ts';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, columnUnder, eventually, openTab, type } from './forecast-helpers.ts';

async function openHotSpots(dataset) {
  const opened = await openExcelPane({ sheets: { Data: exportOf(dataset, '\t') } });
  await openTab(opened.page, 'Hot spots');
  return opened;
}

describe('the Hot spots tab', () => {
  it("proposes a rule, ranks by the planner's own as the engine does, goes stale and resets", async () => {
    const dataset = busyNetwork({ sectors: 30, days: 45 });
    dataset.series.forEach(({ values }) =>
      values.forEach((value, i) => (values[i] = Number(value.toFixed(2)))),
    );
    dataset.series[5].values.fill(NaN, 10, 20);
    const { page, excel } = await openHotSpots(dataset);
    await page.getByText('These are proposed from the data').waitFor();
    expect(await clickAndWait(page, 'Run')).toContain('Ranked 29 sectors, 7 days ahead');
    expect(excel.sheetNames).not.toContain('Settings');

    await button(page, 'Edit rule load').click();
    await page.getByRole('dialog').getByLabel('Threshold').fill('70');
    await button(page, 'Save').click();
    await page.getByText('These results are stale').waitFor();
    await expect.poll(() => excel.sheet('Settings')?.text, { timeout: 30_000 }).toContain('Hot-spot rules');
    await type(page, 'Days ahead', '3');
    await clickAndWait(page, 'Run');

    const expected = await rank(dataset, { horizon: 3 });
    const [be, become] = expected.rankings.map((ranking) => namesInOrder(expected, ranking));
    const sheet = excel.sheet('Hot Spots');
    expect(columnUnder(sheet, 'Will be hot on 2025-04-19', 'Element')).toEqual(be);
    expect(
      columnUnder(excel.sheet('Hot Spots Emerging'), 'Will become hot after 2025-04-19', 'Element'),
    ).toEqual(become);
    expect(columnUnder(sheet, 'Left out', 'Element')).toEqual(['S005']);
    await page.getByRole('table', { name: `${be[0]}, by day` }).waitFor();
    await page.getByRole('tab', { name: 'Will become hot' }).click();
    await page.getByRole('list', { name: 'Will become hot' }).getByText(`1. ${become[0]}`).waitFor();
    await button(page, 'Backtest').click();
    await page.getByRole('cell', { name: 'rf-percentiles' }).waitFor();

    await clickAndWait(page, 'Reset');
    await eventually(() => excel.sheet('Hot Spots').text).not.toContain('S000');
  });

  it("asks before proposed rules replace the planner's, and writes nothing when cancelled", async () => {
    const { page, excel } = await openHotSpots(busyNetwork({ sectors: 100, days: 60 }));
    await button(page, 'Edit rule load').click();
    await page.getByRole('dialog').getByLabel('Threshold').fill('12345');
    await button(page, 'Save').click();
    await button(page, 'Propose rules').click();
    expect(excel.sheet('Settings').rows.flat()).toContain(12345);
    await button(page, 'Replace').click();
    await eventually(() => excel.sheet('Settings').rows.flat()).not.toContain(12345);

    await button(page, 'Run').click();
    await page.getByText('Training and testing').first().waitFor();
    const soFar = page.getByRole('list', { name: 'Sectors so far' }).getByRole('listitem');
    await soFar.first().waitFor();
    await button(page, 'Cancel').click();
    await button(page, 'Cancel').waitFor({ state: 'detached' });
    expect(await soFar.count()).toBe(0);
    expect(excel.sheetNames).not.toContain('Hot Spots');
  });
});
