import { expect, test } from 'vitest';
import { calculate } from '../../src/jobs/cell-functions/calculate.ts';
import { fromExcelSerial } from '../../src/series/excel-serial.ts';
import { DAY, formatTime, HOUR } from '../../src/series/time.ts';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { csvOf, DAILY, FIRST_SERIAL, HOURLY, hourlyValue, rangesOf } from './made-up-series.ts';

const call = (name, [dates, values], ...rest) => calculate({ name, dates, values, rest, dateSystem: 1900 });
const column = (rows, header) => rows.slice(1).map((row) => row[rows[0].indexOf(header)]);
const dateOf = (serial) => (serial === '' ? '' : formatTime(fromExcelSerial(serial)));

test('FORECAST gives the numbers of the command line', async () => {
  const rows = await call('FORECAST', rangesOf(DAILY), 10, 'Holt-Winters', '30%/year', -0.5);
  const flags = [
    '--method',
    'holt-winters',
    '--horizon',
    '10',
    '--growth',
    '30%/year',
    '--level-offset=-50%',
  ];
  const cli = await runCli('forecast', scratchFile('a.csv', csvOf(DAILY, DAY)), ...flags);
  expect(column(rows, 'Time').map(dateOf)).toEqual(cli.rows.map(({ time }) => time));
  expect(column(rows, 'Forecast')).toEqual(
    cli.rows.map(({ forecast }) => expect.closeTo(Number(forecast), 3)),
  );
  expect(column(rows, 'High 95%')).toEqual(cli.rows.map(({ hi95 }) => expect.closeTo(Number(hi95), 3)));
});

test('FORECAST takes a header, rows in any order, repeats, gaps and empty cells at the end', async () => {
  const whole = rangesOf(DAILY);
  const kept = DAILY.map((_, i) => i)
    .filter((i) => i % 17 !== 5)
    .reverse();
  const untidy = whole.map((range, i) => [
    [['Date'], ['Traffic']][i],
    ...kept.map((row) => range[row]),
    range[9],
    [''],
    [null],
  ]);
  const [expected, actual] = [
    await call('FORECAST', whole, 7, 'ets'),
    await call('FORECAST', untidy, 7, 'ets'),
  ];
  expect(column(actual, 'Time')).toEqual(column(expected, 'Time'));
  column(actual, 'Forecast').forEach((value, i) =>
    expect(Math.abs(value - expected[i + 1][1])).toBeLessThan(1),
  );
});

test('FORECAST follows a daily and a weekly season together', async () => {
  const rows = await call('FORECAST', rangesOf(HOURLY, HOUR), 168);
  const errors = column(rows, 'Forecast').map((value, i) =>
    Math.abs(value / hourlyValue(HOURLY.length + i) - 1),
  );
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(0.05);
});

test('a number as the growth is a share per step, and text as the offset is an amount', async () => {
  const flat = rangesOf(new Array(30).fill(200));
  expect(column(await call('FORECAST', flat, 2, 'naive', 0.1, '5'), 'Forecast')).toEqual([
    expect.closeTo(225),
    expect.closeTo(247),
  ]);
});

test('CLEAN marks an outlier and a gap, and changes nothing else', async () => {
  const rows = await call('CLEAN', rangesOf(DAILY.with(60, 900).with(80, 'n/a')));
  expect(
    rows
      .filter(([, , , change]) => change)
      .slice(1)
      .map((row) => row.slice(0, 4)),
  ).toEqual([
    [FIRST_SERIAL + 60, 900, expect.closeTo(DAILY[60], -1), 'outlier'],
    [FIRST_SERIAL + 80, '', expect.closeTo(DAILY[80], -1), 'gap'],
  ]);
  expect(column(await call('CLEAN', rangesOf(DAILY.with(60, 900)), 'Off'), 'Cleaned')[60]).toBe(900);
});

test('ACCURACY scores the points that it held back', async () => {
  const rows = await call('ACCURACY', rangesOf([...new Array(30).fill(100), 80, 125]), 2, 'naive');
  expect(['Points', 'MAPE (%)', 'MAE'].map((header) => column(rows, header)[0])).toEqual([
    2,
    expect.closeTo(22.5),
    expect.closeTo(22.5),
  ]);
});

test.each([
  ['daily', DAILY, DAY, 400],
  ['hourly', HOURLY, HOUR, 560],
])('EXHAUSTION gives the dates of the capacity command on %s data', async (_, values, step, limit) => {
  const [, [status, ...rest]] = await call('EXHAUSTION', rangesOf(values, step), limit, null, 0.7);
  const cli = await runCli(
    'capacity',
    scratchFile('a.csv', csvOf(values, step)),
    '--limit',
    `Value=${limit}`,
    '--threshold',
    '70%',
  );
  const [{ early, likely, late }] = cli.rows;
  expect(likely).not.toBe('');
  expect([status, ...rest.slice(0, 3).map(dateOf)]).toEqual([cli.rows[0].status, early, likely, late]);
});

const [DATES, VALUES] = rangesOf(DAILY);

test.each([
  ['FORECAST', [DATES, VALUES.slice(1)], [5], '140 dates and 139 values'],
  ['FORECAST', [VALUES, DATES], [5], 'Item 1 of the dates'],
  ['FORECAST', [DATES.with(4, ['soon']), VALUES], [5], 'Item 5 of the dates, "soon"'],
  ['FORECAST', [DATES.with(4, ['']), VALUES], [5], 'Value 5 has no date'],
  ['FORECAST', [DATES, VALUES.with(6, ['high'])], [5], 'Item 7 of the values, "high"'],
  ['FORECAST', [DATES, VALUES.map(([value]) => [value, value])], [5], 'one column or one row'],
  ['FORECAST', [DATES, VALUES], [2.5], 'horizon must be a whole number'],
  ['FORECAST', [DATES, VALUES], ['ten'], 'horizon must be a number, not "ten"'],
  ['FORECAST', [DATES, VALUES], [5, null, 'fast'], '"fast" is not a growth'],
  ['FORECAST', [DATES, VALUES], [5, null, null, 120], 'give it as text'],
  ['CLEAN', [DATES, VALUES], ['strong'], 'no outlier filter "strong"'],
  ['ACCURACY', [DATES, VALUES], [0], 'holdout must be a whole number'],
  ['ACCURACY', [DATES, VALUES], [500], /hold/i],
  ['EXHAUSTION', [DATES, VALUES], [400, null, 70], 'share of the limit'],
  ['EXHAUSTION', [DATES, VALUES], [400, null, null, 'magic'], 'no method "magic"'],
])('%s names the cause of a wrong call (%#)', async (name, ranges, rest, cause) => {
  await expect(call(name, ranges, ...rest)).rejects.toThrow(cause);
});

test('a confidence adds its own bounds, which at 80% and 95% are the usual ones', async () => {
  const boundsAt = async (percent) => {
    const rows = await call('FORECAST', rangesOf(DAILY), 5, 'linear', null, null, percent / 100);
    expect(rows[0].slice(-3)).toEqual(['Method', `Low ${percent}%`, `High ${percent}%`]);
    return rows.at(-1);
  };
  const [at50, at80, at90, at95, at99] = await Promise.all([50, 80, 90, 95, 99].map(boundsAt));
  expect([...at80.slice(7), ...at95.slice(7)]).toEqual(
    at80.slice(2, 6).map((bound) => expect.closeTo(bound, 9)),
  );
  const highs = [at50[1], ...[at50, at80, at90, at95, at99].map((row) => row[8])];
  expect(highs).toEqual([...new Set(highs)].sort((a, b) => a - b));
  await expect(boundsAt(9000)).rejects.toThrow('from 50% to 99%');
});

test('a higher confidence moves Early and Late apart, and leaves Likely', async () => {
  const datesAt = async (confidence) =>
    (await call('EXHAUSTION', rangesOf(DAILY), 300, 365, 1, null, confidence))[1].slice(1, 4);
  const [narrow, usual, wide] = await Promise.all([0.5, 0.8, 0.95].map(datesAt));
  expect(await datesAt(null)).toEqual(usual);
  expect([wide[0] < narrow[0], wide[1], wide[2] > narrow[2]]).toEqual([true, narrow[1], true]);
});
