// The pane obeys the same study as the command line, and says when it does not.
import { expect, test } from 'vitest';
import { sheetsOfFile } from '../../src/import/file-sheets.ts';
import { fileSources } from '../../src/import/files/paths.ts';
import { cellText } from '../../src/study/tables/input-rows.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { LAST_MONTH } from '../plans/next-month.ts';
import { openBrowserWorkbook, openExcelPane } from '../support/browser.ts';
import { ExcelHost } from '../support/excel/host.ts';
import { button, clickAndWait, eventually, openTab, type } from './forecast-helpers.ts';

const Data = LAST_MONTH.replaceAll(',', '\t');
const SETTINGS = [
  'KPI\tLimit\tPlan at\tBad when\tElement\tFrom\t\tUpgrade\tEffect\tCost\tLead days\tApplies to\tAfter\tNote\t\tAdjustment\tValue\tElement\tKPI\tScenario\tFrom\tTo\tComment',
  'volume\t1000\t\t\t\t\t\tcarrier\tvolume=+100%\t5000\t\t\t\t\t\tManual Growth\t30%/year\t\t\thigh\t\t\t',
].join('\n');
const panelOf = (page, name) => page.getByRole('tabpanel', { name, exact: true });
const select = (page, name, option) => page.getByRole('combobox', { name, exact: true }).selectOption(option);
const isStale = async (panel) => (await panel.getByText('These results are stale').count()) > 0;

test("the pane's ranking is the command's, with choices from two tabs", async () => {
  const { page, pane } = await openBrowserWorkbook();
  await openTab(pane, 'Forecast');
  await button(pane, 'Outliers and season').click();
  await select(pane, 'Outlier filter', 'window');
  await type(pane, 'Season', '24,168');
  await openTab(pane, 'Capacity');
  const panel = panelOf(pane, 'Capacity');
  await type(panel, 'Limit', '82,5');
  await panel.getByText('Dates are for going above 82.5%').waitFor();
  await button(panel, 'Horizon, lead time and rule').click();
  for (const [name, text] of Object.entries({
    'Horizon, days': '300',
    'Lead time, days': '45',
    'Days over': '2 of 5',
  }))
    await type(panel, name, text);
  await select(panel, 'Forecasting method', 'holt-winters');
  await clickAndWait(pane, 'Run');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download .xlsx').click(),
  ]);
  const workbook = scratchFile('book.xlsx');
  await download.saveAs(workbook);

  const cells = scratchFile('sample.xlsx');
  await runCli('sample', '--out', cells);
  const { out, rows } = await runCli(
    ...[
      'capacity',
      cells,
      '--pack',
      'lte-nr',
      '--limit',
      'prb_utilisation=82.5',
      '--limit',
      'Backhaul traffic (Mbps)=[Backhaul (Mbps)]',
      '--what-if',
      'high growth=20%/year',
    ],
    ...['--outliers', 'window', '--season', '24,168', '--method', 'holt-winters'],
    ...['--horizon', '300', '--lead-time', '45', '--days-over', '2/5'],
  );
  expect((await runCli('capacity', workbook, '--settings', workbook)).out).toBe(out);

  const sheet = (await sheetsOfFile(fileSources([workbook])[0])).find(({ name }) => name === 'Capacity');
  const written = [];
  for await (const block of sheet.open()) written.push(...block.rows);
  const header = written.find(([first]) => first === 'Rank');
  const shown = written.filter(([rank]) => typeof rank === 'number');
  const textOf = (row, name) => cellText(row[header.indexOf(name)]).toLowerCase();
  expect(
    shown.map((row) =>
      ['Element', 'Status', 'Early', 'Likely', 'Late', 'Order by'].map((name) => textOf(row, name)),
    ),
  ).toEqual(
    rows.map((row) => [row.element.toLowerCase(), row.status, row.early, row.likely, row.late, row.order_by]),
  );
  expect(new Set(rows.map(({ status }) => status)).size).toBeGreaterThan(2);
});

test('a result is stale while a choice that it read differs, and no other', async () => {
  const { page } = await openExcelPane({ sheets: { Data, Settings: SETTINGS } });
  const [capacity, plan] = [panelOf(page, 'Capacity'), panelOf(page, 'Plan')];
  await openTab(page, 'Plan');
  await clickAndWait(page, 'Run');
  await button(plan, 'Chance, horizon and rule').click();
  await openTab(page, 'Capacity');
  await clickAndWait(page, 'Run');
  await button(capacity, 'Adjustments and scenarios').click();
  await select(capacity, 'Rank by scenario', 'high');
  await eventually(() => isStale(capacity)).toBe(true);
  await select(capacity, 'Rank by scenario', '');
  await eventually(() => isStale(capacity)).toBe(false);

  await openTab(page, 'Plan');
  for (const [name, text, ranks] of [
    ['Horizon, days', '200', true],
    ['Days over', '1/7', true],
    ['Season', 'none', true],
    ['Upgrade from a chance of', '80', false],
  ]) {
    await type(plan, name, text);
    await eventually(() => isStale(plan)).toBe(true);
    expect(await isStale(page.locator('[role=tabpanel][aria-label=Capacity]')), name).toBe(ranks);
    expect(await button(plan, 'Save plan').isDisabled()).toBe(true);
    expect(await plan.innerText()).toContain('A stale plan cannot be saved');
    await type(plan, name, '');
    await eventually(() => isStale(plan)).toBe(false);
  }
});

test('a sleep schedule is stale once its confidence changes, and a wrong one runs nothing', async () => {
  const { pane } = await openBrowserWorkbook();
  await openTab(pane, 'Sleep');
  await type(pane, 'User threshold', '10');
  await type(pane, 'Confidence (%)', '99.9');
  expect(await clickAndWait(pane, 'Run')).toContain('Mend "Confidence (%)"');
  await type(pane, 'Confidence (%)', '90');
  expect(await clickAndWait(pane, 'Run')).toContain('can sleep');
  expect(await isStale(pane)).toBe(false);
  await type(pane, 'Confidence (%)', '80');
  await eventually(() => isStale(pane)).toBe(true);
});

test('a row that matches nothing stays beside the result, until a name is chosen from the list', async () => {
  const Settings = `${SETTINGS}\nvolume\t500\t\t\tNort${'\t'.repeat(18)}`;
  const { page, excel, reopen } = await openExcelPane({ sheets: { Data, Settings } });
  await openTab(page, 'Capacity');
  await clickAndWait(page, 'Run');
  const text = 'Limits: the data has no element "Nort", so that row is not used. Did you mean "North"?';
  expect(excel.sheet('Capacity').text).toContain(text);

  const again = await reopen();
  await again.getByText(text).waitFor();
  await button(again, 'Limits by element and date').click();
  await button(again, 'Edit limit volume').last().click();
  await again.getByRole('combobox', { name: 'Element', exact: true }).click();
  await again.getByRole('option', { name: 'North' }).click();
  await button(again, 'Save').click();
  await clickAndWait(again, 'Run');
  expect(await again.getByText(text).count()).toBe(0);
  expect(excel.sheet('Capacity').records.find(({ Element }) => Element === 'idle').Limit).toBe(500);
});

test.each([
  ['1.15', ',', '30.000', '30000'],
  ['1.15', '.', '40,000', '40000'],
  ['1.15', '.', '€12k', '12000'],
  ['1.15', '.', '30.000', '30', '30.000 is read as 30. If 30000 is meant, write that.'],
  ['1.7', ',', '30.000', '30.000', 'Is 30.000 meant as 30000, or as 30?'],
])(
  'in Excel %s with the mark "%s", a budget of %s is %s',
  async (apiVersion, mark, typed, shown, message) => {
    const excel = new ExcelHost({ apiVersion });
    excel.decimalSeparator = mark;
    const { page } = await openExcelPane({ excel, sheets: { Data, Settings: SETTINGS } });
    await openTab(page, 'Plan');
    await type(page, 'Budget a quarter', typed);
    await eventually(() => page.getByRole('textbox', { name: 'Budget a quarter' }).inputValue()).toBe(shown);
    if (message) await page.getByText(message).waitFor();
    const outcome = await clickAndWait(page, 'Run');
    if (apiVersion === '1.7') expect(outcome).toContain('Mend "Budget a quarter"');
    else expect(excel.sheet('Plan Budget').records[0].Budget).toBe(Number(shown));
  },
);
