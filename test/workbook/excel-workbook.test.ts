import { expect, test, vi } from 'vitest';
import { toExcelSerial } from '../../src/series/excel-serial.ts';
import { settingsXml } from '../../src/workbook/carried-settings.ts';
import { barSheet, DAY_ONE, openExcel, readRows, resultSheet, tableSheet } from './examples.ts';

test.each(['1.7', '1.15'])('API %s gets a native chart, styles and formats', async (apiVersion) => {
  const { workbook, excel } = await openExcel({ apiVersion });
  await workbook.writeResult(resultSheet('Capacity', [1, 2]));
  await workbook.writeResult(resultSheet());
  const sheet = excel.sheet('Capacity');
  expect(sheet.charts).toHaveLength(1);
  const [chart] = sheet.charts;
  expect(chart).toMatchObject({
    type: 'XYScatterLinesNoMarkers',
    title: 'Load',
    'X.Minimum': 45_362,
    'X.Maximum': 45_364,
  });
  expect(
    chart.series.map(({ name, x, values }) => [name.replace('\u2060', ''), x.address, values.cells]),
  ).toEqual([
    ['Load', 'Capacity!A6:A8', [1.5, null, 30]],
    ['=Peaks', 'Capacity!A6:A8', [null, null, 30]],
  ]);
  expect(chart.series[1]).toMatchObject({ 'Line.LineStyle': 'None', MarkerStyle: 'Circle' });
  expect(sheet.formatAt(5, 0)).toBe('yyyy-mm-dd');
  expect(sheet.styleAt(4, 0)).toMatchObject({ FontBold: true, FillColor: '#12395b' });
  expect([sheet.styleAt(5, 1).FillColor, sheet.styleAt(6, 1).FillColor]).toEqual(['#fddcdc', undefined]);
});

test('dates are written and read in the 1904 system of a workbook that uses it', async () => {
  const { workbook, excel } = await openExcel({ dateSystem: 1904 });
  excel.paste('Data', '2024-03-11');
  await workbook.writeResult(resultSheet());
  expect(await readRows(workbook, 'Data')).toEqual([[{ kind: 'time', time: DAY_ONE }]]);
  expect(excel.sheet('Capacity').valueAt(5, 0)).toBe(43_900);
  expect(excel.sheet('Capacity').charts[0]['X.Minimum']).toBe(toExcelSerial(DAY_ONE, 1904));
});

test("a chart follows another result's sheet to its new name, and is left out once that is deleted", async () => {
  const { workbook, excel } = await openExcel();
  const source = resultSheet('ARMA');
  const start = {
    ...tableSheet('Start', [{ header: 'A', format: 'text', values: ['a'] }]),
    charts: source.charts,
  };
  await workbook.writeResult(source);
  excel.renameSheet('ARMA', 'My ARMA');
  await workbook.writeResult(start);
  expect(excel.sheet('Start').charts[0].series[0].values.address).toBe('My ARMA!B6:B8');
  excel.deleteSheet('My ARMA');
  await workbook.writeResult(start);
  expect(excel.sheet('Start').charts).toEqual([]);
});

test('an Excel that refuses markers still gets the whole sheet and its chart', async () => {
  const { workbook, excel } = await openExcel();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  excel.refused.add('MarkerStyle');
  await workbook.writeResult(resultSheet());
  expect(excel.sheet('Capacity').charts[0].series[0]['Line.Color']).toBeDefined();
  expect(excel.sheet('Capacity').text).not.toContain('Incomplete');
  expect(warn).toHaveBeenCalledOnce();
  warn.mockRestore();
});

test('a result of many megabytes goes in requests that Excel on the web accepts', async () => {
  const { workbook, excel } = await openExcel();
  const numbers = Float64Array.from({ length: 30_000 }, (_, i) => i / 7);
  const columns = Array.from({ length: 10 }, (_, i) => ({
    header: `KPI ${i}`,
    format: 'number',
    values: numbers,
  }));
  await workbook.writeResult(tableSheet('KPIs', columns));
  expect(
    excel
      .sheet('KPIs')
      .rows.slice(5)
      .map((row) => row[9]),
  ).toEqual([...numbers]);
  expect(excel.largestPayload).toBeLessThan(2_500_000);
});

test('long texts are written and read within the payload limit', async () => {
  const { workbook } = await openExcel();
  const rows = Array.from({ length: 300 }, (_, i) => [`${i}${'語'.repeat(10_000)}`]);
  await workbook.writeInput('Data', { row: 0, column: 0, rows });
  expect(await readRows(workbook, 'Data')).toEqual(rows);
});

test('a hidden sheet is shown when asked for', async () => {
  const { workbook, excel } = await openExcel();
  excel.addSheet('Data').visibility = 'Hidden';
  await workbook.showSheet('data');
  expect(excel.active.name).toBe('Data');
});

test('settings outlive the pane, and replace those that came in a downloaded file', async () => {
  const { workbook, excel } = await openExcel();
  excel.customXml.push(settingsXml('{"from":"<browser>"}'));
  expect(await workbook.loadSettings()).toBe('{"from":"<browser>"}');
  await workbook.saveSettings('{"from":"Excel"}');
  expect(await (await openExcel(excel)).workbook.loadSettings()).toBe('{"from":"Excel"}');
});

test('settings that cannot be stored are reported, and do not pass for stored ones', async () => {
  const { workbook, excel } = await openExcel();
  await workbook.saveSettings('old');
  excel.readOnly = true;
  await expect(workbook.saveSettings('new')).rejects.toThrow('could not store the settings');
  expect(Office.context.document.settings.get('headroom')).toBe('old');
});

test('an edit is told under the name that the sheet has now', async () => {
  const { workbook, excel } = await openExcel();
  const told = [];
  workbook.onInputChanged((name) => told.push(name));
  await workbook.listSheets();
  excel.renameSheet('Sheet1', 'Data');
  excel.paste('Data', '1');
  await vi.waitFor(() => expect(told).toEqual(['Data']));
});

test('an edit is still told if Excel fails while Headroom looks at it', async () => {
  const { workbook, excel } = await openExcel();
  const told = [];
  workbook.onInputChanged((name) => told.push(name));
  await workbook.listSheets();
  excel.failAtSync(1);
  excel.paste('Sheet1', '1');
  await vi.waitFor(() => expect(told).toEqual(['Sheet1']), 10_000);
});

test('a million rows are read within the payload limit', async () => {
  const { workbook, excel } = await openExcel();
  const sheet = excel.addSheet('Data');
  sheet.values = Array.from({ length: 1_000_000 }, (_, i) => [45_000 + (i % 365), `CELL-${i % 2740}`, i / 7]);
  sheet.formats = new Array(1_000_000).fill(['yyyy-mm-dd']);
  let [count, last] = [0, []];
  for await (const { rows } of workbook.readSheet('Data')) [count, last] = [count + rows.length, rows.at(-1)];
  expect([count, last[0].kind, last[2]]).toEqual([1_000_000, 'time', 999_999 / 7]);
  expect(excel.largestPayload).toBeLessThan(1_500_000);
  expect(excel.syncCount).toBeLessThan(110);
});

test('bounds on a column chart are lines', async () => {
  const { workbook, excel } = await openExcel();
  await workbook.writeResult(barSheet());
  expect(excel.sheet('Bars').charts[0].series.map(({ ChartType }) => ChartType)).toEqual([undefined, 'Line']);
});
