import { expect, test, vi } from 'vitest';
import metadata from '../../src/functions/functions.json';
import { calculate } from '../../src/jobs/cell-functions/calculate.ts';
import { HOUR } from '../../src/series/time.ts';
import { openExcelPane } from '../support/browser.ts';
import { DAILY, FIRST_SERIAL, HOURLY, rangesOf } from './made-up-series.ts';

const EXCEL_ERROR = { type: 'CustomFunctionError', code: '#N/A' };
const REQUIRED = { FORECAST: [3], CLEAN: [], ACCURACY: [7], EXHAUSTION: [400] };

const valueOf = async (call) => (await call).result;

test('every function that the metadata offers has help, and spills what the engine gives', async () => {
  const { excel } = await openExcelPane({ customFunctions: true });
  const [dates, values] = rangesOf(DAILY);
  expect(metadata.functions.map(({ id }) => id)).toEqual(Object.keys(REQUIRED));
  for (const { id, description, parameters, options } of metadata.functions) {
    expect(
      [description, ...parameters.map((each) => each.description)].every((text) => text.length > 15),
    ).toBe(true);
    expect(options.cancelable).toBe(true);
    expect(parameters.filter(({ optional }) => !optional)).toHaveLength(2 + REQUIRED[id].length);
    // Excel passes null for each argument that is left out.
    const rest = parameters.slice(2).map((_, i) => REQUIRED[id][i] ?? null);
    const { value } = await valueOf(excel.invoke(id, dates, values, ...rest));
    const expected = await calculate({ name: id, dates, values, rest, dateSystem: 1900 });
    const near = (cell) => (typeof cell === 'number' ? expect.closeTo(cell, 2) : cell);
    expect(value).toEqual(expected.map((row) => row.map(near)));
  }
});

test('an error carries its cause, and an error among the values is a gap', async () => {
  const { excel } = await openExcelPane({ customFunctions: true });
  const [dates, values] = rangesOf(DAILY.with(50, EXCEL_ERROR));
  expect(await valueOf(excel.invoke('FORECAST', dates, values, 3, 'magic', null, null))).toEqual({
    error: '#VALUE!',
    message: expect.stringContaining('There is no method "magic"'),
  });
  expect(
    (await valueOf(excel.invoke('FORECAST', dates, values, 3, null, EXCEL_ERROR, null))).message,
  ).toContain('Argument 5');
  expect(await valueOf(excel.invoke('CLEAN', [['']], [['']], null))).toMatchObject({ error: '#N/A' });
  expect((await valueOf(excel.invoke('CLEAN', dates, values, null))).value[51][3]).toBe('gap');
});

test('empty cells, which Excel passes as 0, are gaps, and a true zero is not', async () => {
  const { excel } = await openExcelPane({ customFunctions: true, functionsVersion: '1.3' });
  const [dates, values] = rangesOf(DAILY.with(0, null).with(50, null).with(60, 0));
  excel.paste(
    "Q3's data",
    dates.map(([date], i) => [date, values[i][0]]),
  );
  const column = (letter) => ({ sheet: "Q3's data", address: `${letter}1:${letter}200` });
  const { value } = await valueOf(excel.invoke('CLEAN', column('A'), column('B'), 0));
  const on = (day) => value.find(([time]) => time === FIRST_SERIAL + day);
  expect([on(50)[1], on(50)[3], on(60)[1]]).toEqual(['', 'gap', 0]);
  expect(value.at(-1)[0]).toBe(FIRST_SERIAL + DAILY.length - 1);
});

test('dates spill as dates where Excel can, and can be given to the next function', async () => {
  const { excel } = await openExcelPane({ customFunctions: true, functionsVersion: '1.4' });
  const cleaned = (await valueOf(excel.invoke('CLEAN', ...rangesOf(DAILY), null))).value;
  const column = (index) => cleaned.map((row) => [row[index]]);
  const { value } = await valueOf(excel.invoke('FORECAST', column(0), column(2), 1, 'naive'));
  expect(value[1][0]).toEqual({
    type: 'FormattedNumber',
    basicValue: FIRST_SERIAL + DAILY.length,
    numberFormat: 'yyyy-mm-dd',
  });
});

test("months follow the calendar of the workbook's own date system", async () => {
  const { excel } = await openExcelPane({ customFunctions: true, dateSystem: 1904 });
  const monthEnd = (month) => (Date.UTC(2024, month + 1, 0) - Date.UTC(1904, 0, 1)) / 86_400_000;
  const months = Array.from({ length: 13 }, (_, month) => month);
  const { value } = await valueOf(
    excel.invoke('FORECAST', [months.map(monthEnd)], [months], 2, 'naive', null, null),
  );
  expect(value.slice(1).map(([time]) => time)).toEqual([monthEnd(13), monthEnd(14)]);
});

test('cancelling a call ends its worker, and the next call still works', async () => {
  const { excel, page } = await openExcelPane({ customFunctions: true });
  await excel.invoke('CLEAN', ...rangesOf(DAILY), null).then(({ result }) => result);
  const ended = vi.fn();
  for (const worker of page.workers()) worker.on('close', ended);
  const long = Array.from({ length: 20 }, () => HOURLY).flat();
  const call = await excel.invoke('FORECAST', ...rangesOf(long, HOUR), 5000, 'sarima-mlp', null, null);
  await call.cancel();
  expect(await call.result).toEqual({ error: '#N/A', message: 'Cancelled.' });
  await vi.waitFor(() => expect(ended).toHaveBeenCalled(), 20_000);
  const { value } = await valueOf(excel.invoke('FORECAST', ...rangesOf(DAILY), 1, 'naive', null, null));
  expect(value[1][0]).toBe(FIRST_SERIAL + DAILY.length);
});

test('the pane loads in an Excel that has no custom functions', async () => {
  const { page, requests } = await openExcelPane({ customFunctions: false });
  expect(await page.getByRole('tab', { name: 'Capacity' }).isVisible()).toBe(true);
  expect(requests.some((url) => url.endsWith('/functions.js'))).toBe(true);
});
