import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromExcelSerial, toExcelSerial } from '../../src/series/excel-serial.ts';
import { formatTime, indexAtOrAfter, parseIsoTime, timeAt, timesOf } from '../../src/series/time.ts';

test('month ends step by the calendar, through a leap February', () => {
  const grid = { start: Date.UTC(2023, 10, 30), step: { unit: 'month', count: 1 }, monthEnd: true };
  expect([...timesOf(grid, 5)].map((time) => formatTime(time))).toEqual([
    '2023-11-30',
    '2023-12-31',
    '2024-01-31',
    '2024-02-29',
    '2024-03-31',
  ]);
});

test('a grid time finds its own index, and a moment later finds the next', () => {
  const step = fc.record({
    unit: fc.constantFrom('minute', 'hour', 'day', 'week', 'month'),
    count: fc.integer({ min: 1, max: 15 }),
  });
  fc.assert(
    fc.property(
      step,
      fc.integer({ min: 15000, max: 21000 }),
      fc.integer({ min: -40, max: 200 }),
      (step, day, index) => {
        const grid = { start: day * 86_400_000, step };
        expect(indexAtOrAfter(grid, timeAt(grid, index))).toBe(index);
        expect(indexAtOrAfter(grid, timeAt(grid, index) + 1)).toBe(index + 1);
      },
    ),
    { seed: 1 },
  );
});

test('an impossible or ambiguous date is not read', () => {
  expect(['2023-02-29', '2024-13-01', '01/02/2024', '2024-03-11 25:00'].map(parseIsoTime)).toEqual(
    Array(4).fill(undefined),
  );
  expect(parseIsoTime('2024-03-11 09:00')).toBe(Date.UTC(2024, 2, 11, 9));
});

test('serials follow both of Excel’s date systems', () => {
  expect(toExcelSerial(Date.UTC(2024, 2, 11, 12))).toBe(45362.5);
  expect(fromExcelSerial(43900 + 1 / 24, 1904)).toBe(Date.UTC(2024, 2, 11, 1));
});
