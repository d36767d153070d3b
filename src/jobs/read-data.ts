import { HeadroomError } from '../common/errors.ts';
import type { ReadOptions } from '../import/options.ts';
import { readSources } from '../import/read.ts';
import type { Source } from '../import/source.ts';
import { countValues, type ReadNote, type ReadResult } from '../import/summary.ts';
import { aggregateKpis, groupElements } from '../kpi/aggregation.ts';
import { withMeanings, type MeaningCorrection } from '../kpi/meaning/meanings.ts';
import {
  parseAggregation,
  parseGrouping,
  type Aggregated,
  type Aggregation,
} from '../series/aggregate-rules.ts';
import { joinDatasets } from '../series/join.ts';
import { holdsSettings } from '../study/sheet-layout.ts';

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

/** Measurements of other periods join the rest once both are aggregated, if they fit into the same period. */
function aggregateAllSteps(read: ReadResult, aggregation: Aggregation): ReadResult {
  const parts = [aggregateKpis(read.dataset, aggregation)];
  let { notes } = read.summary;
  for (const { dataset, warning } of read.otherSteps ?? []) {
    try {
      parts.push(aggregateKpis(dataset, aggregation));
      notes = notes.filter(({ text }) => text !== warning);
    } catch (error) {
      if (!(error instanceof HeadroomError)) throw error;
    }
  }
  return withStep(
    { ...read, summary: { ...read.summary, notes } },
    {
      dataset: parts.length === 1 ? parts[0].dataset : joinDatasets(parts.map(({ dataset }) => dataset)),
      notes: parts.flatMap((part) => part.notes),
      rules: parts.flatMap((part) => part.rules ?? []),
    },
  );
}

/** Reads sheets and files into series that know what they are, grouped and aggregated as the options ask. */
export async function readData(
  sources: readonly Source[],
  options: DataOptions = {},
  onProgress?: (share: number) => void,
): Promise<ReadResult> {
  const grouping = options.groupBy ? parseGrouping(options.groupBy) : undefined;
  const aggregation = options.aggregate ? parseAggregation(options.aggregate) : undefined;
  const {
    dataset,
    summary,
    otherSteps = [],
  } = await readSources(sources, { ...options, holdsSettings }, onProgress);
  let read: ReadResult = {
    dataset: withMeanings(dataset, options.meanings),
    summary,
    otherSteps: otherSteps.map((other) => ({
      ...other,
      dataset: withMeanings(other.dataset, options.meanings),
    })),
  };
  if (grouping) read = withStep(read, groupElements(read.dataset, grouping));
  return aggregation ? aggregateAllSteps(read, aggregation) : read;
}
