import type { Cell } from '../../import/cells.ts';
import { chartDataTitle } from '../layout.ts';
import { tableTitled } from '../read-back.ts';
import type { Column, ColumnFormat } from '../column.ts';
import type { SeriesRole } from '../placed.ts';
import type { Chart } from '../report.ts';

const ROLES: Record<string, SeriesRole> = {
  History: 'history',
  'Low 80%': 'bound80',
  'High 80%': 'bound80',
  Forecast: 'forecast',
  Threshold: 'threshold',
  Limit: 'limit',
};

/** A resource's chart, from the numbers that a run left for it on a sheet. */
export function storedChart(cells: readonly Cell[][], element: string, resource: string): Chart | undefined {
  const title = `${element} · ${resource}`;
  const table = tableTitled(cells, chartDataTitle(title));
  if (!table || table.headers.length < 2) return undefined;
  const column = (header: string, format: ColumnFormat): Column => ({
    header,
    format,
    values: Float64Array.from(table.rows, (row) => Number(row[header] ?? NaN)),
  });
  const [time, ...lines] = table.headers;
  const series = lines.map((header) => ({
    column: column(header, 'number'),
    role: ROLES[header] ?? 'series',
  }));
  return { kind: 'chart', type: 'line', title, x: column(time, 'date'), series };
}
