import { describeReading, type ReadResult } from '../import/summary.ts';
import type { Dataset } from '../series/dataset.ts';
import { describeStep, timesOf } from '../series/time.ts';
import type { Column } from './column.ts';
import { timeFormatOf } from './format.ts';
import type { Sheet, Table } from './report.ts';
import { bulkTable, stacked, tableOf } from './table.ts';

/** A row for each element and time, and a column for each KPI. */
function valueTable({ grid, length, elements, kpis, series }: Dataset): Table {
  const firstRows = new Map(elements.map(({ name }, i) => [name, i * length]));
  const byKpi = new Map(kpis.map((kpi) => [kpi, new Float64Array(elements.length * length).fill(NaN)]));
  for (const { element, kpi, values } of series) byKpi.get(kpi)!.set(values, firstRows.get(element));
  const times = timesOf(grid, length);
  const columns: Column[] = [
    { header: 'Time', format: timeFormatOf(grid), values: stacked(elements.map(() => times)) },
    {
      header: 'Element',
      format: 'text',
      values: elements.flatMap(({ name }) => new Array<string>(length).fill(name)),
    },
    ...[...byKpi].map(([header, values]): Column => ({ header, format: 'number', values })),
  ];
  return { kind: 'table', title: 'Values', columns };
}

/** The data as one tidy table for each step, and a sheet on how it was read. */
export function readSheets(read: ReadResult, others: readonly Dataset[] = []): Sheet[] {
  const facts = tableOf('What was read', describeReading(read), [
    ['Item', 'text', ([label]) => label],
    ['Reading', 'text', ([, text]) => text],
  ]);
  const lines = read.summary.notes.map(({ text }) => text);
  return [
    ...[read.dataset, ...others].map((dataset, i): Sheet => {
      const name = i === 0 ? 'Values' : `Values by ${describeStep(dataset.grid.step)}`;
      return {
        name,
        title: name,
        subtitle: 'The exports as one table.',
        items: [bulkTable('Values', valueTable(dataset))],
      };
    }),
    {
      name: 'Reading',
      title: 'Reading',
      subtitle: 'What was understood, and what was skipped.',
      items: lines.length > 0 ? [facts, { kind: 'text', title: 'Notes', lines }] : [facts],
    },
  ];
}
