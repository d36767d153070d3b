import type { ElementDetail, ElementRanking } from '../capacity/element-ranking.ts';
import { scaleWarnings } from '../capacity/limit-scale.ts';
import { rankingOrder, type CapacityRequest, type RankingOrder } from '../capacity/options.ts';
import { askForTypes, type Ranking } from '../capacity/ranking.ts';
import { rankResources, type Resource } from '../capacity/resource.ts';
import { dependsOnStep } from '../capacity/smallest-step.ts';
import { HeadroomError } from '../common/errors.ts';
import { counted, listed, warning } from '../common/text.ts';
import type { ElementInput } from '../forecast/element/order.ts';
import { isOfLevel } from '../kpi/inputs.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { hasLimit } from '../kpi/limits.ts';
import { kpiIdOf } from '../kpi/match-kpi.ts';
import type { PreparedElement, PreparedNetwork } from '../kpi/prepare-network.ts';
import { isSetByStep } from '../kpi/steps.ts';
import { describeSkipped } from '../series/skip.ts';
import type { JobContext, TaskOptions } from './job.ts';
import { learnNetwork, overElements, type PipelineChoices } from './pipeline.ts';
import type { Summarised } from './tasks/each-element.ts';

export interface RankingRequest extends CapacityRequest, PipelineChoices {
  /** The KPIs to judge, by any of their names. Default: all that have a limit. */
  kpis?: readonly string[];
  /** Called with each batch of results as it comes, unranked. */
  onResources?: (resources: Resource[]) => void;
}

function askedKpis(network: PreparedNetwork, names: readonly string[] | undefined): Kpi[] {
  const ids = names?.map((name) => kpiIdOf(network, name));
  return network.model.kpis.filter(({ id }) => !ids || ids.includes(id));
}

/** Throws if there is none. */
export function limitedKpis(network: PreparedNetwork, names: readonly string[] | undefined): Kpi[] {
  const { elements, notes } = network;
  const chosen = askedKpis(network, names);
  const limited = chosen.filter((kpi) => elements.some(({ limits }) => hasLimit(kpi, limits)));
  if (limited.length > 0) return limited;
  throw new HeadroomError(
    'input',
    ['No KPI that this data gives has a limit, so there is nothing to rank.', ...notes.slice(0, 3)].join(' '),
    'no-limit',
  );
}

function unlimitedNotes(elements: readonly PreparedElement[], kpis: readonly Kpi[]): string[] {
  const names = elements
    .filter((element) => {
      const own = kpis.filter((kpi) => isOfLevel(kpi, element));
      return own.length > 0 && !own.some((kpi) => hasLimit(kpi, element.limits));
    })
    .map(({ name }) => name);
  return names.length > 0
    ? [`Not ranked, with no limit: ${counted(names.length, 'element')} (${listed(names, 3)}).`]
    : [];
}

function untypedOf(
  elements: readonly PreparedElement[],
  network: PreparedNetwork,
  { kpis }: RankingRequest,
): string[] {
  const { steps, kpis: all } = network.model;
  if (!askedKpis(network, kpis).some((kpi) => dependsOnStep(kpi, steps))) return [];
  const sized = all.filter(({ id }) => isSetByStep(steps, id));
  return elements
    .filter((element) => sized.length === 0 || sized.some((kpi) => isOfLevel(kpi, element)))
    .filter(({ limits }) => !sized.some((kpi) => hasLimit(kpi, limits)))
    .map(({ name }) => name);
}

type BatchRanker = (
  elements: ElementInput[],
  order: RankingOrder,
  task: TaskOptions,
) => Promise<Summarised<ElementRanking>>;

/** Forecasts every resource of a network, and ranks them by urgency. A job that asks more of each fit gives `rankBatch`. */
export async function rankCapacity(
  network: PreparedNetwork,
  request: RankingRequest,
  context: JobContext,
  rankBatch: BatchRanker = (elements, order, task) =>
    context.pool.run('rankElements', { elements, order }, task),
): Promise<Ranking> {
  const { model } = network;
  const kpis = limitedKpis(network, request.kpis);
  const order = rankingOrder(
    model,
    kpis.map(({ id }) => id),
    request,
  );
  const { chosen, notes } = await learnNetwork(network, order, request, context);
  const rankings: ElementRanking[] = [];
  const batches = overElements(
    chosen,
    (elements, task) => rankBatch(elements, order, task),
    context,
    'Forecasting',
  );
  for await (const batch of batches) {
    rankings.push(...batch);
    request.onResources?.(batch.flatMap(({ resources }) => resources));
  }

  const resources = rankResources(rankings.flatMap((ranking) => ranking.resources));
  const skipped = rankings.flatMap((ranking) => ranking.skipped);
  if (resources.length === 0) {
    const cause = skipped.length > 0 ? ` ${describeSkipped(skipped[0])}` : ' Give a KPI a limit.';
    const bug = skipped.find((each) => each.bug)?.bug;
    throw new HeadroomError(
      bug ? 'bug' : 'input',
      `No series could be forecast.${cause}${bug ? `\n${bug}` : ''}`,
    );
  }
  const untyped = untypedOf(chosen, network, request);
  return {
    ...order,
    untyped,
    elements: chosen,
    resources,
    skipped,
    saturation: new Map(
      rankings.flatMap(({ element, saturation }) => (saturation ? [[element, saturation]] : [])),
    ),
    notes: [
      ...network.notes,
      ...notes,
      ...unlimitedNotes(chosen, kpis),
      ...scaleWarnings(resources),
      ...(untyped.length > 0 ? [warning(`Capacity is not judged for ${askForTypes(untyped)}`)] : []),
    ],
  };
}

/** What a worker needs of a ranking. */
export function orderOf({
  model,
  kpis,
  fit,
  horizonStep,
  period,
  scenario,
  isAgainstLimits,
  options,
}: Ranking): RankingOrder {
  return { model, kpis, fit, horizonStep, period, scenario, isAgainstLimits, options };
}

/** The series behind one element's rows. The ranking keeps none, so they are made when a chart is wanted. */
export function detailOf(
  ranking: Ranking,
  name: string,
  { pool, signal }: JobContext,
): Promise<ElementDetail> {
  const element = ranking.elements.find((each) => each.name === name)!;
  return pool.run('detailElement', { element, order: orderOf(ranking) }, { signal });
}

const CHARTED_ELEMENTS = 4;

/** The details of the few most urgent elements, for the sheets' charts. */
export function leadingDetails(ranking: Ranking, context: JobContext): Promise<ElementDetail[]> {
  const names = [...new Set(ranking.resources.map(({ element }) => element))].slice(0, CHARTED_ELEMENTS);
  return Promise.all(names.map((name) => detailOf(ranking, name, context)));
}
