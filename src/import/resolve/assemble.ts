import { listed } from '../../common/text.ts';
import type { Dataset, NetworkElement } from '../../series/dataset.ts';
import type { Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { lacksKpiName, type Table } from '../table/table.ts';
import { groupingFinder } from './decimal-mark.ts';
import { NAME_SEPARATOR, resolveElements, type NamedTable } from './elements.ts';
import { noteFill, SeriesFiller } from './fill.ts';
import { dropHourColumns, revealId } from './hidden-ids.ts';
import { kpiLabels, separateGroups } from './kpi-names.ts';
import { chooseUnits } from './kpi-units.ts';
import { describeOverlap } from './overlap.ts';
import { SeriesGrid } from './series-grid.ts';
import type { Timeline } from './timeline.ts';

/** When this share of a table's values conflict with others, something that tells them apart has been missed. */
const MASS_CONFLICT = 0.3;

function numberCount({ values }: Table): number {
  return values.reduce((total, column) => total + column.numberCount, 0);
}

/** Where tables head their elements differently, the one with the most values decides. */
function elementHeaderOf(tables: readonly NamedTable[]): string | undefined {
  const main = tables.reduce((best, one) => (numberCount(one.table) > numberCount(best.table) ? one : best));
  return main.keyHeaders.join(NAME_SEPARATOR) || undefined;
}

/** With a sheet or file for each element, or for each KPI, only its name tells the tables apart. */
function namedBySource(tables: NamedTable[], notes: Notes): NamedTable[] {
  const elements = new Map<string, NetworkElement>();
  return tables.map((one) => {
    const { name, shortName, values } = one.table;
    if (one.keyHeaders.length === 0) {
      if (!elements.has(shortName)) elements.set(shortName, { name: shortName, attributes: {} });
      notes.inform(`${name} names no element, so its element is called ${shortName}.`);
      return {
        ...one,
        elements: one.elements.map((old) => (typeof old === 'string' ? old : elements.get(shortName)!)),
      };
    }
    if (lacksKpiName(one.table)) {
      values[0].header = shortName;
      notes.inform(`${name} names no KPI, so its KPI is called ${shortName}.`);
    }
    return one;
  });
}

/** Makes the series. If the values conflict en masse, looks for what tells them apart, and tries again. */
export function assemble(
  timeline: Timeline,
  options: ReadOptions,
  notes: Notes,
): { dataset: Dataset; tables: NamedTable[] } {
  for (const one of timeline.tables) dropHourColumns(one, timeline.grid, notes);
  const all = timeline.tables.map(({ table }) => table);
  const groupingOf = groupingFinder(all, options.decimal, notes);
  const valueCount = all.reduce((total, table) => total + numberCount(table), 0);
  let mayNameBySource = new Set(all.map((table) => table.shortName)).size > 1;
  let tables = resolveElements(timeline.tables, timeline.length);
  let labels = kpiLabels(all);
  for (;;) {
    const units = chooseUnits(all, labels, notes);
    const series = new SeriesGrid(timeline.grid, timeline.length, valueCount, units);
    const reports = tables.map((one, i) =>
      new SeriesFiller(
        one,
        labels[i],
        series,
        one.table.values.map((column) => groupingOf(one.table, column)),
      ).fill(),
    );
    const conflictKpis = new Set(reports.flatMap((report) => [...report.conflictKpis]));
    const separated = conflictKpis.size > 0 ? separateGroups(tables, labels, conflictKpis) : [];
    if (separated.length > 0) {
      notes.inform(`Counters that share a name have their group after it: ${listed(separated)}.`);
      continue;
    }
    const conflicting = tables.filter(
      ({ table }, i) => reports[i].conflictCount > MASS_CONFLICT * numberCount(table),
    );
    if (conflicting.filter((one) => revealId(one, notes)).length > 0) {
      tables = resolveElements(timeline.tables, timeline.length);
      labels = kpiLabels(all);
    } else if (
      mayNameBySource &&
      conflicting.some((one) => one.keyHeaders.length === 0 || lacksKpiName(one.table))
    ) {
      tables = namedBySource(tables, notes);
      labels = kpiLabels(all);
      mayNameBySource = false;
    } else {
      tables.forEach((one, i) => {
        const { conflictCount, conflictTimes } = reports[i];
        const mayOverlap = i > 0 && conflictCount > 0 && !conflicting.includes(one);
        const overlap = mayOverlap
          ? describeOverlap(one, tables.slice(0, i), conflictTimes, timeline.grid)
          : undefined;
        noteFill(one.table.name, reports[i], notes, overlap);
      });
      return { dataset: { ...series.toDataset(), elementHeader: elementHeaderOf(tables) }, tables };
    }
  }
}
