// Every tab at 320 px, in both themes and in each state. The pictures go to test-output, to be looked at.
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { sleepExport } from '../sleep/sleep-network.ts';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, openForecastTab, openTab, trafficText, type } from './forecast-helpers.ts';

const JOBS = ['Forecast', 'Capacity', 'Plan', 'Hot spots', 'Sleep'];
const NEEDS = { Capacity: ['Limit', '40'], Sleep: ['User threshold', '5'] };

async function addUpgrade(page) {
  await button(page, 'Add upgrade').click();
  for (const [name, text] of Object.entries({ Upgrade: 'Carrier', Effect: 'Active users=+100%', Cost: '10' }))
    await page.getByRole('dialog').getByRole('textbox', { name, exact: true }).fill(text);
  await button(page, 'Save').click();
  await button(page, 'Upgrades and their costs').waitFor();
}

async function inspect(page, name) {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fromRoot(`test-output/${name}.png`), animations: 'disabled' });
  const { faults, tooWide } = await page.evaluate(async () => {
    // Fluent's focus guards are hidden and focusable by design.
    const { violations } = await window.axe.run({ exclude: ['[data-tabster-dummy]'] });
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const boxes = [...document.querySelectorAll('html, nav, footer, [role=tabpanel]')];
    return {
      faults: serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      tooWide: boxes.filter((box) => box.scrollWidth > box.clientWidth).length,
    };
  });
  expect.soft({ faults, tooWide }, name).toEqual({ faults: [], tooWide: 0 });
}

test.each(['light', 'dark'])(
  'in the %s theme no tab is too wide or has a serious axe finding',
  { timeout: 400_000 },
  async (theme) => {
    const { page, excel } = await openExcelPane({ dark: theme === 'dark' });
    await page.evaluate(axe.source);
    const look = (tab, state) => inspect(page, `${theme}-${state}-${tab}`);

    for (const tab of [...JOBS, 'Data']) {
      await openTab(page, tab);
      await look(tab, 'empty');
    }
    excel.paste('Data', [
      ['Cell', 'Users'],
      ['A', 1],
      ['B', 2],
    ]);
    await page
      .getByRole('tabpanel', { name: 'Data' })
      .getByText(/no time column/i)
      .waitFor();
    await look('Data', 'failed');
    excel.editing = true;
    excel.paste('Data', sleepExport('\t'));
    await button(page, 'Stop reading')
      .or(page.getByText(/Press Enter/))
      .first()
      .waitFor();
    await look('Data', 'busy');
    excel.editing = false;
    await button(page, 'Run forecast').waitFor();
    await look('Data', 'finished');

    for (const tab of JOBS) {
      await openTab(page, tab);
      if (NEEDS[tab]) await type(page, ...NEEDS[tab]);
      if (tab === 'Plan') await addUpgrade(page);
      expect(await clickAndWait(page, 'Run'), tab).not.toContain('Try again');
      await page.getByRole('tabpanel', { name: tab }).evaluate((panel) => panel.scrollTo(0, 0));
      await look(tab, 'finished');

      // While a cell is being edited, a run waits.
      excel.editing = true;
      await button(page, 'Run').click();
      await button(page, 'Cancel').waitFor();
      await look(tab, 'busy');
      for (const sheet of excel.sheets) sheet.protected = true;
      excel.editing = false;
      await button(page, 'Try again').waitFor();
      await look(tab, 'failed');
      for (const sheet of excel.sheets) sheet.protected = false;
      await button(page, 'Dismiss').click();
    }
  },
);

test('a forecast can be run by keyboard alone', async () => {
  const { page, excel } = await openExcelPane({ sheets: { Data: trafficText() } });
  await openForecastTab(page);
  const focusedText = () => page.evaluate(() => document.activeElement.textContent);
  for (let presses = 0; presses < 12 && (await focusedText()) !== 'Run'; presses++)
    await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByText('Forecast 1 series with Auto').waitFor();
  expect([excel.active.name, await focusedText()]).toEqual(['Auto', 'Run']);
});
