import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberFormatOf } from '../../src/report/format.ts';
import { MAX_TABLE_ROWS, placeSheet } from '../../src/report/layout.ts';
import { totalWidth } from '../../src/report/measure.ts';
import { BANNER_ROW, ROW_PIXELS } from '../../src/report/placed.ts';

const column = (header, length) => ({
  header,
  format: 'number',
  values: Float64Array.from({ length }, (_, i) => i),
});
const table = (width, length) => ({
  kind: 'table',
  title: 'T',
  columns: Array.from({ length: width }, (_, i) => column(`c${i}`, length)),
});
const chart = (x, y, rows?) => ({
  kind: 'chart',
  type: 'line',
  title: 'C',
  x,
  series: [{ column: y, role: 'history' }],
  rows,
});
const sheetOf = (items) => ({ name: 'S', title: 'S', subtitle: '', items });

function rectanglesOf({ blocks, charts, columnWidths }) {
  const left = (index) => columnWidths.slice(0, index).reduce((a, b) => a + b, 0);
  return [
    ...blocks.map(({ row, column, columns }) => [
      left(column),
      left(column + columns.length),
      row,
      row + columns[0].values.length,
    ]),
    ...charts.map(({ row, column, width, height }) => [
      left(column),
      left(column) + width,
      row,
      row + height / ROW_PIXELS,
    ]),
  ];
}

const item = fc.oneof(
  fc
    .tuple(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 0, max: 40 }))
    .map(([width, length]) => table(width, length)),
  fc.integer({ min: 2, max: 40 }).map((length) => chart(column('x', length), column('y', length))),
  fc.lorem({ maxCount: 60 }).map((line) => ({ kind: 'text', lines: [line] })),
);

test('nothing on a sheet covers anything else, or the banner', () => {
  fc.assert(
    fc.property(fc.array(item, { maxLength: 12 }), (items) => {
      const rectangles = [
        [0, Infinity, BANNER_ROW, BANNER_ROW + 1],
        ...rectanglesOf(placeSheet(sheetOf(items))),
      ];
      const overlaps = rectangles.flatMap((a, i) =>
        rectangles.slice(0, i).filter((b) => a[0] < b[1] && b[0] < a[1] && a[2] < b[3] && b[2] < a[3]),
      );
      expect(overlaps).toEqual([]);
    }),
    { seed: 3 },
  );
});

test('every chart is printed whole, and no page starts within one', () => {
  fc.assert(
    fc.property(fc.array(item, { maxLength: 12 }), (items) => {
      const { charts, print, columnWidths } = placeSheet(sheetOf(items));
      const leftOf = (index) => totalWidth(columnWidths.slice(0, index));
      for (const { row, column, width, height } of charts) {
        const end = row + height / ROW_PIXELS;
        expect(leftOf(column) + width).toBeLessThanOrEqual(leftOf(print.columns));
        expect(end).toBeLessThan(print.rows);
        expect(print.breaks.filter((top) => top > row && top <= end)).toEqual([]);
      }
    }),
    { seed: 4 },
  );
});

test('a main table has a column for each parent, a stamp, and a header that stays in view and repeats', () => {
  const elements = Array.from({ length: 30 }, (_, i) => ({
    name: `Cell ${i}`,
    attributes: { Region: i % 2 ? 'North' : 'South' },
  }));
  const dataset = {
    elements,
    grid: { start: Date.UTC(2024, 0, 1), step: { unit: 'day', count: 1 } },
    length: 31,
  };
  const names = { header: 'Element', format: 'text', values: elements.map(({ name }) => name) };
  const main = { kind: 'table', title: '', name: 'Ranking', columns: [names, column('Element', 30)] };
  const sheet = placeSheet(sheetOf([main]), { names: ['Data'], dataset });
  expect(sheet.table).toEqual({
    name: 'S_Ranking',
    headerRow: 4,
    headers: ['Element', 'Region', 'Element 2'],
    rowCount: 30,
  });
  expect(sheet.blocks.at(-1).columns[1].values.slice(0, 2)).toEqual(['South', 'North']);
  expect([sheet.frozenRows, sheet.print.titleRow]).toEqual([5, 4]);
  expect(sheet.stamp).toMatch(/^Made on 20.* from Data: 30 elements, 2024-01-01 to 2024-01-31\.$/);
});

test('a chart draws its rows of a table that is placed after it', () => {
  const data = table(3, 100);
  const sheet = placeSheet(sheetOf([chart(data.columns[0], data.columns[2], { from: 10, to: 30 }), data]));
  const body = sheet.blocks.find(({ style }) => style === 'body');
  expect(sheet.charts[0].series[0].values).toEqual({
    sheet: 'S',
    row: body.row + 10,
    column: body.column + 2,
    length: 20,
  });
});

test('a table one row longer than a sheet holds is refused, not cut short', () => {
  expect(placeSheet(sheetOf([table(1, MAX_TABLE_ROWS)])).blocks.at(-1).columns[0].values).toHaveLength(
    MAX_TABLE_ROWS,
  );
  expect(() => placeSheet(sheetOf([table(1, MAX_TABLE_ROWS + 1)]))).toThrow(/more than Excel holds/);
});

test('small values keep their digits, and large ones lose their decimals', () => {
  const formatOf = (value) => numberFormatOf({ format: 'number', values: [NaN, value] });
  expect([2e-7, 0.0123, 45.6, 123456].map(formatOf)).toEqual([
    '0.000E+00',
    '#,##0.0000',
    '#,##0.00',
    '#,##0',
  ]);
});
