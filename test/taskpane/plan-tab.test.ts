import { expect, it } from 'vitest';
import { sampleSheets } from '../../src/sample/sample-workbook.ts';
import { cellText } from '../../src/study/tables/input-rows.ts';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, eventually, trafficText, type } from './forecast-helpers.ts';

const openPlanTab = (page) => page.getByRole('tab', { name: 'Plan', exact: true }).click();
const summary = (page) => page.getByRole('region', { name: 'The plan in brief' });

it('takes the pasted sample to a plan in two clicks, and follows the budget', async () => {
  const pasted = sampleSheets('lte')[0].rows.map((row) => row.map(cellText).join('\t'));
  const { page, excel, reopen, requests } = await openExcelPane({ sheets: { Data: pasted.join('\n') } });
  await openPlanTab(page);
  await clickAndWait(page, 'Plan with example costs');

  expect(excel.active.name).toBe('Plan');
  expect(excel.sheet('Plan').text).toContain('These costs are examples');
  const orders = excel.sheet('Plan').records;
  expect(orders[0]).toMatchObject({ Element: 'Station-1', Funded: 'Yes' });
  expect(await summary(page).innerText()).toContain(`Order ${orders.length} upgrades`);
  await page.getByRole('figure', { name: /Days saved against/ }).waitFor();

  await type(page, 'Budget a quarter', '13000');
  await summary(page)
    .getByText(/Not funded/)
    .waitFor();
  await eventually(() => excel.sheet('Plan Shortfall')?.text).toContain('The money ran out');
  const quarters = excel.sheet('Plan Budget').records;
  expect(quarters.filter(({ Spend, Budget }) => Spend > Budget || Budget !== 13_000)).toEqual([]);
  expect(requests.some((url) => url.endsWith('.wasm'))).toBe(true);

  await button(page, 'Cancel').waitFor({ state: 'detached' });
  const later = await reopen();
  await later.getByRole('list', { name: 'Last plan' }).getByText('Not funded').first().waitFor();
});

it('says what is missing, and keeps a wrong upgrade out of the table', async () => {
  const { page } = await openExcelPane({ sheets: { Data: trafficText() } });
  await openPlanTab(page);
  expect(await clickAndWait(page, 'Run')).toContain('Set a limit');

  await button(page, 'Add upgrade').click();
  const field = (name) => page.getByRole('dialog').getByRole('textbox', { name, exact: true });
  await field('Upgrade').fill('Carrier');
  await field('Effect').fill('Volume=100%');
  await field('Cost').fill('10');
  await button(page, 'Save').click();
  await page.getByText(/could mean two things/).waitFor();
  await field('Effect').fill('Volume=+100%');
  await button(page, 'Save').click();
  await button(page, 'Upgrades and their costs').waitFor();
});
