// The stages that every question shares: each element gets its rows of the planner's tables, the network is learnt
// from, and the elements then go to the workers in batches, where a summary fits and adjusts them.

import { memoised } from '../common/memoised.ts';
import { assumptionLookup, NO_ASSUMPTIONS, type Assumptions } from '../forecast/assumptions.ts';
import type { ElementSummary } from '../forecast/element/element-summary.ts';
import { growthTargetOf } from '../forecast/element/kpi-assumptions.ts';
import { fittedKpis, type ElementInput, type ForecastOrder } from '../forecast/element/order.ts';
import type { CalendarEvent } from '../forecast/events.ts';
import type { Member } from '../forecast/learn/learn.ts';
import type { Learnt } from '../forecast/learn/learnt.ts';
import { resolveAssumptions } from '../forecast/resolve-assumptions.ts';
import { rowWarnings } from '../forecast/row-warnings/row-warnings.ts';
import type { PreparedNetwork } from '../kpi/prepare-network.ts';
import { levelsOf, parentsOf, qualifiedName } from '../network/levels.ts';
import { selectElements } from '../network/targets.ts';
import { stepLength, YEAR } from '../series/time.ts';
import { inBatches } from './batches.ts';
import type { Lessons } from './fit-memory.ts';
import type { JobContext, TaskOptions } from './job.ts';
import type { Summarised } from './tasks/each-element.ts';

export const LEARNING = ['network', 'off'] as const;

/** What the planner chooses, whatever the question. */
export interface PipelineChoices {
  assumptions?: Assumptions;
  /** `off` forecasts each series alone. Default: `network`. */
  learn?: (typeof LEARNING)[number];
  /** Elements or parents. They narrow the output, and change no number in it. Default: all. */
  elements?: readonly string[];
}

/** Elements that are ready to be fitted, by any method. */
export interface LearntNetwork {
  all: ElementInput[];
  chosen: ElementInput[];
  notes: string[];
}

async function withAssumptions(
  { elements, model }: PreparedNetwork,
  { fit, horizonStep, period }: ForecastOrder,
  assumptions: Assumptions,
): Promise<ElementInput[]> {
  const step = Math.max(
    stepLength(horizonStep ?? model.step),
    stepLength({ unit: period?.period ?? 'day', count: 1 }),
  );
  const end = model.dataEnd + Math.min(20 * YEAR, Math.max(YEAR, (fit.horizon ?? 0) * step));
  const calendars = new Map<string | undefined, CalendarEvent[]>();
  for (const { country } of assumptions.holidays) {
    const { loadHolidays } = await import('../forecast/calendar/countries.ts');
    if (!calendars.has(country)) calendars.set(country, await loadHolidays(country, model.dataStart, end));
  }
  const assumptionsOf = assumptionLookup(elements, assumptions);
  return elements.map((element) => {
    const own = assumptionsOf(element);
    return { ...element, assumptions: own, holidays: calendars.get(own.holidays.at(-1)?.country) };
  });
}

async function lessonsOf(
  network: PreparedNetwork,
  elements: readonly ElementInput[],
  order: ForecastOrder,
  pool: boolean,
  context: JobContext,
): Promise<Lessons[]> {
  const summaries: ElementSummary[] = [];
  const batches = inBatches(
    elements,
    (batch, task) => context.pool.run('summariseElements', { elements: batch, order }, task),
    context,
    'Learning from the network',
  );
  for await (const batch of batches) summaries.push(...batch);

  const levels = levelsOf(network.elements);
  const parentKeys = memoised((element: ElementInput) => parentsOf(element, levels).map(qualifiedName));
  const learnt = elements.map(() => new Map<string, Learnt>());
  const learning = fittedKpis(order).map(async (kpi) => {
    const places = [...elements.keys()].filter((i) => summaries[i].summaries.has(kpi.id));
    const members = places.map((i): Member => {
      const target = growthTargetOf(elements[i].assumptions, kpi, order.model.kpis);
      return {
        element: elements[i].name,
        parents: parentKeys(elements[i]),
        summary: summaries[i].summaries.get(kpi.id)!,
        target: target && { group: target.target ?? '', perYear: target.perYear },
      };
    });
    if (members.length === 0) return;
    const lessons = await context.pool.run('learn', { members, pool }, { signal: context.signal });
    places.forEach((place, i) => learnt[place].set(kpi.id, lessons[i]));
  });
  await Promise.all(learning);
  return summaries.map(({ histories }, i) => ({ learnt: learnt[i], histories }));
}

/** Every stage before the fits. Learning sees the whole network, whichever elements are chosen. */
export async function learnNetwork(
  network: PreparedNetwork,
  order: ForecastOrder,
  { assumptions: given = NO_ASSUMPTIONS, learn = 'network', elements: names }: PipelineChoices,
  context: JobContext,
): Promise<LearntNetwork> {
  const chosen = new Set(selectElements(network.elements, names).map(({ name }) => name));
  const assumptions = resolveAssumptions(network, given);
  const alone = await withAssumptions(network, order, assumptions);
  const pool = learn === 'network' && alone.length > 1;
  const learning = async (): Promise<Lessons[]> =>
    pool || assumptions.growthTargets.length > 0
      ? lessonsOf(network, alone, order, pool, context)
      : alone.map(() => ({}));
  const lessons = await (context.memory?.recall(alone, order, pool, learning) ?? learning());
  const all = alone.map((element, i) => ({ ...element, ...lessons[i] }));
  return {
    all,
    chosen: all.filter(({ name }) => chosen.has(name)),
    notes: rowWarnings(network, order, assumptions),
  };
}

/** Runs a task made with `eachElement` in batches, yields its results in order, and keeps the fits that come back. */
export function overElements<Result>(
  elements: readonly ElementInput[],
  run: (batch: ElementInput[], task: TaskOptions) => Promise<Summarised<Result>>,
  context: JobContext,
  stage: string,
): AsyncGenerator<Result[]> {
  async function runAndKeep(batch: ElementInput[], task: TaskOptions): Promise<Result[]> {
    const { results, newFits } = await run(batch, task);
    newFits.forEach((fits, i) => fits.forEach(([kpi, fit]) => batch[i].fits!.set(kpi, fit)));
    return results;
  }
  return inBatches(elements, runAndKeep, context, stage);
}
