import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberFormatOf } from '../../src/report/format.ts';
import { MAX_TABLE_ROWS, placeSheet } from '../../src/report/layout.ts';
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
const sheetOf = (lanes) => ({ name: 'S', title: 'S', subtitle: '', lanes });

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

test('nothing on a sheet covers anything else, or the banner', () => {
  const item = fc.oneof(
    fc
      .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 0, max: 40 }))
      .map(([width, length]) => table(width, length)),
    fc.integer({ min: 2, max: 40 }).map((length) => chart(column('x', length), column('y', length))),
    fc.lorem({ maxCount: 60 }).map((line) => ({ kind: 'text', lines: [line] })),
  );
  fc.assert(
    fc.property(fc.array(fc.array(item, { maxLength: 4 }), { maxLength: 4 }), (lanes) => {
      const rectangles = [
        [0, Infinity, BANNER_ROW, BANNER_ROW + 1],
        ...rectanglesOf(placeSheet(sheetOf(lanes))),
      ];
      const overlaps = rectangles.flatMap((a, i) =>
        rectangles.slice(0, i).filter((b) => a[0] < b[1] && b[0] < a[1] && a[2] < b[3] && b[2] < a[3]),
      );
      expect(overlaps).toEqual([]);
    }),
    { seed: 3 },
  );
});

test('a chart draws its rows of a table that is placed after it, under a frozen header', () => {
  const data = table(3, 100);
  const sheet = placeSheet(
    sheetOf([[chart(data.columns[0], data.columns[2], { from: 10, to: 30 })], [data]]),
  );
  const body = sheet.blocks.find(({ style }) => style === 'body');
  expect(sheet.charts[0].series[0].values).toEqual({
    sheet: 'S',
    row: body.row + 10,
    column: body.column + 2,
    length: 20,
  });
  expect(sheet.frozenRows).toBe(body.row);
});

test('a table one row longer than a sheet holds is refused, not cut short', () => {
  expect(placeSheet(sheetOf([[table(1, MAX_TABLE_ROWS)]])).blocks.at(-1).columns[0].values).toHaveLength(
    MAX_TABLE_ROWS,
  );
  expect(() => placeSheet(sheetOf([[table(1, MAX_TABLE_ROWS + 1)]]))).toThrow(/more than Excel holds/);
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
