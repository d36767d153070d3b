import { HeadroomError } from '../common/errors.ts';
import { memoised } from '../common/memoised.ts';
import { listed } from '../common/text.ts';
import { planningStep } from '../forecast/element/order.ts';
import { matchKpi } from '../kpi/match-kpi.ts';
import type { PreparedNetwork } from '../kpi/prepare-network.ts';
import { selectElements, unknownTargets } from '../network/targets.ts';
import type { Outcome } from '../plans/review/outcome.ts';
import { reviewOf, type Review } from '../plans/review/review.ts';
import type { KeptForecasts } from '../plans/saved/kept-forecast.ts';
import type { SavedPlan } from '../plans/saved/saved-plan.ts';
import { describeStep, formatDate, stepLength } from '../series/time.ts';
import type { StudyPart } from '../study/study.ts';
import { inBatches } from './batches.ts';
import { orderOf, rankCapacity, type RankingRequest } from './capacity-job.ts';
import type { JobContext } from './job.ts';
import type { RankingInput } from './study-jobs.ts';

function checkComparable(
  { model, elements }: PreparedNetwork,
  saved: SavedPlan,
  { period }: RankingRequest,
): void {
  const names = new Set(elements.map(({ name }) => name));
  const planned = [...new Set(saved.resources.map(({ element }) => element))];
  const step = describeStep(planningStep(model.step, period?.period === 'hour' ? 'day' : period?.period));
  const problem =
    (!planned.some((name) => names.has(name)) &&
      `The data has none of the saved plan's elements (${listed(planned, 3)}), but ${listed([...names], 3)}. Check that both are of one network.`) ||
    (model.dataEnd < saved.dataEnd &&
      `The data ends on ${formatDate(model.dataEnd - 1)}, before that of the saved plan (${formatDate(saved.dataEnd - 1)}). Add the newer exports.`) ||
    (step !== describeStep(saved.step) &&
      `The saved plan goes by ${describeStep(saved.step)}, and this data by ${step}. Read it at the same step.`);
  if (problem) throw new HeadroomError('input', problem);
}

function notesOn({ model }: PreparedNetwork, saved: SavedPlan): string[] {
  const step = stepLength(saved.step);
  const lacksHistory =
    model.dataStart > (saved.dataStart + saved.dataEnd) / 2 &&
    model.dataEnd - model.dataStart < saved.dataEnd - saved.dataStart;
  return [
    lacksHistory &&
      `The data starts on ${formatDate(model.dataStart)}, and that of the saved plan on ${formatDate(saved.dataStart)}. Dates may have moved for lack of history: give the earlier exports too.`,
    model.dataEnd - saved.dataEnd < step / 2 &&
      'The data has nothing newer than the saved plan, so its forecast cannot be judged yet.',
    model.dataEnd > saved.dataEnd + saved.horizon * step &&
      "The data runs past the saved plan's horizon. Its forecast is judged up to there.",
  ].filter((note) => note !== false);
}

/** A plan may hold a pack's KPI under its column's header. That is the same resource, unless its unit differs. */
function savedResources(network: PreparedNetwork, { resources }: SavedPlan): SavedPlan['resources'] {
  const match = memoised((name: string) => matchKpi(network, name));
  const keys = new Set(resources.map(({ element, kpi }) => `${element}\n${kpi}`));
  return resources.flatMap((resource) => {
    const found = match(resource.kpi);
    if (!found || found.id === resource.kpi) return resource;
    if (keys.has(`${resource.element}\n${found.id}`)) return [];
    return found.factor === 1 ? { ...resource, kpi: found.id } : resource;
  });
}

/** Ranks the network again, and holds that against a saved plan. */
export async function reviewPlan(
  { network, request: asked }: RankingInput,
  saved: SavedPlan,
  typed: StudyPart,
  context: JobContext,
): Promise<Review> {
  // Of the elements that the plan was narrowed to, some may since have gone.
  const gone = typed.elements ? [] : unknownTargets(network.elements, asked.elements ?? []);
  const request = { ...asked, elements: asked.elements?.filter((name) => !gone.includes(name)) };
  checkComparable(network, saved, request);
  const ranking = await rankCapacity(network, request, context);

  const chosen =
    typed.elements && new Set(selectElements(network.elements, typed.elements).map(({ name }) => name));
  const resources = savedResources(network, saved).filter(
    ({ element, kpi }) => (chosen?.has(element) ?? true) && (!typed.kpis || request.kpis!.includes(kpi)),
  );
  const kept = new Map<string, KeptForecasts>();
  for (const { element, kpi, forecast } of resources)
    if (forecast) kept.set(element, (kept.get(element) ?? new Map()).set(kpi, forecast));
  const outcomes = new Map<string, Map<string, Outcome>>();
  const batches = inBatches(
    ranking.elements,
    (elements, task) =>
      context.pool.run(
        'judgeForecasts',
        {
          elements,
          order: orderOf(ranking),
          since: saved.dataEnd,
          kept: elements.map(({ name }) => kept.get(name)),
        },
        task,
      ),
    context,
    'Judging the saved forecasts',
  );
  for await (const batch of batches) for (const [element, own] of batch) outcomes.set(element, own);
  return reviewOf({ ...saved, resources }, ranking, outcomes, notesOn(network, saved));
}
