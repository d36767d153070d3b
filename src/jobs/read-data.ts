import type { ReadOptions } from '../import/options.ts';
import { readSources } from '../import/read.ts';
import type { Source } from '../import/source.ts';
import { countValues, type ReadNote, type ReadResult } from '../import/summary.ts';
import { aggregateKpis, groupElements } from '../kpi/aggregation.ts';
import { withMeanings, type MeaningCorrection } from '../kpi/meaning/meanings.ts';
import { parseAggregation, parseGrouping, type Aggregated } from '../series/aggregate-rules.ts';

export interface DataOptions extends ReadOptions {
  meanings?: readonly MeaningCorrection[];
}

function withStep({ summary }: ReadResult, { dataset, notes, rules = [] }: Aggregated): ReadResult {
  const notesAt = (level: ReadNote['level'], texts: string[]): ReadNote[] => [
    ...summary.notes.filter((note) => note.level === level),
    ...texts.map((text) => ({ level, text })),
  ];
  return {
    dataset,
    summary: {
      ...summary,
      ...countValues(dataset),
      notes: [...notesAt('warning', notes), ...notesAt('info', rules)],
    },
  };
}

/** Reads sheets and files into series that know what they are, grouped and aggregated as the options ask. */
export async function readData(
  sources: readonly Source[],
  options: DataOptions = {},
  onProgress?: (share: number) => void,
): Promise<ReadResult> {
  const grouping = options.groupBy ? parseGrouping(options.groupBy) : undefined;
  const aggregation = options.aggregate ? parseAggregation(options.aggregate) : undefined;
  const { dataset, summary } = await readSources(sources, options, onProgress);
  let read = { dataset: withMeanings(dataset, options.meanings), summary };
  if (grouping) read = withStep(read, groupElements(read.dataset, grouping));
  return aggregation ? withStep(read, aggregateKpis(read.dataset, aggregation)) : read;
}
