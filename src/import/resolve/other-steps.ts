import { HeadroomError } from '../../common/errors.ts';
import { counted, formatNumber, listed } from '../../common/text.ts';
import type { Dataset } from '../../series/dataset.ts';
import { seriesNotIn } from '../../series/join.ts';
import { describeStep, stepLength } from '../../series/time.ts';
import { Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import type { OtherStep } from '../summary.ts';
import { assemble } from './assemble.ts';
import { stepOfMinutes } from './axis.ts';
import { isDailyOrFiner, type Granularity } from './one-step.ts';
import { buildTimeline } from './timeline.ts';
import type { TimedTable } from './times.ts';

/** Each takes a pass over all the rows. */
const MOST_OTHER_STEPS = 3;

function datasetAt(minutes: number, timed: readonly TimedTable[], options: ReadOptions): Dataset | undefined {
  const notes = new Notes();
  const step = describeStep(stepOfMinutes(minutes));
  try {
    return assemble(buildTimeline(timed, { ...options, step }, notes), options, notes).dataset;
  } catch (error) {
    // Its rows are reported as skipped, which is no reason to refuse the others.
    if (error instanceof HeadroomError) return undefined;
    throw error;
  }
}

/** The table with the most series is the cells'. */
export function mainFirst(a: Dataset, b: Dataset): number {
  return b.series.length - a.series.length || stepLength(a.grid.step) - stepLength(b.grid.step);
}

/** For a table whose KPIs no other has. */
export function ownStep(dataset: Dataset, notes: Notes): OtherStep {
  const warning = `Read at a step of their own (${describeStep(dataset.grid.step)}): ${listed(dataset.kpis)}. Hot spots and sleep windows leave them out.`;
  notes.inform(warning);
  return { dataset, warning, sharesRun: true };
}

/** Reports the rows that declare another period than those read, and makes series of them unless a step is set. */
export function readOtherSteps(
  main: Dataset,
  [kept, ...others]: readonly Granularity[],
  timed: readonly TimedTable[],
  options: ReadOptions,
  notes: Notes,
): OtherStep[] {
  const taken = new Set(main.kpis);
  return others.flatMap(({ minutes, rows, tables }, i) => {
    const dataset = options.step || i >= MOST_OTHER_STEPS ? undefined : datasetAt(minutes, timed, options);
    if (
      dataset?.kpis.every((kpi) => !taken.has(kpi)) &&
      [main, dataset].every(({ grid }) => isDailyOrFiner(grid.step))
    ) {
      for (const kpi of dataset.kpis) taken.add(kpi);
      return ownStep(dataset, notes);
    }
    const held = dataset
      ? ` They hold ${listed(dataset.kpis)}, for ${listed(
          dataset.elements.map(({ name }) => name),
          3,
        )}.`
      : '';
    const isNew = dataset && seriesNotIn(main, [dataset]).length > 0;
    const warning =
      `${listed(tables, 3)}: ${isNew ? 'set aside' : 'skipped'} ${counted(rows, 'row')} with a granularity of ${formatNumber(minutes)} minutes, ` +
      `since the rest have ${formatNumber(kept.minutes)}.${held} Set the step to use those instead` +
      `${dataset ? ', or aggregate to use both' : ''}.`;
    notes.warn(warning);
    return dataset ? [{ dataset, warning }] : [];
  });
}
