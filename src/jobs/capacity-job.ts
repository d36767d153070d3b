import type { Kpi } from '../capacity/compile.ts';
import type { ElementDetail, ElementPlan, PlanOrder } from '../capacity/element-plan.ts';
import { forecastBasis, idleAdjustmentNotes } from '../capacity/kpi-knowledge.ts';
import { hasLimit } from '../capacity/limits.ts';
import type { NetworkPlan } from '../capacity/network-plan.ts';
import { planOptions, type PlanRequest } from '../capacity/plan-options.ts';
import type { PreparedNetwork } from '../capacity/prepare-network.ts';
import { rankResources, type Resource } from '../capacity/resource.ts';
import { HeadroomError } from '../common/errors.ts';
import { counted, listed } from '../common/text.ts';
import { inBatches } from './batches.ts';
import type { JobContext } from './job.ts';

interface CapacityRequest extends PlanRequest {
  /** The ids of the KPIs to judge. Default: all that have a limit. */
  kpis?: readonly string[];
  /** Called with each batch of results as it comes, unranked. */
  onResources?: (resources: Resource[]) => void;
}

function limitedKpis({ model, elements, notes }: PreparedNetwork, ids: readonly string[] | undefined): Kpi[] {
  const chosen = model.kpis.filter((kpi) => !ids || ids.includes(kpi.id));
  const limited = chosen.filter((kpi) => elements.some(({ limits }) => hasLimit(kpi, limits)));
  if (limited.length > 0) return limited;
  throw new HeadroomError(
    'input',
    ['No KPI that this data gives has a limit, so there is nothing to rank.', ...notes.slice(0, 3)].join(' '),
    'no-limit',
  );
}

function unlimitedNotes({ elements }: PreparedNetwork, kpis: readonly Kpi[]): string[] {
  const names = elements
    .filter(({ limits }) => !kpis.some((kpi) => hasLimit(kpi, limits)))
    .map(({ name }) => name);
  return names.length > 0
    ? [`Not ranked, with no limit: ${counted(names.length, 'element')} (${listed(names, 3)}).`]
    : [];
}

/** Forecasts every resource of a network, and ranks them by urgency. */
export async function planCapacity(
  network: PreparedNetwork,
  request: CapacityRequest,
  context: JobContext,
): Promise<NetworkPlan> {
  const { model } = network;
  const options = planOptions(request, model.step);
  const kpis = limitedKpis(network, request.kpis);
  const order: PlanOrder = { model, options, kpis: kpis.map(({ id }) => id) };
  const plans: ElementPlan[] = [];
  const batches = inBatches(
    network.elements,
    (elements, task) => context.pool.run('planElements', { elements, order }, task),
    context,
    'Forecasting',
  );
  for await (const batch of batches) {
    plans.push(...batch);
    request.onResources?.(batch.flatMap(({ resources }) => resources));
  }

  const resources = rankResources(plans.flatMap((plan) => plan.resources));
  const skipped = plans.flatMap((plan) => plan.skipped);
  if (resources.length === 0) {
    const cause =
      skipped.length > 0
        ? ` ${skipped[0].element}, ${skipped[0].kpi}: ${skipped[0].reason}`
        : ' Give a KPI a limit.';
    throw new HeadroomError('input', `No series could be forecast.${cause}`);
  }
  const forecast = new Set(
    kpis.filter(({ warnsAbout }) => !warnsAbout).flatMap((kpi) => forecastBasis(kpi, model.kpis)),
  );
  return {
    ...order,
    resources,
    skipped,
    saturation: new Map(
      plans.flatMap(({ element, saturation }) => (saturation ? [[element, saturation]] : [])),
    ),
    notes: [
      ...network.notes,
      ...unlimitedNotes(network, kpis),
      ...idleAdjustmentNotes(options.knowledge, [...forecast], model.kpis),
    ],
  };
}

/** The series behind one element's rows. The ranking keeps none, so they are made when a chart is wanted. */
export function detailOf(
  { elements }: PreparedNetwork,
  { model, options, kpis }: PlanOrder,
  name: string,
  { pool, signal }: JobContext,
): Promise<ElementDetail> {
  const element = elements.find((each) => each.name === name)!;
  return pool.run('detailElement', { element, order: { model, options, kpis } }, { signal });
}

const CHARTED_ELEMENTS = 4;

/** The details of the few most urgent elements, for the sheets' charts. */
export function leadingDetails(
  network: PreparedNetwork,
  plan: NetworkPlan,
  context: JobContext,
): Promise<ElementDetail[]> {
  const names = [...new Set(plan.resources.map(({ element }) => element))].slice(0, CHARTED_ELEMENTS);
  return Promise.all(names.map((name) => detailOf(network, plan, name, context)));
}
