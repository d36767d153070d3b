import type { ReadOptions } from '../import/options.ts';
import { readSources } from '../import/read.ts';
import type { Source } from '../import/source.ts';
import { countValues, type ReadNote, type ReadResult } from '../import/summary.ts';
import { aggregateElements } from '../series/aggregate-elements.ts';
import { parseAggregation, parseGrouping } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';

/** Reads sheets and files, then groups and aggregates their series as the options ask. */
export async function readData(
  sources: readonly Source[],
  options: ReadOptions = {},
  onProgress?: (share: number) => void,
): Promise<ReadResult> {
  const grouping = options.groupBy ? parseGrouping(options.groupBy) : undefined;
  const aggregation = options.aggregate ? parseAggregation(options.aggregate) : undefined;
  const read = await readSources(sources, options, onProgress);
  if (!grouping && !aggregation) return read;
  const grouped = grouping ? aggregateElements(read.dataset, grouping) : { ...read, notes: [] };
  const { dataset, notes } = aggregation
    ? aggregateTime(grouped.dataset, aggregation)
    : { ...grouped, notes: [] };
  const warnings = [...grouped.notes, ...notes].map((text): ReadNote => ({ level: 'warning', text }));
  const all = read.summary.notes.toSpliced(
    read.summary.notes.filter(({ level }) => level === 'warning').length,
    0,
    ...warnings,
  );
  return { dataset, summary: { ...read.summary, ...countValues(dataset), notes: all } };
}
