import { HeadroomError } from '../common/errors.ts';
import type { ReadOptions } from '../import/options.ts';
import { readSources } from '../import/read.ts';
import type { Source } from '../import/source.ts';
import { countValues, type OtherStep, type ReadNote, type ReadResult } from '../import/summary.ts';
import { aggregateKpis } from '../kpi/aggregation.ts';
import { groupElements } from '../kpi/grouping.ts';
import { withMeanings, type MeaningCorrection } from '../kpi/meaning/meanings.ts';
import { withoutSummaries } from '../kpi/summary-tables.ts';
import { elementsOf, placesOf, withParentKpis } from '../kpi/tiers.ts';
import {
  parseAggregation,
  parseGrouping,
  type Aggregated,
  type Aggregation,
  type Grouping,
} from '../series/aggregate-rules.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import { joinDatasets } from '../series/join.ts';
import { holdsSettings } from '../study/sheet-layout.ts';

export interface DataOptions extends ReadOptions {
  meanings?: readonly MeaningCorrection[];
}

function withStep(
  { summary, dataset: before }: ReadResult,
  { dataset, notes, rules = [] }: Aggregated,
): ReadResult {
  const notesAt = (level: ReadNote['level'], texts: string[]): ReadNote[] => [
    ...summary.notes.filter((note) => note.level === level),
    ...texts.map((text) => ({ level, text })),
  ];
  return {
    dataset,
    summary: {
      ...summary,
      ...(dataset !== before && countValues(dataset)),
      notes: [...notesAt('warning', notes), ...notesAt('info', rules)],
    },
  };
}

/** Changes the table of every step. `network` holds the elements of them all. */
function atEveryStep(
  read: ReadResult,
  change: (dataset: Dataset, network: NetworkElement[]) => Aggregated,
): ReadResult {
  const { otherSteps = [] } = read;
  const datasets = [read.dataset, ...otherSteps.map(({ dataset }) => dataset)];
  const network = elementsOf(datasets);
  const parts = datasets.map((dataset) => change(dataset, network));
  return {
    ...withStep(read, {
      dataset: parts[0].dataset,
      notes: [...new Set(parts.flatMap(({ notes }) => notes))],
      rules: [...new Set(parts.flatMap(({ rules = [] }) => rules))],
    }),
    otherSteps: otherSteps.map((other, i) => ({ ...other, dataset: parts[i + 1].dataset })),
  };
}

/** A column may be lacking because its table was skipped, so a refusal comes with the reader's warnings. */
function grouped(read: ReadResult, grouping: Grouping): ReadResult {
  try {
    return atEveryStep(read, (each, network) => groupElements(each, grouping, network));
  } catch (error) {
    if (!(error instanceof HeadroomError)) throw error;
    const warnings = read.summary.notes.flatMap(({ level, text }) => (level === 'warning' ? text : []));
    throw new HeadroomError(error.kind, [error.message, ...warnings.slice(0, 3)].join(' '), error.code);
  }
}

/** Tells the series of parents from those of cells. Every element must have its attributes by now. */
function withLevelsSettled(read: ReadResult): ReadResult {
  return atEveryStep(atEveryStep(read, withoutSummaries), (dataset, network) => ({
    dataset: withParentKpis(dataset, placesOf(network)),
    notes: [],
  }));
}

/** Measurements of other periods join the rest once both are aggregated, if they fit into the same period. */
function aggregateAllSteps(read: ReadResult, aggregation: Aggregation): ReadResult {
  const parts = [aggregateKpis(read.dataset, aggregation)];
  let { notes } = read.summary;
  const otherSteps: OtherStep[] = [];
  for (const other of read.otherSteps ?? []) {
    const { dataset, warning } = other;
    try {
      parts.push(aggregateKpis(dataset, aggregation));
      notes = notes.filter(({ text }) => text !== warning);
    } catch (error) {
      if (!(error instanceof HeadroomError)) throw error;
      otherSteps.push(other);
    }
  }
  const joined = withStep(
    { ...read, summary: { ...read.summary, notes } },
    {
      dataset: parts.length === 1 ? parts[0].dataset : joinDatasets(parts.map(({ dataset }) => dataset)),
      notes: parts.flatMap((part) => part.notes),
      rules: parts.flatMap((part) => part.rules ?? []),
    },
  );
  return { ...joined, otherSteps };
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
  read = withLevelsSettled(read);
  if (grouping) read = grouped(read, grouping);
  return aggregation ? aggregateAllSteps(read, aggregation) : read;
}
