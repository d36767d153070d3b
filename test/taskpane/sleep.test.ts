import { describe, expect, it } from 'vitest';
import { sleepCounters, sleepExport } from '../sleep/sleep-network.ts';
import { openExcelPane } from '../support/browser.ts';
import { eventually, openTab } from './forecast-helpers.ts';

describe('the Sleep tab', () => {
  it('asks for a threshold, plans, remembers its choices and resets', async () => {
    const { page, excel, reopen } = await openExcelPane({ sheets: { Data: sleepExport('\t') } });
    const run = page.getByRole('button', { name: 'Run', exact: true });
    await openTab(page, 'Sleep');
    await run.click();
    await page.getByText('Type the user threshold').first().waitFor();

    await page.getByLabel('User threshold').fill('5');
    await page.getByLabel('Hours ahead').fill('48');
    await page.getByLabel('Watts per carrier').fill('250');
    await run.click();
    await page.getByRole('region', { name: 'Saving' }).getByText('20 carrier-hours and 5 kWh').waitFor();
    const map = page.getByRole('table', { name: 'Carriers asleep, by day and hour' });
    await eventually(() => map.getByTitle(/: 2$/).count()).toBe(10);
    expect(excel.sheet('Sleep').text).toContain('20 carrier-hours');
    expect(excel.sheet('Sleep Windows').rows.filter((row) => row[0] === 'North-L2600')).toHaveLength(2);
    expect(
      excel
        .sheet('Sleep Map')
        .rows.flat()
        .filter((value) => value === 'off'),
    ).toHaveLength(20);

    await page.getByRole('button', { name: 'Sectors' }).click();
    await page.getByLabel('Group cells into sectors').selectOption('Do not group');
    await run.click();
    await page.getByRole('region', { name: 'Saving' }).getByText('30 carrier-hours').waitFor();

    const again = await reopen();
    await openTab(again, 'Sleep');
    expect(await again.getByLabel('User threshold').inputValue()).toBe('5');
    await again.getByRole('button', { name: 'Reset' }).click();
    await again.getByText('Sleep is reset.').first().waitFor();
    expect(excel.sheet('Sleep Windows').text).not.toContain('North');
  });

  it("counts users, not a vendor's sum of samples, as Hot spots does", async () => {
    const { page } = await openExcelPane({ sheets: { Data: sleepCounters('\t') } });
    await openTab(page, 'Sleep');
    await page.getByLabel('User threshold').fill('5');
    await page.getByLabel('Hours ahead').fill('48');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('region', { name: 'Saving' }).getByText('20 carrier-hours').waitFor();
    await openTab(page, 'Hot spots');
    const rules = page.getByRole('button', { name: /^Edit rule / });
    await rules.first().waitFor();
    expect(await rules.getAttribute('aria-label')).toBe('Edit rule Connected users');
  });
});
