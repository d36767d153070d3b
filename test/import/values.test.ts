import { describe, expect, it } from 'vitest';
import { parseAnyDate, parseDate } from '../../src/import/values/dates.ts';
import { formatTime } from '../../src/series/time.ts';
import { file, lines, range, read, sheet } from './reading.ts';

const day = (i) => `2024-03-${11 + i}`;
const column = (cells, delimiter = ';') =>
  lines(
    `time${delimiter}Load`,
    cells.map((cell, i) => day(i) + delimiter + cell),
  );

describe('dates', () => {
  it.each([
    '2024-03-13 21:15',
    '2024-03-13T21:15:00Z',
    '2024-03-13T21:15:00.000+05:30',
    '2024/3/13 21:15',
    '2024.03.13 21:15:00',
    '2024-03-13 21:15:00 DST',
    '2024-03-13 21:15+08:00',
    '2024-03-13 21:15:00 UTC',
    '13/03/2024 21:15',
    '3/13/2024 9:15:00 PM',
    '03.13.2024 21:15:00',
    '13.03.24 21.15',
    '13-MAR-24 09.15.00.000000 PM',
    '13 March 2024 21:15',
    'Mar 13, 2024 9:15 pm',
    'Wednesday, March 13, 2024 9:15 PM',
    'Wed Mar 13 21:15:00 CET 2024',
    '13MAR2024:21:15:00',
    '13. März 2024 21:15',
    '13 de marzo de 2024 21:15',
    '2024年3月13日 21:15',
    '2024/3/13 下午 9:15:00',
    '20240313 2115',
    '20240313T211500',
    '202403132115',
    '20240313211500',
    '20240313.2115+0100',
    '2024-03-13 21:15 - 21:30',
    '2024-03-13 21:15 ~ 2024-03-13 21:30',
    '2024-03-13\u00a021:15',
    '45364.885416667',
    '1710364500',
    '1710364500000',
    '13-Mar-24 21:15',
    '2024-03-13_21-15-00',
  ])('reads %s', (text) => {
    const { dmy, mdy } = parseAnyDate(text);
    expect(formatTime(dmy || mdy)).toBe('2024-03-13 21:15');
  });

  it.each([
    ['2024-03', '2024-03-01'],
    ['202403', '2024-03-01'],
    ['March 2024', '2024-03-01'],
    ['03/2024', '2024-03-01'],
    ['2024-W11', '2024-03-11'],
    ['2021-W01', '2021-01-04'],
    ['2024Q2', '2024-04-01'],
    ['2024-03-13 24:00', '2024-03-14'],
    ['2024-03-13 12:00 AM', '2024-03-13'],
    ['2024-03-13 12:30 PM', '2024-03-13 12:30'],
    ['2024031309', '2024-03-13 09:00'],
  ])('reads %s as %s', (text, time) => expect(formatTime(parseAnyDate(text).dmy)).toBe(time));

  it.each([
    '2023-02-29',
    '2024-13-13',
    '2024-03-13 25:00',
    '2024-03-13 10:61',
    '10.20.30.40',
    '17.85',
    'A101_1',
    '20240313',
  ])('takes %s for no date', (text) => expect(parseDate(text)).toBeUndefined());
});

describe('numbers', () => {
  it.each([
    ['1 225,5', 1225.5],
    ['1\u202f225,5', 1225.5],
    ["1'225.5", 1225.5],
    ['1.225,5', 1225.5],
    ['1,225.5', 1225.5],
    ['12,34,567', 1234567],
    ['1.234.567', 1234567],
    ['−95,5', -95.5],
    ['1,5E+03', 1500],
    ['+.5', 0.5],
    [' 7 ', 7],
    ['0.1234567890123456789', 0.12345678901234568],
    ['１２', 12],
  ])('reads %s', async (text, value) =>
    expect((await read(column([text, '1']))).values['All|Load']).toEqual([value, 1]),
  );

  it('takes every mark for no value as missing, never as zero', async () => {
    const marks = ['NIL', '/0', 'N/A', '-', '#DIV/0!', '#N/A', 'null', 'NaN', '#NAME?', ''];
    const { values, warnings } = await read(column(['1', ...marks, '0']));
    expect(values['All|Load']).toEqual([1, ...marks.map(() => null), 0]);
    expect(warnings).toBe('');
  });

  it('holds a percentage as 0 to 100, however it is written', async () => {
    const { values, dataset } = await read(
      sheet([
        ['Time', 'Text', 'Formatted', 'Plain (%)', 'Users'],
        [day(0), '45%', { kind: 'percent', fraction: 0.45 }, 45, 45],
        [day(1), '7,5 %', { kind: 'percent', fraction: 0.07 }, 0.5, { kind: 'error', code: '#REF!' }],
      ]),
    );
    expect(Object.values(values)).toEqual([
      [45, 7.5],
      [45, 7],
      [45, 0.5],
      [45, null],
    ]);
    expect(dataset.series.map(({ unit }) => unit)).toEqual(['%', '%', '%', undefined]);
  });

  it('names the cell with text among numbers, and reads the rest', async () => {
    const { values, warnings } = await read(column(['1', 'outage', '3']));
    expect(values['All|Load']).toEqual([1, null, 3]);
    expect(warnings).toContain('B3 is "outage"');
  });

  it.each([
    [
      ['1.234', '2,5'],
      [1234, 2.5],
    ],
    [
      ['1,234', '2.5'],
      [1234, 2.5],
    ],
    [
      ['1,234', '0,5'],
      [1.234, 0.5],
    ],
    [
      ['1,234', '987'],
      [1234, 987],
    ],
    [
      ['1.234', '2.345'],
      [1.234, 2.345],
    ],
    [
      ['1.001', '1.234.567'],
      [1001, 1234567],
    ],
  ])('reads %j by its neighbours', async (cells, numbers) =>
    expect((await read(column(cells))).values['All|Load']).toEqual(numbers),
  );

  it('lets a number far down the file settle the decimal mark', async () => {
    const rows = range(3000, (i) => `${day(0)};C${i};${i < 2999 ? '1,250' : '1,25'}`);
    expect((await read(file(lines('time;cell;Load', rows)))).values['C0|Load']).toEqual([1.25]);
  });

  it('keeps every digit of a long column, whether or not its numbers are short', async () => {
    const valueOf = (i) =>
      i % 1000 === 7 ? null : i < 70_000 ? (i - 500) / 100 : i < 140_000 ? i / 7 : i * 1e5;
    const rows = range(200_000, (i) => [day(i % 10), `C${1e6 + Math.floor(i / 10)}`, valueOf(i)]);
    const { values } = await read(sheet([['Time', 'Cell', 'Load'], ...rows]));
    const wrong = Object.values(values)
      .flat()
      .findIndex((value, i) => value !== valueOf(i));
    expect([Object.keys(values).length, wrong]).toEqual([20_000, -1]);
  });

  it('asks when nothing tells a decimal from thousands', async () => {
    const text = column(['1.234', '987']);
    await expect(read(text)).rejects.toMatchObject({
      code: 'decimal',
      message: expect.stringContaining('B2 is "1.234"'),
    });
    expect((await read(text, { decimal: 'comma' })).values['All|Load']).toEqual([1234, 987]);
  });
});
