import { foldName, nearestName } from '../common/names.ts';
import { gatherTables } from './gather.ts';
import { joinAttributes } from './join-attributes.ts';
import type { Column } from './layout/layout.ts';
import { noTableError, Notes, quoted } from './notes.ts';
import type { ColumnRole, ReadOptions } from './options.ts';
import { assemble } from './resolve/assemble.ts';
import { checkColumns, checkNames, checkSteps } from './resolve/checks.ts';
import type { NamedTable } from './resolve/elements.ts';
import { splitByStep } from './resolve/one-step.ts';
import { mainFirst, ownStep, readOtherSteps } from './resolve/other-steps.ts';
import { buildTimeline } from './resolve/timeline.ts';
import { resolveTimes } from './resolve/times.ts';
import type { Source } from './source.ts';
import { countValues, type ReadResult, type TableSummary } from './summary.ts';
import type { Table } from './table/table.ts';
import { cleanText } from './values/text.ts';

/** The share of the work that lies in getting the cells. */
const READING_SHARE = 0.9;

function roleOf(column: Column, { reading, keyHeaders }: NamedTable): ColumnRole {
  if (column.use === 'label') return keyHeaders.includes(column.header) ? 'element' : 'attribute';
  if (column.use === 'value') return 'kpi';
  if (column.use === 'kpi-name') return 'kpi-name';
  return reading.columns.includes(column) ? 'time' : 'ignore';
}

function summariseTable(named: NamedTable): TableSummary {
  const { name, layout } = named.table;
  const [header] = layout.headerRows;
  return {
    name,
    headerRow: header && header.index + 1,
    columns: layout.columns.map((column) => ({
      header: column.header,
      role: roleOf(column, named),
      example: column.example,
    })),
    timesInHeader: layout.pivot.some(({ time }) => time !== undefined),
    dateOrder: named.dateOrder,
    assumedYear: named.assumedYear,
  };
}

/** A correction outlives the export that it was made for, so only one that looks misspelt is a warning. */
function checkCorrections(tables: readonly Table[], { columns = [] }: ReadOptions, notes: Notes): void {
  const headers = tables.flatMap(({ layout }) => layout.columns.map(({ header }) => header));
  for (const { header } of columns) {
    if (headers.some((own) => foldName(own) === foldName(cleanText(header)))) continue;
    const nearest = nearestName(headers, header);
    const text = `There is no column ${quoted(header)}, so the role that it was given is not used.`;
    if (nearest === undefined) notes.inform(text);
    else notes.warn(`${text} Did you mean ${quoted(nearest)}?`);
  }
}

/**
 * Reads sheets and files of any supported kind into series on one grid. Each source is streamed, and only its
 * numbers are kept.
 */
export async function readSources(
  sources: readonly Source[],
  options: ReadOptions = {},
  onProgress?: (share: number) => void,
): Promise<ReadResult> {
  return (await readWithTables(sources, options, onProgress)).read;
}

/** Also gives the main dataset's tables, which tell what came from which source. */
export async function readWithTables(
  sources: readonly Source[],
  options: ReadOptions,
  onProgress?: (share: number) => void,
  series?: ReadonlySet<string>,
): Promise<{ read: ReadResult; tables: NamedTable[] }> {
  const notes = new Notes();
  const gathered = await gatherTables(
    sources,
    options,
    notes,
    (share) => onProgress?.(share * READING_SHARE),
    series,
  );
  const read = gathered.tables;
  checkCorrections(read, options, notes);
  const timed = resolveTimes(read, options, notes);
  const parts = (options.step ? [timed] : splitByStep(timed)).map((part) => {
    const timeline = buildTimeline(part, options, notes);
    const { dataset, tables } = assemble(timeline, options, notes);
    if (dataset.series.length === 0) {
      throw noTableError(
        `${part[0].table.name} has no number with both a time and an element. Fill in the names.`,
      );
    }
    for (const table of tables) checkColumns(table, notes);
    checkSteps(dataset, notes);
    checkNames(dataset, notes);
    return { dataset, tables, others: readOtherSteps(dataset, timeline.granularities, part, options, notes) };
  });
  const [dataset, ...beside] = parts.map((part) => part.dataset).sort(mainFirst);
  const otherSteps = [
    ...beside.map((other) => ownStep(other, notes)),
    ...parts.flatMap(({ others }) => others),
  ];
  const { attributeTables, misjudged } = joinAttributes(
    [dataset, ...otherSteps.map((other) => other.dataset)],
    gathered,
    options,
    notes,
  );
  if (misjudged.size > 0 && !series) return readWithTables(sources, options, onProgress, misjudged);
  onProgress?.(1);
  const summary = {
    tables: parts.flatMap(({ tables }) => tables.map(summariseTable)),
    attributeTables,
    ...countValues(dataset),
    notes: notes.list(),
  };
  return {
    read: { dataset, summary, otherSteps },
    tables: parts.find((part) => part.dataset === dataset)!.tables,
  };
}
