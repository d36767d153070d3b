import type { ElementDetail, Projection } from '../../capacity/element-ranking.ts';
import type { Time } from '../../series/time.ts';
import type { Column } from '../column.ts';
import type { Sheet, SheetItem, Table } from '../report.ts';
import { padded } from '../table.ts';
import { fillCharts, projectionChart } from './charts.ts';
import { describeResource } from './wording.ts';

export const ELEMENT_SHEET = 'Capacity Charts';

/** A course's chart, drawn from a table that also holds the 95% bounds. */
function chartWithTable(element: string, projection: Projection): { chart: SheetItem; table: Table } {
  const chart = projectionChart(element, projection);
  const { history, bands, limits } = projection;
  const { format } = chart.series[0].column;
  const bound = (header: string, values: Float64Array): Column => ({
    header,
    format,
    values: padded(values, history.length, limits.length),
  });
  const columns = [
    chart.x,
    ...chart.series.map(({ column }) => column),
    bound('Low 95%', bands.lo95),
    bound('High 95%', bands.hi95),
  ];
  return { chart, table: { kind: 'table', title: projection.label, columns } };
}

/** Every chart of one element, with its numbers. Made for one element at a time, on demand. */
export function elementSheet(detail: ElementDetail, dataEnd: Time): Sheet {
  const { element, projections, resources, saturation } = detail;
  const drawn = projections.map((projection) => chartWithTable(element, projection));
  const explained = drawn.flatMap(({ chart }, i): SheetItem[] => {
    const resource = resources.find(({ kpi }) => kpi === projections[i].kpi);
    return [
      {
        kind: 'text',
        title: projections[i].label,
        lines: resource ? [describeResource(resource, dataEnd).join(' ')] : [],
      },
      chart,
    ];
  });
  const fills: SheetItem[] = fillCharts(detail);
  if (fills.length > 0)
    fills.unshift({
      kind: 'text',
      title: 'Fill factors and unit loads',
      lines: saturation ? [saturation] : [],
    });
  return {
    name: ELEMENT_SHEET,
    title: `${element}: history and forecast against its limits`,
    subtitle: 'The most urgent resource first. Forecasts include the adjustments and the planned upgrades.',
    items: [...explained, ...fills],
    workings: drawn.map(({ table }) => table),
  };
}
