import type { Cell } from '../import/cells.ts';
import { DAY } from '../series/time.ts';
import type { Column, ColumnFormat } from './column.ts';
import { chartDataTitle } from './layout.ts';
import type { SeriesRole } from './placed.ts';
import { tableTitled, type RowValues } from './read-back.ts';
import type { Chart } from './report.ts';

const ROLES: Record<string, SeriesRole> = {
  History: 'history',
  'Low 80%': 'bound80',
  'High 80%': 'bound80',
  Forecast: 'forecast',
  'Real values': 'actual',
  Threshold: 'threshold',
  Limit: 'limit',
};

/** A line for each of the headers after the first, which is the time's. */
export function chartOfRows(title: string, [time, ...lines]: string[], rows: readonly RowValues[]): Chart {
  const column = (header: string, format: ColumnFormat): Column => ({
    header,
    format,
    values: Float64Array.from(rows, (row) => Number(row[header] ?? NaN)),
  });
  const series = lines.map((header) => ({
    column: column(header, 'number'),
    role: ROLES[header] ?? 'series',
  }));
  const hasClock = rows.some((row) => Number(row[time]) % DAY);
  return { kind: 'chart', type: 'line', title, x: column(time, hasClock ? 'datetime' : 'date'), series };
}

/** A chart, from the numbers that the layout left for it on a sheet. */
export function storedChart(cells: readonly Cell[][], title: string): Chart | undefined {
  const table = tableTitled(cells, chartDataTitle(title));
  return table && table.headers.length > 1 ? chartOfRows(title, table.headers, table.rows) : undefined;
}
