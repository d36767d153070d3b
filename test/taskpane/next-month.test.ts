import { expect, test } from 'vitest';
import { dateOf, exportText, LAST_MONTH, LIMIT, PLAN_DAYS } from '../plans/next-month.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, type } from './forecast-helpers.ts';

const TIMEOUT = { timeout: 240_000 };
const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 60_000 });
const tab = (page, name) => page.getByRole('tab', { name }).click();
const pick = (page, text) =>
  page
    .getByLabel('Files to add')
    .setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
/** It repeats a week of which one value was wrong, and has its columns in another order. */
const NEW_EXPORT = exportText(PLAN_DAYS - 7)
  .replace(/steady,[\d.]+/, 'steady,580')
  .replace(/^(.*),(.*),(.*),(.*)$/gm, '$4,$3,$2,$1');
const COUNTS = '245 rows are new, 48 repeated and 1 changed.';
const openHistory = () => openExcelPane({ sheets: { Data: LAST_MONTH.replaceAll(',', '\t') } });

test('Add data changes nothing before the planner agrees, or if it fails', TIMEOUT, async () => {
  const { page, excel, reopen } = await openHistory();
  const history = `to ${dateOf(PLAN_DAYS - 1)} (182 periods)`;
  await shows(page, history);
  const [cells, names] = [excel.sheet('Data').text, excel.sheetNames];

  await pick(page, NEW_EXPORT.replace('volume', 'Verkehr'));
  await shows(page, "cannot be added: it has none of the history's KPIs");
  await pick(page, NEW_EXPORT);
  await shows(page, COUNTS);
  expect(await page.getByRole('dialog').innerText()).toMatch(/appeared: opened.*vanished: closed/s);
  await button(page.getByRole('dialog'), 'Cancel').click();
  expect(excel.sheetNames).toEqual(names);

  await pick(page, NEW_EXPORT);
  await shows(page, COUNTS);
  // The widths are set after the values, so the sheet is half written.
  excel.refused.add('ColumnWidth');
  await button(page, 'Add').click();
  await button(page, 'Try again').waitFor();
  await shows(page, history);
  expect(excel.sheet('Data to 2024-08-04').rows.flat().filter(Boolean)).toEqual([]);
  excel.refused.clear();
  await button(page, 'Try again').click();
  await shows(page, `Added new.csv, as the sheet Data to 2024-08-04. ${COUNTS}`);
  expect(excel.sheet('Data').text).toBe(cells);

  const again = await reopen();
  await shows(again, '(217 periods)');
  await pick(again, NEW_EXPORT);
  await shows(again, 'There is nothing to add');
  excel.renameSheet('Data to 2024-08-04', 'August');
  await button(again, 'Add data').click();
  await again.getByRole('menuitem', { name: 'From the sheet August' }).click();
  await shows(again, COUNTS);
});

test('a plan is saved, reviewed next month, and summed up on Start', TIMEOUT, async () => {
  const { page, excel, reopen } = await openHistory();
  await tab(page, 'Capacity');
  await type(page, 'Limit', String(LIMIT));
  await tab(page, 'Plan');
  await button(page, 'Add upgrade').click();
  for (const [name, text] of Object.entries({ Upgrade: 'carrier', Effect: 'volume=+100%', Cost: '5000' }))
    await page.getByRole('dialog').getByRole('textbox', { name }).first().fill(text);
  await button(page.getByRole('dialog'), 'Save').click();
  await clickAndWait(page, 'Run');
  expect(excel.sheet('Start').text).toMatch(/North.*Spend.*later: carrier/s);
  expect(excel.sheet('Start').charts).toHaveLength(1);
  const saved = `Saved plan ${dateOf(PLAN_DAYS - 1)}`;
  expect(await clickAndWait(page, 'Save plan')).toContain(saved);
  await clickAndWait(page, 'Run');
  expect(await clickAndWait(page, 'Save plan')).toContain(`${saved} (2)`);

  const next = await reopen();
  await tab(next, 'Data');
  await shows(next, '(182 periods)');
  await pick(next, NEW_EXPORT);
  await button(next, 'Add').click();
  await shows(next, 'Added new.csv');
  await tab(next, 'Capacity');
  await type(next, 'Limit', String(10 * LIMIT));
  await tab(next, 'Plan');
  await clickAndWait(next, 'Run review');
  const changes = () =>
    Object.fromEntries(excel.sheet('Review').records.map((row) => [row.Element, row.Change]));
  expect(changes()).toMatchObject({ idle: 'Same', sooner: 'Sooner', closed: 'Gone', opened: 'New' });
  await shows(next, 'of 8 resources, 2 are new');
  expect(excel.sheet('Start').text).toMatch(
    /The plan of 2024-06-30.*What has changed.*New: .*Sheets.*Review Forecast/s,
  );

  await next.getByRole('checkbox', { name: "With today's limits" }).check();
  await clickAndWait(next, 'Run review');
  expect(changes()).toMatchObject({ steady: 'Cleared', sooner: 'Cleared' });

  const review = excel.sheet('Review').text;
  excel.paste(
    `${saved} (2)`,
    excel.sheet(`${saved} (2)`).rows.map((row) => row.map((cell) => String(cell).slice(0, 200))),
  );
  expect(await clickAndWait(next, 'Run review')).toMatch(/\(2\) is damaged: part 1 has been edited/);
  expect(excel.sheet('Review').text).toBe(review);
  await next.getByRole('combobox', { name: 'Against' }).selectOption(saved);
  expect(await clickAndWait(next, 'Run review')).toContain('The review is on its sheet');
});

test('the browser workbook adds data to the sample, and keeps a plan', TIMEOUT, async () => {
  const { page, pane } = await openBrowserWorkbook();
  await tab(pane, 'Plan');
  await clickAndWait(pane, 'Run');
  await clickAndWait(pane, 'Save plan');
  await tab(pane, 'Data');
  await pick(
    pane,
    'Cell,Time,L.Traffic.User.Avg\nStation-1,2026-12-07 00:00,5\nStation-1,2026-12-07 01:00,6',
  );
  await shows(page, '2 rows are new');
  await button(page, 'Add').click();
  await shows(pane, 'Added new.csv');
  await tab(pane, 'Plan');
  expect(await clickAndWait(pane, 'Run review')).toContain('The review is on its sheet');
});
