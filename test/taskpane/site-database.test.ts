import { expect, test } from 'vitest';
import { openExcelPane } from '../support/browser.ts';
import { button, clickAndWait, eventually, openTab, type } from './forecast-helpers.ts';
import { cellExport, CELLS, csvFile, LEVELS, linkExport, SITES } from './made-up-network.ts';

const TIMEOUT = { timeout: 240_000 };
const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 60_000 });
const select = (scope, name) => scope.getByRole('combobox', { name, exact: true });
const tableIn = (page, name) => page.getByRole('region', { name, exact: true });
const understood = (page) => tableIn(page, 'What was read').innerText();
const pick = (page, label, files) =>
  page.getByLabel(label).setInputFiles(Object.entries(files).map(([name, rows]) => csvFile(name, rows)));

test('a Table gives attributes and limits, and a change to it is noticed', TIMEOUT, async () => {
  const { page, excel } = await openExcelPane({ sheets: { Data: linkExport(), Lists: [['Notes']] } });
  await shows(page, '3 elements');
  const table = excel.addTable('Lists', { row: 40, column: 2, height: 4, width: 3 }, 'Backhaul');
  excel.paste('Lists', SITES, { row: 40, column: 2 });
  await shows(page, 'Joined Backhaul');

  await openTab(page, 'Capacity');
  await select(page, "Or each element's own, from").selectOption('Backhaul (Mbps)');
  await eventually(() => page.getByRole('textbox', { name: 'Limit', exact: true }).inputValue()).toBe(
    '[Backhaul (Mbps)]',
  );
  await type(page, 'Limit', '[Fibre]');
  await shows(page, 'The elements have no column "Fibre"');
  await type(page, 'Limit', '[Backhaul (Mbps)]');
  await clickAndWait(page, 'Run');
  const limits = () =>
    Object.fromEntries(excel.sheet('Capacity').records.map((row) => [row.Element, row.Limit]));
  expect(limits()).toEqual({ Alder: 300, Birch: 400, Cedar: 500 });

  excel.paste('Lists', [[350]], { row: 41, column: 4 });
  await shows(page, /stale/i);
  await openTab(page, 'Forecast');
  await clickAndWait(page, 'Run');
  expect(await page.getByRole('textbox', { name: 'Capacity', exact: true }).inputValue()).toBe('350');

  // As Power Query refills it.
  table.area = { ...table.area, height: 3 };
  await openTab(page, 'Capacity');
  await clickAndWait(page, 'Run');
  expect(limits()).toEqual({ Alder: 350, Birch: 400 });
});

test(
  'a key is corrected, survives a reopen, and can be mended when its column has gone',
  TIMEOUT,
  async () => {
    // "Was" has every cell, and "Now", which is right, lacks one.
    const rows = CELLS.slice(1).map(([cell, site], i) => [CELLS[12 - i][0], i > 0 ? cell : 'K0', site]);
    const { page, excel, reopen } = await openExcelPane({
      sheets: { Data: cellExport(), Cells: [['Was', 'Now', 'Site'], ...rows] },
    });
    await shows(page, 'by Was');
    await button(page, 'Site database').click();
    await select(page, 'Key column').selectOption('Now');
    await shows(page, "by Now (the data's Cell), for 11 of 12");
    expect(await page.getByLabel('No row for 1 element').inputValue()).toBe(CELLS[1][0]);
    await eventually(() => excel.settings.headroom).toContain('Now');

    const again = await reopen();
    await shows(again, 'by Now');
    excel.paste('Cells', [['Was', 'Name', 'Site'], ...rows]);
    await shows(again, 'has no column "Now" to join by');
    await button(again, 'Site database').click();
    await select(again, 'Key column').selectOption('Name');
    await shows(again, 'by Name');

    await again.getByRole('checkbox', { name: 'Use this table' }).uncheck();
    await eventually(() => understood(again)).not.toContain('Joined');
    await again.getByRole('checkbox', { name: 'Use this table' }).check();
    await shows(again, 'by Was');
  },
);

test("a sheet with dates, or a sample's, is joined only once it is chosen", TIMEOUT, async () => {
  const dated = CELLS.map((row, i) => [i === 0 ? 'Date' : '2025-01-01', ...row]);
  const { page } = await openExcelPane({
    sheets: { Data: cellExport(), Dump: dated, Cells: [['Made-up sample: cells'], ...CELLS] },
  });
  await shows(page, '12 elements');
  expect(await understood(page)).not.toContain('Joined');
  await button(page, 'Site database').click();
  await select(page, 'Join another sheet or Table').selectOption('Dump');
  await select(tableIn(page, 'Dump'), 'Key column').selectOption('Cell');
  await shows(page, '3 sites, 6 sectors, 12 cells');
});

test('the Network sheet holds what the data tells, and is joined as it is filled in', TIMEOUT, async () => {
  const { page, excel } = await openExcelPane({ sheets: { Data: cellExport(), Network: [['Mine']] } });
  await button(page, 'Site database').click();
  expect(await clickAndWait(page, 'Write Network sheet')).toContain('Network (2)');
  expect(excel.sheet('Network').rows).toEqual([['Mine']]);
  const [header, ...rows] = excel.sheet('Network (2)').rows;
  expect(header.join()).toBe('Cell,Site,Sector,Band,Bandwidth (MHz),Azimuth,Latitude,Longitude');
  expect(rows.map((row) => row.filter(Boolean))).toEqual(
    CELLS.slice(1).map(([cell], i) => [cell, i % 2 ? 20 : 10]),
  );
  await eventually(() => understood(page)).toContain('gives Bandwidth (MHz)');

  const places = CELLS.slice(1).map((row) => row.slice(1, 3));
  excel.paste('Network (2)', places, { row: 1, column: 1 });
  await shows(page, '3 sites, 6 sectors, 12 cells');
});

test('an imported site database gets its own sheets, and stays out of the history', TIMEOUT, async () => {
  const { page, excel } = await openExcelPane();
  await shows(page, 'The Data sheet is empty');
  await pick(page, 'Files to import', { 'cells.csv': CELLS, 'export.csv': cellExport() });
  await shows(page, 'into the Data sheet. The site database is on the sheet cells.');
  expect(await page.locator('footer').innerText()).not.toContain('not joined');
  const data = excel.sheet('Data').text;
  await pick(page, 'Files to import', { 'sites.csv': SITES });
  await shows(page, LEVELS);

  await button(page, 'Dismiss').waitFor();
  await pick(page, 'Files to add', {
    'sites.csv': SITES.map((row) => row.with(1, row[1].replace('South', 'North'))),
  });
  await shows(page, 'The import replaces all that is in sites');
  await button(page, 'Replace').click();
  await shows(page, '1 region');
  expect(excel.sheet('Data').text).toBe(data);

  await button(page, 'Dismiss').waitFor();
  await pick(page, 'Files to add', { 'sites.csv': SITES, 'march.csv': cellExport(60, 30) });
  await shows(page, 'The site database replaces all that is in sites');
  await button(page, 'Add').click();
  await shows(page, '(90 periods)');
  await shows(page, 'Read from Data, Data to 2025-03-31.');
  expect(await understood(page)).toContain(LEVELS);
});

test("next month's cells and links are added together, or one after the other", TIMEOUT, async () => {
  const { page } = await openExcelPane();
  await shows(page, 'The Data sheet is empty');
  const history = {
    'kpis.csv': cellExport(),
    'links.csv': linkExport(),
    'cells.csv': CELLS,
    'sites.csv': SITES,
  };
  await pick(page, 'Files to import', history);
  await shows(page, 'into 2 sheets: kpis, links');
  for (const [files, count] of [
    [{ 'a.csv': cellExport(60, 30), 'b.csv': linkExport(60, 30) }, 450],
    [{ 'c.csv': linkExport(90, 30) }, 90],
    [{ 'd.csv': cellExport(90, 30) }, 360],
  ]) {
    await pick(page, 'Files to add', files);
    await shows(page.getByRole('dialog'), `${count} rows are new`);
    expect(await page.getByRole('dialog').innerText()).toMatch(/No element appeared or vanished.\s+A row is/);
    await button(page, 'Add').click();
    await shows(page, `Added ${Object.keys(files)[0]}`);
  }
  await eventually(() => understood(page)).toMatch(new RegExp(`120 periods.*${LEVELS}.*Gaps\\s+none`, 's'));
});

test(
  "the sample's link limit survives its dialog, and its sheets are not read with other data",
  TIMEOUT,
  async () => {
    const { page, excel } = await openExcelPane();
    await clickAndWait(page, 'Load sample');
    await shows(page, '28 elements');
    await openTab(page, 'Capacity');
    await button(page, 'Limits by element and date').click();
    await page.getByRole('button', { name: /^Edit limit Backhaul/ }).click();
    await page
      .getByRole('dialog')
      .getByRole('textbox', { name: /^Plan at/ })
      .fill('85%');
    await button(page, 'Save').click();
    await clickAndWait(page, 'Run');
    const link = excel.sheet('Capacity').records.find(({ Element }) => Element === 'Marina');
    expect([link.Limit, link.Threshold]).toEqual([90, 76.5]);

    await openTab(page, 'Data');
    excel.paste('Data', Array(excel.sheet('Data').rows.length).fill(Array(10).fill('')));
    excel.paste('Data', cellExport());
    await shows(page, '12 elements');
    expect(await page.getByRole('tabpanel', { name: 'Data' }).innerText()).not.toMatch(
      /Joined|Read from|Backhaul traffic/,
    );
  },
);
