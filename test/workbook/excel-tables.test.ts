import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TONE_STYLES } from '../../src/report/style.ts';
import { ADJUSTMENTS_TABLE, HOLIDAYS_TABLE } from '../../src/study/tables/assumption-tables.ts';
import { readSettingsSheet } from '../../src/workbook/settings-sheet.ts';
import { writeTable } from '../../src/workbook/settings-writer.ts';
import { openExcel, resultSheet, tableSheet } from './examples.ts';

const HEADERS = ['Rank', 'Element', 'Region', 'Status', 'Notes'];

function shaped({ headers, rows, lines }) {
  const columns = headers.map((header) => ({
    header,
    format: 'text',
    values: Array.from({ length: rows }, (_, row) => `${header} ${row}`),
  }));
  return tableSheet('Hot Spots', columns, [{ kind: 'text', lines: new Array(lines).fill('Note') }]);
}

const shape = fc.record({
  headers: fc.subarray(HEADERS.slice(1)).map((others) => [HEADERS[0], ...others]),
  rows: fc.integer({ min: 0, max: 6 }),
  lines: fc.integer({ min: 0, max: 3 }),
});

describe.each(['1.7', '1.15'])('with API %s', (apiVersion) => {
  test('a rerun of any shape keeps the Table and its columns, and leaves what a first write would', async () => {
    const { workbook, excel } = await openExcel({ apiVersion });
    const columnsOf = ({ tables: [{ columns, area }], rows }) =>
      new Map(columns.map((column, i) => [rows[area.row][i], column]));
    const lookOf = (sheet) => [
      sheet.rows,
      sheet.tables[0].area,
      sheet.fillAt(sheet.tables[0].area.row + 1, 0),
    ];
    const rerun = async (before, after, failingSync) => {
      await workbook.writeResult(shaped(before));
      const sheet = excel.sheet('Hot Spots');
      const [table, columns] = [sheet.tables[0], columnsOf(sheet)];
      excel.failAtSync(failingSync, 0.6);
      await workbook.writeResult(shaped(after)).catch(() => workbook.writeResult(shaped(after)));
      expect(sheet.tables).toHaveLength(1);
      expect(sheet.tables[0]).toBe(table);
      expect(table.name).toBe('Hot_Spots_Values');
      for (const [header, column] of columnsOf(sheet)) expect(column).toBe(columns.get(header) ?? column);
      const refilled = lookOf(sheet);
      excel.failAtSync(0);
      excel.deleteSheet('Hot Spots');
      await workbook.writeResult(shaped(after));
      expect(refilled).toEqual(lookOf(excel.sheet('Hot Spots')));
    };
    await fc.assert(fc.asyncProperty(shape, shape, fc.integer({ min: 0, max: 12 }), rerun), {
      seed: 5,
      numRuns: 25,
    });
  });

  test('a rerun can add columns after the last', async () => {
    const { workbook, excel } = await openExcel({ apiVersion });
    for (const headers of [['Rank', 'Region'], HEADERS])
      await workbook.writeResult(shaped({ headers, rows: 1, lines: 0 }));
    expect(excel.sheet('Hot Spots').records.map(Object.keys)).toEqual([HEADERS]);
  });

  test('a reset keeps the Table for the next run', async () => {
    const { workbook, excel } = await openExcel({ apiVersion });
    await workbook.writeResult(resultSheet());
    const [table] = excel.sheet('Capacity').tables;
    await workbook.clearResult('Capacity');
    await workbook.writeResult(resultSheet());
    expect(excel.sheet('Capacity').tables[0]).toBe(table);
  });

  test('status colours follow their cells, and other tones need no list of ranges', async () => {
    const { workbook, excel } = await openExcel({ apiVersion });
    const tones = ['bad', 'good', 'bad'];
    await workbook.writeResult(
      tableSheet('Capacity', [
        { header: 'Status', format: 'text', values: ['Over, "badly"', 'Fine', 'Over, "badly"'], tones },
        { header: 'Load', format: 'number', values: [0.5, 0.25, 0.75], tones },
      ]),
    );
    const sheet = excel.sheet('Capacity');
    const fills = (column) => [5, 6, 7].map((row) => sheet.fillAt(row, column));
    expect([fills(0), fills(1)]).toEqual([0, 1].map(() => tones.map((tone) => TONE_STYLES[tone].fill)));
    excel.paste('Capacity', 'Fine', { row: 5 });
    expect(sheet.fillAt(5, 0)).toBe(TONE_STYLES.good.fill);
  });

  test('validation and page set-up are there if Excel has them', async () => {
    const { workbook, excel } = await openExcel({ apiVersion });
    await workbook.writeResult(resultSheet());
    for (const table of [ADJUSTMENTS_TABLE, HOLIDAYS_TABLE])
      await writeTable(workbook, await readSettingsSheet(workbook), table, []);
    const isNew = apiVersion !== '1.7';
    expect(excel.sheet('Capacity').page.Zoom?.horizontalFitToPages).toBe(isNew ? 1 : undefined);
    expect(
      excel.sheet('Settings').validations.flatMap(({ Rule = {} }) => Rule.list?.source ?? Object.keys(Rule)),
    ).toEqual(isNew ? ['Level Offset,Manual Growth,Source of slope', 'date', 'date', 'textLength'] : []);
  });
});

test('the stand-in refuses a list of ranges with commas, as Excel does where the separator is a semicolon', async () => {
  await openExcel({ apiVersion: '1.9' });
  const paint = (address) =>
    Excel.run(
      async ({ workbook }) =>
        void (workbook.worksheets.getItem('Sheet1').getRanges(address).format.font.bold = true),
    );
  await paint('A1;B2');
  await expect(paint('A1,B2')).rejects.toMatchObject({ code: 'InvalidArgument' });
});

test("our Table's name yields to the planner's, and only theirs are offered as a source, without totals", async () => {
  const { workbook, excel } = await openExcel();
  const area = { row: 2, column: 1, height: 4, width: 3 };
  excel.addTable('Sheet1', area, 'capacity_values').showTotals = true;
  await workbook.writeResult(resultSheet());
  expect(excel.sheet('Capacity').tables[0].name).toBe('Capacity_Values_2');
  expect(await workbook.listTables()).toEqual([{ name: 'capacity_values', sheet: 'Sheet1', area }]);
});

test('a link follows a renamed sheet, and its text stays text', async () => {
  const { workbook, excel } = await openExcel();
  await workbook.writeResult(resultSheet());
  excel.renameSheet('Capacity', "=Q3's");
  await workbook.writeResult(
    tableSheet('Start', [{ header: 'Sheets', format: 'text', values: ["=Q3's"], links: ['Capacity'] }]),
  );
  expect(excel.sheet('Start').records).toEqual([{ Sheets: "=Q3's" }]);
  expect(excel.sheet('Start').links).toMatchObject([{ documentReference: "'=Q3''s'!A1" }]);
});

test('while the pane is closed an edit asks nothing of Excel, and is told of when it opens', async () => {
  const { workbook, excel } = await openExcel();
  const told = [];
  workbook.onInputChanged((name) => told.push(name));
  await workbook.listSheets();
  workbook.setHidden(true);
  const before = excel.syncCount;
  excel.paste('Sheet1', '1');
  await new Promise((resolve) => setTimeout(resolve));
  await workbook.listSheets();
  expect([excel.syncCount - before, told]).toEqual([1, []]);
  workbook.setHidden(false);
  expect(told).toEqual(['Sheet1']);
});
