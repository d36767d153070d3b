import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { decode } from 'saxen';
import { expect, test } from 'vitest';
import { openFile } from '../../src/browser/files/open-file.ts';
import { decodeText } from '../../src/import/files/xlsx.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { reportToXlsx, workbookToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { AWKWARD_TEXTS, barSheet, DAY_ONE, readRows, resultSheet, tableSheet } from './examples.ts';

const partOf = (file, path) => strFromU8(unzipSync(file)[path]);
const reopen = async (file) => new MemoryWorkbook((await openFile(new File([file], 'plan.xlsx'))).content);

test('a chart is native, draws the cells, and has dates on its axis', async () => {
  const values = Array.from({ length: 200 }, (_, i) => i);
  const chart = partOf(await reportToXlsx([resultSheet('Hot Spots', values)]), 'xl/charts/chart1.xml');
  expect(chart).toContain('<c:scatterChart>');
  expect(chart.match(/<c:f>.*?<\/c:f>/g).map((each) => each.slice(5, -6))).toEqual(
    ['A', 'B', 'A', 'C'].map((column) => `'Hot Spots'!$${column}$6:$${column}$205`),
  );
  expect(chart).toMatch(
    /<c:max val="45561"\/><c:min val="45362"\/>.*?formatCode="yyyy-mm-dd".*?<c:majorUnit val="42"\/>/,
  );
});

test('a chart does not lean on the defaults of the file that it is in', async () => {
  const chart = partOf(await reportToXlsx([resultSheet()]), 'xl/charts/chart1.xml');
  for (const stated of ['dispBlanksAs val="gap"', 'smooth val="0"', 'delete val="0"', 'overlay val="0"'])
    expect(chart).toContain(stated);
});

test('each chart gets its own ticks', async () => {
  const file = await reportToXlsx([resultSheet('A', [1, 2, 3]), resultSheet('B', new Array(40).fill(1))]);
  const tickOf = (n) => /majorUnit val="(.*?)"/.exec(partOf(file, `xl/charts/chart${n}.xml`))[1];
  expect([tickOf(1), tickOf(2)]).toEqual(['1', '7']);
});

test('text is never a formula, and a long table keeps its header in view', async () => {
  const values = [...AWKWARD_TEXTS, ...AWKWARD_TEXTS, ...AWKWARD_TEXTS];
  const file = await reportToXlsx([tableSheet('KPIs', [{ header: '=Cell', format: 'text', values }])]);
  const sheet = partOf(file, 'xl/worksheets/sheet1.xml');
  expect(sheet).not.toContain('<f>');
  expect(sheet).toContain('ySplit="5"');
  expect((await readRows(await reopen(file), 'KPIs')).slice(5).flat()).toEqual(values);
});

test('a written workbook opens with its cells, marks, banners and settings', async () => {
  const workbook = new MemoryWorkbook();
  const cells = [
    'a',
    1.5,
    true,
    { kind: 'time', time: DAY_ONE },
    { kind: 'percent', fraction: 0.5 },
    { kind: 'error', code: '#N/A' },
  ];
  await workbook.writeInput('Data', { row: 0, column: 0, rows: [cells] });
  await workbook.writeInput('Capacity', { row: 0, column: 0, rows: [['mine']] });
  await workbook.writeResult(resultSheet('Capacity'));
  await workbook.writeResult(resultSheet('Hot Spots'));
  workbook.renameSheet('Hot Spots', "Q3's <spots> & more");
  await workbook.setBanner('Capacity', 'Stale');
  await workbook.saveSettings('{"version":1,"kpi":"<é> & \\"x\\"\\n"}');

  const reopened = await reopen(await workbookToXlsx(workbook.content));
  expect(await reopened.listSheets()).toEqual(await workbook.listSheets());
  expect(await reopened.loadSettings()).toBe(await workbook.loadSettings());
  for (const { name } of await workbook.listSheets()) {
    expect(await readRows(reopened, name)).toEqual(await readRows(workbook, name));
  }
});

test('settings that Excel has stored since come before those of the download', async () => {
  const parts = unzipSync(await workbookToXlsx({ sheets: [], settings: '{"old":1}' }));
  const value = JSON.stringify('{"new":2}').replaceAll('"', '&quot;');
  parts['xl/webextensions/webextension1.xml'] = strToU8(
    `<we:webextension xmlns:we="urn:we"><we:properties><we:property name="headroom" value="${value}"/></we:properties></we:webextension>`,
  );
  expect(await (await reopen(zipSync(parts))).loadSettings()).toBe('{"new":2}');
});

test('bounds on a column chart are lines', async () => {
  const chart = partOf(await reportToXlsx([barSheet()]), 'xl/charts/chart1.xml');
  expect(chart).toMatch(/<c:barChart>.*Correlation.*<\/c:ser><c:gapWidth val="40"\/>.*<c:lineChart>.*Limit/);
});

test.each(['a_x0020_b', '_x005F_x0041_', '_x000a_x000D_', 'a\nb', 'a\r\n\tb', 'bell\u0007', '<"a" & $&>'])(
  "a Table's column name decodes to its header cell, for %j",
  async (header) => {
    // The layout would turn a line break into a space.
    const sheet = tableSheet('KPIs', [{ header: 'Load', format: 'number', values: [1] }]);
    sheet.table.headers = [header];
    sheet.blocks.find(({ style }) => style === 'header').columns[0].values = [header];
    const file = await reportToXlsx([sheet]);
    const [, name] = /<tableColumn [^>]*name="([^"]*)"/.exec(partOf(file, 'xl/tables/table1.xml'));
    expect(name).not.toMatch(/\p{Cc}/u);
    expect(decodeText(decode(name))).toBe(header);
    expect((await readRows(await reopen(file), 'KPIs'))[4]).toEqual([header]);
  },
);
