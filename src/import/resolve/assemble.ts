import { listed } from '../../common/text.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import type { Table } from '../table/table.ts';
import { groupingFinder } from './decimal-mark.ts';
import { NAME_SEPARATOR, resolveElements, type NamedTable } from './elements.ts';
import { noteFill, SeriesFiller } from './fill.ts';
import { dropHourColumns, revealId } from './hidden-ids.ts';
import { kpiLabels, separateGroups } from './kpi-names.ts';
import { chooseUnits } from './kpi-units.ts';
import { describeOverlap } from './overlap.ts';
import { SeriesGrid } from './series-grid.ts';
import { namedBySource } from './source-names.ts';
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
    const clashes = tables.flatMap((one, i) => {
      const { conflictCount, farCounts } = reports[i];
      const isMass = conflictCount > MASS_CONFLICT * numberCount(one.table);
      return isMass ? { one, distance: farCounts.filter((count) => 2 * count > conflictCount).length } : [];
    });
    const hasNewId = clashes.filter(({ one }) => revealId(one, notes)).length > 0;
    const renamed = !hasNewId && mayNameBySource ? namedBySource(tables, clashes, notes) : undefined;
    if (hasNewId) {
      tables = resolveElements(timeline.tables, timeline.length);
      labels = kpiLabels(all);
    } else if (renamed) {
      tables = renamed;
      labels = kpiLabels(all);
      mayNameBySource = false;
    } else {
      tables.forEach((one, i) => {
        const { conflictCount, conflictTimes } = reports[i];
        const mayOverlap = i > 0 && conflictCount > 0 && !clashes.some((clash) => clash.one === one);
        const overlap = mayOverlap
          ? describeOverlap(one, tables.slice(0, i), conflictTimes, timeline.grid)
          : undefined;
        noteFill(one.table.name, reports[i], notes, overlap);
      });
      return { dataset: { ...series.toDataset(), elementHeader: elementHeaderOf(tables) }, tables };
    }
  }
}
