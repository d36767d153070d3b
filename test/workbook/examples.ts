import { placeSheet } from '../../src/report/layout.ts';
import { ExcelWorkbook } from '../../src/workbook/excel-workbook.ts';
import { ExcelHost } from '../support/excel/host.ts';
import { loadOffice } from '../support/excel/office-in-node.ts';

export const DAY_ONE = Date.UTC(2024, 2, 11);
export const AWKWARD_TEXTS = [
  '=1+1',
  '+44',
  '-A1',
  '2024-03-11',
  '007',
  '1E5',
  'TRUE',
  '#N/A',
  "'quoted",
  '45%',
];

/** A sheet with a chart, and a table whose first values are in row 6. */
export function resultSheet(name = 'Capacity', values = [1.5, NaN, 30]) {
  const time = { header: 'Time', format: 'date', values: values.map((_, i) => DAY_ONE + i * 86_400_000) };
  const load = { header: 'Load', format: 'number', values: Float64Array.from(values), tones: ['bad'] };
  const peaks = {
    header: '=Peaks',
    format: 'number',
    values: values.map((value) => (value > 10 ? value : null)),
  };
  const series = [
    { column: load, role: 'history' },
    { column: peaks, role: 'points' },
  ];
  return placeSheet({
    name,
    title: `${name} title`,
    subtitle: 'Made up',
    items: [
      { kind: 'table', title: 'Values', name: 'Values', columns: [time, load, peaks] },
      { kind: 'chart', type: 'line', title: 'Load', x: time, yTitle: 'Mbps', series },
    ],
  });
}

export function tableSheet(name, columns, before = []) {
  return placeSheet({
    name,
    title: name,
    subtitle: '',
    items: [...before, { kind: 'table', title: 'Values', name: 'Values', columns }],
  });
}

export async function readRows(workbook, name, options?) {
  const rows = [];
  for await (const block of workbook.readSheet(name, options)) {
    while (rows.length < block.firstRow) rows.push([]);
    for (const row of block.rows) rows.push(row);
  }
  return rows;
}

export async function openExcel(options?, onCellEdit?) {
  const excel = options instanceof ExcelHost ? options : new ExcelHost(options);
  await loadOffice(excel);
  return { excel, workbook: new ExcelWorkbook(onCellEdit) };
}

export function barSheet() {
  const x = { header: 'Lag', format: 'integer', values: [1, 2] };
  const series = [
    { column: { header: 'Correlation', format: 'number', values: [0.5, -0.2] }, role: 'series' },
    { column: { header: 'Limit', format: 'number', values: [0.1, 0.1] }, role: 'bound80' },
  ];
  return placeSheet({
    name: 'Bars',
    title: 'Bars',
    subtitle: '',
    items: [{ kind: 'chart', type: 'column', title: 'ACF', x, series }],
  });
}
