import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openFile } from '../../src/browser/files/open-file.ts';
import { writeFile } from '../../src/browser/files/write-file.ts';
import { MemoryWorkbook } from '../../src/workbook/memory-workbook.ts';
import { reportToXlsx } from '../../src/workbook/xlsx-writer.ts';
import { renamed, shifted } from '../../src/workbook/xlsx/original/formulas.ts';
import { DAY_ONE, readRows, resultSheet, tableSheet } from '../workbook/examples.ts';
import { PLANNER_PARTS, plannerFile } from './planner-file.ts';

const [BOOK, DATA, MINE, TABLE] = ['workbook', 'worksheets/sheet1', 'worksheets/sheet2', 'tables/table1'].map(
  (part) => `xl/${part}.xml`,
);

const open = async (bytes = plannerFile()) =>
  new MemoryWorkbook((await openFile(new File([bytes], 'mine.xlsx'))).content);
const put = (workbook, sheet, row, column, ...rows) => workbook.writeInput(sheet, { row, column, rows });
const textsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));

/** Also checks that the download reads as the workbook does, and that each link in it leads to a part. */
async function downloaded(workbook) {
  const file = await writeFile(workbook.content);
  const reopened = await open(file.bytes);
  expect(await reopened.loadSettings()).toBe(await workbook.loadSettings());
  for (const sheet of await workbook.listSheets()) {
    expect(await reopened.listSheets()).toContainEqual(sheet);
    expect(await readRows(reopened, sheet.name)).toEqual(await readRows(workbook, sheet.name));
  }
  const parts = textsOf(file.bytes);
  for (const [path, xml] of Object.entries(parts)) {
    for (const [, target] of xml.matchAll(/ (?:Target|PartName)="(.*?)"/g))
      expect(Object.keys(parts)).toContain(
        new URL(target, `file:///${path.replace('_rels/', '')}`).pathname.slice(1),
      );
  }
  return { ...file, parts };
}

test('a workbook that is only opened comes back with every part', async () => {
  const { parts, losses } = await downloaded(await open());
  expect(losses).toEqual([]);
  expect(Object.keys(parts)).toEqual(Object.keys(PLANNER_PARTS));
  expect(parts).toMatchObject({
    [DATA]: PLANNER_PARTS[DATA],
    [MINE]: PLANNER_PARTS[MINE],
    [TABLE]: PLANNER_PARTS[TABLE],
  });
  expect(parts[BOOK]).toContain(PLANNER_PARTS[BOOK]);
});

test('an edit changes its cell alone, and asks for the formulas to be worked out', async () => {
  const workbook = await open();
  await put(workbook, 'Data', 2, 1, [25]);
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([]);
  expect(parts[DATA]).toContain(PLANNER_PARTS[DATA].replace('s="2"><v>20', 's="2"><v>25'));
  expect(parts[BOOK]).toContain('<calcPr fullCalcOnLoad="1"/>');
  expect(parts['xl/calcChain.xml']).toBeUndefined();
});

test('an entry of another kind reads back as it was typed', async () => {
  const workbook = await open();
  await put(
    workbook,
    'Data',
    1,
    0,
    [7, { kind: 'time', time: DAY_ONE }],
    ['=1+1 <&> $&', { kind: 'percent', fraction: 0.5 }],
  );
  expect((await downloaded(workbook)).parts[DATA]).not.toContain('<f>');
});

test('a value over the first cell of a shared formula leaves the others theirs, and is named', async () => {
  const workbook = await open();
  await put(workbook, 'Data', 1, 3, [1]);
  await put(workbook, 'Mine', 1, 1, [2]);
  const { parts, losses } = await downloaded(workbook);
  expect(parts[DATA].match(/<f.*?<\/v>/g)).toEqual([
    '<f>B3*2+$B$9</f><v>40</v>',
    '<f>B4*2+$B$9</f><v>60</v>',
  ]);
  expect(parts[MINE]).toContain('<c r="B1"><v>11</v></c>');
  expect(losses).toEqual([expect.stringMatching(/"Data".* D2\./), expect.stringMatching(/"Mine".* B1\./)]);
});

test('a Table follows its headers and takes in new rows, and formulas follow it', async () => {
  const workbook = await open();
  await put(workbook, 'Data', 0, 1, ['Load [%]']);
  await put(workbook, 'Data', 4, 0, [{ kind: 'time', time: DAY_ONE }, 40]);
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([]);
  expect(parts[TABLE]).toMatch(/ref="A1:B5"><autoFilter ref="A1:B5"\/>.*name="Load \[%\]"/);
  expect(parts[MINE]).toContain("SUM(Loads[Load '[%']])");
});

test('a Table that has lost a header, and a merge that would hide an entry, are named', async () => {
  const workbook = await open();
  await put(workbook, 'Data', 0, 1, [null, null, null, null, null, 'note']);
  const { parts, losses } = await downloaded(workbook);
  expect(losses.join()).toMatch(/Table Loads.*Loads\[Load\].*F1:G1/);
  expect(parts[DATA]).not.toMatch(/tablePart|mergeCell/);
  expect(parts[MINE]).toContain('SUM(#REF!)');
});

test('data that is wiped leaves no formula or text behind, and its successor fills the same Table', async () => {
  const workbook = await open();
  await workbook.clearInput('Data');
  await put(workbook, 'Data', 0, 0, ['Date', 'Load'], [1, 10, null, 20]);
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([expect.stringContaining('D2, D3, D4')]);
  expect(Object.values(parts).join()).not.toContain('Day');
  expect(parts[TABLE]).toContain('name="Date"');
});

test("Headroom's headers, widths and validation join those of the sheet", async () => {
  const workbook = await open();
  const validated = [{ row: 3, column: 1, height: 2, validation: { kind: 'number' } }];
  await workbook.writeInput('Data', {
    row: 7,
    column: 1,
    rows: [['Title']],
    headerRows: 1,
    columnWidths: [75],
    validated,
  });
  const { parts } = await downloaded(workbook);
  expect(parts[DATA].match(/min="\d" max="\d" width="\d+/g)).toEqual([
    'min="1" max="1" width="21',
    'min="2" max="2" width="10',
    'min="3" max="4" width="21',
  ]);
  expect(parts[DATA]).toMatch(/sqref="A2:B3 A6:B9 A4:A5".*sqref="B4:B5"/);
  expect(parts[DATA]).toContain('<c r="B8" s="3"');
});

test('references follow a sheet that is renamed, as the longest is to Data', async () => {
  const workbook = await open(plannerFile((xml) => xml.replace(/\bData\b/g, 'Export')));
  workbook.renameSheet('Mine', "Q3's");
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([]);
  expect(parts[MINE]).toContain(">'Data'!B2:B3+1<");
  expect(parts[BOOK]).toMatch(/'Data'!\$B\$4.*'Q3''s'!\$A\$1/);
});

test('a deleted sheet is named, and takes its parts and its own names with it', async () => {
  const workbook = await open();
  workbook.deleteSheet('Data');
  await workbook.saveSettings('{}');
  const { parts, losses } = await downloaded(workbook);
  expect(losses[0]).toContain('"Data" was deleted');
  expect(parts[TABLE]).toBeUndefined();
  expect(parts[BOOK]).toMatch(/#REF!\$B\$4.*name="Own" localSheetId="0"/);
});

test("a run adds its sheets, with their charts and Tables, and leaves the planner's as they were", async () => {
  const workbook = await open();
  await workbook.writeResult({ ...resultSheet(), isFirst: true });
  await workbook.saveSettings('{"a":1}');
  const { parts, losses, bytes } = await downloaded(workbook);
  expect(losses).toEqual([]);
  expect(parts[DATA]).toBe(PLANNER_PARTS[DATA]);
  expect(parts[BOOK]).toContain('name="Own" localSheetId="2"');
  expect(parts['xl/tables/table2.xml']).toContain('id="2" name="Capacity_Values"');
  expect(parts['xl/charts/chart1.xml']).toContain('Capacity!$B$6');

  // Next month's run leaves nothing of this one behind.
  const again = await open(bytes);
  await again.writeResult(resultSheet());
  await again.saveSettings('{"a":2}');
  const next = (await downloaded(again)).parts;
  expect(Object.keys(next).sort()).toEqual(Object.keys(parts).sort());
  expect(next['xl/styles.xml']).toBe(parts['xl/styles.xml']);
});

test('a workbook of the last release keeps the charts of the sheets that were not run again', async () => {
  const fixture = readFileSync(new URL('../workbook/fixtures/format-1.xlsx', import.meta.url));
  const workbook = await open(fixture);
  await workbook.setBanner('Capacity', 'Stale');
  await workbook.writeResult(resultSheet('KPIs'));
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([]);
  const charts = Object.entries(textsOf(fixture)).filter(([path]) => /charts|drawings/.test(path));
  expect(charts.length).toBeGreaterThan(12);
  expect(parts).toMatchObject(Object.fromEntries(charts));
  expect(parts['xl/worksheets/sheet6.xml']).toContain('<drawing ');
});

test('a formula on a result keeps working, unless the run no longer has its column', async () => {
  const table = (...headers) =>
    tableSheet(
      'KPIs',
      headers.map((header) => ({ header, format: 'number', values: [1] })),
    );
  const first = await open(plannerFile((xml) => xml.replace('Loads[Load]', 'KPIs_Values[A],KPIs_Values[B]')));
  await first.writeResult(table('A', 'B'));
  const second = await open((await downloaded(first)).bytes);
  await second.writeResult(table('A'));
  const { parts, losses } = await downloaded(second);
  expect(parts[MINE]).toContain('SUM(KPIs_Values[A],#REF!)');
  expect(losses).toEqual([expect.stringContaining('KPIs_Values[B]')]);
});

test("dates are written in the workbook's own date system", async () => {
  const workbook = await open(
    plannerFile((xml) => xml.replace('<workbookPr/>', '<workbookPr date1904="1"/>')),
  );
  await put(workbook, 'Data', 1, 0, [{ kind: 'time', time: DAY_ONE }]);
  await workbook.writeResult(resultSheet());
  expect((await downloaded(workbook)).parts['xl/charts/chart1.xml']).toContain('<c:min val="43900"/>');
});

test('a file with prefixed tags and cells with no address is edited all the same', async () => {
  const terse = (xml) =>
    xml
      .replace(/ r="[AB]?\d"/g, '')
      .replace(/<(\/?)/g, '<$1x:')
      .replace('xmlns=', 'xmlns:x=');
  const workbook = await open(plannerFile((xml, path) => (path === DATA ? terse(xml) : xml)));
  await put(workbook, 'Data', 2, 1, [25]);
  const { parts, losses } = await downloaded(workbook);
  expect(losses).toEqual([]);
  expect(parts[DATA]).toContain('B2*2');
});

test('macros are kept, under the ending that they need', async () => {
  const withMacros = (xml) =>
    xml.replace(/[^"]*sheet\.main/, 'application/vnd.ms-excel.sheet.macroEnabled.main');
  const workbook = await open(plannerFile(withMacros, { 'xl/vbaProject.bin': 'code' }));
  await workbook.writeResult(resultSheet());
  expect(await downloaded(workbook)).toMatchObject({
    ending: 'xlsm',
    losses: [],
    parts: { 'xl/vbaProject.bin': 'code' },
  });
});

test('a file that cannot be updated gives its values, and says so', async () => {
  const strict = (xml) =>
    xml.replace('schemas.openxmlformats.org/spreadsheetml/2006', 'purl.oclc.org/ooxml/spreadsheetml');
  expect((await downloaded(await open(plannerFile(strict)))).losses).toEqual([
    expect.stringMatching(/Strict.*formulas/),
  ]);

  // As the last release stored an opened file.
  const { sheets } = (await open(await reportToXlsx([resultSheet()]))).content;
  const { losses } = await writeFile({ sheets: sheets.map((sheet) => ({ ...sheet, origin: undefined })) });
  expect(losses).toEqual([expect.stringContaining('an earlier Headroom')]);
});

test.each([
  ['A1+$A1+A$1+$A$1', 'C2+$A2+C$1+$A$1'],
  ['SUM(A:B,1:2,Z9:AA9)', 'SUM(C:D,2:3,AB10:AC10)'],
  [`LOG10(A1)&"A1"&'Q1 A1'!A1&Q1!A1&T[A1]&1E5&My_A1`, `LOG10(C2)&"A1"&'Q1 A1'!C2&Q1!C2&T[A1]&1E5&My_A1`],
])('%s, a row down and two columns on, is %s', (formula, expected) => {
  expect(shifted(formula, 1, 2)).toBe(expected);
});

test.each([
  ["old!A1:Old!A9+'Old'!A1+Bold!A1+[1]Old!A1", "'New'!A1:'New'!A9+'New'!A1+Bold!A1+[1]Old!A1", []],
  ['SUM(Old:Same!A1)', "SUM('New:Same'!A1)", []],
  ['T[[#This Row],[a]]&T(A1)', 'T[[#This Row],[b]]&T(A1)', []],
  ['INDIRECT("Old!A1")&"Same!A1"', 'INDIRECT("Old!A1")&"Same!A1"', ['"Old!A1"']],
])('%s becomes %s', (formula, expected, broken) => {
  const sheets = new Map(Object.entries({ old: 'New', same: 'Same' }));
  const told = [];
  expect(
    renamed(formula, { sheets, tables: new Map([['t', new Map([['a', 'b']])]]) }, (to) => told.push(to)),
  ).toBe(expected);
  expect(told).toEqual(broken);
});
