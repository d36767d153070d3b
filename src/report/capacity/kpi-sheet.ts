import { counted } from '../../common/text.ts';
import type { UsedFormula } from '../../kpi/binding/source.ts';
import type { KpiBatch } from '../../kpi/kpi-series.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { labelOf, type KpiDefinition } from '../../kpi/pack.ts';
import type { Series } from '../../series/dataset.ts';
import { describeStep, indexAtOrAfter, timeAt, timesOf } from '../../series/time.ts';
import { timeFormatOf } from '../format.ts';
import type { Column } from '../column.ts';
import type { Paragraphs, Report, Sheet, Table } from '../report.ts';
import { bulkTable, mainTable, skippedTables, stacked, tableOf } from '../table.ts';

export const KPI_SHEET = 'KPIs';

/** Each reactive counter comes just after the KPI that it warns about. */
function inSheetOrder(kpis: readonly ShownKpi[]): ShownKpi[] {
  const placeOf = (kpi: KpiDefinition): number => {
    const subject = kpis.findIndex(({ id }) => id === kpi.warnsAbout);
    return subject < 0 ? kpis.indexOf(kpi) : subject + 0.5;
  };
  return [...kpis].sort((a, b) => placeOf(a) - placeOf(b));
}

function headerOf(kpi: KpiDefinition): string {
  const label = labelOf(kpi);
  return !kpi.unit || label.toLowerCase().includes(kpi.unit.toLowerCase()) ? label : `${label} (${kpi.unit})`;
}

/** A row for each element and time, and a column for each KPI. The series share one step. */
function valueTable(series: readonly Series[], kpis: readonly KpiDefinition[]): Table {
  const grid = series.reduce(
    (earliest, { grid }) => (grid.start < earliest.start ? grid : earliest),
    series[0].grid,
  );
  const length = series.reduce(
    (most, each) => Math.max(most, indexAtOrAfter(grid, timeAt(each.grid, each.values.length))),
    0,
  );
  const elements = [...new Set(series.map(({ element }) => element))];
  const firstRows = new Map(elements.map((element, i) => [element, i * length]));
  const valueColumns = inSheetOrder(kpis).flatMap((kpi): Column[] => {
    const own = series.filter((each) => each.kpi === kpi.id);
    if (own.length === 0) return [];
    const values = new Float64Array(elements.length * length).fill(NaN);
    for (const each of own)
      values.set(each.values, firstRows.get(each.element)! + indexAtOrAfter(grid, each.grid.start));
    const isWhole = values.every((value) => Number.isNaN(value) || Number.isInteger(value));
    return [
      {
        header: headerOf(kpi),
        format: isWhole ? 'integer' : 'number',
        values,
      },
    ];
  });
  const times = timesOf(grid, length);
  return {
    kind: 'table',
    title: `KPIs by ${describeStep(grid.step)}`,
    columns: [
      {
        header: 'Element',
        format: 'text',
        values: elements.flatMap((element) => new Array<string>(length).fill(element)),
      },
      { header: 'Time', format: timeFormatOf(grid), values: stacked(elements.map(() => times)) },
      ...valueColumns,
    ],
  };
}

type ShownKpi = KpiDefinition & Pick<Kpi, 'used'>;

/** A row for each formula that was used: a network that mixes vendors has several for one KPI. */
function formulaTable(kpis: readonly ShownKpi[]): Table {
  const rows = inSheetOrder(kpis).flatMap((kpi) =>
    (kpi.used ?? [kpi]).map(({ formula, isUnchecked, vendor }: UsedFormula) => ({
      ...kpi,
      formula,
      isUnchecked,
      vendor,
    })),
  );
  return tableOf('Formulas', rows, [
    ['KPI', 'text', ({ id }) => id],
    ['Name', 'text', labelOf],
    ['Unit', 'text', ({ unit }) => unit],
    [
      'Over time',
      'text',
      ({ aggregation = 'busy-hour', busyHourOf }) =>
        busyHourOf ? `busy hour of ${busyHourOf}` : aggregation,
    ],
    ['Warns about', 'text', ({ warnsAbout }) => warnsAbout],
    ['Formula', 'text', ({ formula }) => formula],
    ['Vendor', 'text', ({ vendor }) => vendor],
    [
      'Check',
      'text',
      ({ isUnchecked }) => (isUnchecked ? "Unchecked: compare it with your vendor's manual" : undefined),
    ],
  ]);
}

/** A sheet of values for each step that the KPIs have, and one of their formulas. */
export function kpiReport(
  { series, skipped }: KpiBatch,
  kpis: readonly ShownKpi[],
  notes: readonly string[],
): Report {
  const shown = kpis.filter(({ id }) => series.some(({ kpi }) => kpi === id));
  const steps = [...new Set(series.map(({ grid }) => describeStep(grid.step)))];
  const elementCount = new Set(series.map(({ element }) => element)).size;
  const values = steps.map((step, i): Sheet => {
    const own = series.filter(({ grid }) => describeStep(grid.step) === step);
    return {
      ...(i === 0 ? { name: KPI_SHEET } : { name: `${KPI_SHEET} by ${step}`, partOf: KPI_SHEET }),
      title: 'KPIs',
      subtitle: `${counted(shown.length, 'KPI')} of ${counted(elementCount, 'element')}, computed from the counters.`,
      items: [bulkTable('Values', valueTable(own, shown))],
    };
  });
  const remarks: Paragraphs[] = notes.length > 0 ? [{ kind: 'text', title: 'Notes', lines: [...notes] }] : [];
  const formulas: Sheet = {
    name: 'KPI Formulas',
    partOf: KPI_SHEET,
    title: 'KPI formulas',
    subtitle: 'How each KPI is computed from the counters.',
    items: [...remarks, mainTable('Formulas', formulaTable(shown)), ...skippedTables(skipped)],
  };
  return [...values, formulas];
}
