import { counted } from '../../common/text.ts';
import { NETWORK, type Total } from '../../forecast/totals.ts';
import { timeColumn } from '../format.ts';
import { percentPerYear } from '../growth.ts';
import { MAX_TABLE_ROWS } from '../layout.ts';
import type { SeriesRole } from '../placed.ts';
import type { Chart, ChartSeries, Report, Table } from '../report.ts';
import { bulkTable, mainTable, padded, tableOf } from '../table.ts';
import { STEP_COLUMNS, stepTable, totalCourse } from './columns.ts';

export const TOTALS_SHEET = 'Totals';
const MOST_CHARTS = 4;

export function totalChart({ level, name, kpi, unit, rule, grid, history, bands }: Total): Chart {
  const length = history.length + bands.point.length;
  const line = (
    header: string,
    role: SeriesRole,
    values: Float64Array,
    from = history.length,
  ): ChartSeries => ({
    column: { header, format: 'number', values: padded(values, from, length) },
    role,
  });
  return {
    kind: 'chart',
    type: 'line',
    title: `${level === NETWORK.level ? 'Network' : name} · ${kpi}${rule === 'mean' ? ', mean' : ''}`,
    yTitle: unit ?? kpi,
    x: timeColumn(grid, length),
    series: [
      line('History', 'history', history, 0),
      line('Low 80%', 'bound80', bands.lo80),
      line('High 80%', 'bound80', bands.hi80),
      line('Forecast', 'forecast', bands.point),
    ],
  };
}

function forecastTable(totals: readonly Total[]): Table {
  return stepTable(totals.map(totalCourse), [
    ['Level', 'text', ({ level }) => level],
    ['Name', 'text', ({ element }) => element],
    ...STEP_COLUMNS.sheet({ grid: totals[0].grid }, [
      'kpi',
      'time',
      'forecast',
      'lo80',
      'hi80',
      'lo95',
      'hi95',
    ]),
  ]);
}

/** `totals` are not empty, and start with the network's. */
export function totalsReport(method: string, totals: readonly Total[]): Report {
  const summary = tableOf('Growth', totals, [
    ['Level', 'text', ({ level }) => level],
    ['Name', 'text', ({ name }) => name],
    ['KPI', 'text', ({ kpi }) => kpi],
    ['Elements', 'integer', ({ elements }) => elements],
    ['Combined as', 'text', ({ combinedAs }) => combinedAs],
    ['Growth a year', 'percent', ({ growthPerYear }) => percentPerYear({ perYear: growthPerYear })],
    ['Growth from', 'text', () => 'its elements'],
  ]);
  const charts = totals
    .filter(({ level }) => level === NETWORK.level)
    .slice(0, MOST_CHARTS)
    .map(totalChart);
  const shown = totals.slice(
    0,
    Math.floor(MAX_TABLE_ROWS / Math.max(...charts.map(({ x }) => x.values.length))),
  );
  const subtitle = `${method} · ${counted(totals.length, 'total')} · the bounds allow for growth that elements share`;
  return [
    { name: TOTALS_SHEET, title: 'Totals', subtitle, items: [...charts, mainTable('Growth', summary)] },
    {
      name: `${TOTALS_SHEET} Forecast`,
      title: 'Forecast of the totals',
      subtitle,
      items: [bulkTable('Forecast', forecastTable(shown))],
      partOf: TOTALS_SHEET,
    },
  ];
}
