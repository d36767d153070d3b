import * as z from 'zod/mini';
import { stepsInYear } from '../../capacity/options.ts';
import { stepOf, type ForecastOrder } from '../../forecast/element/order.ts';
import { METHODS } from '../../forecast/methods.ts';
import { defaultHorizon } from '../../forecast/request-text.ts';
import { counterColumns } from '../../jobs/counter-tables.ts';
import { isOfLevel } from '../../kpi/inputs.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { hasLimit } from '../../kpi/limits.ts';
import { labelOf } from '../../kpi/pack.ts';
import type { KpiModel, KpiSetup, PreparedNetwork } from '../../kpi/prepare-network.ts';
import type { Method } from '../../models/method.ts';
import { targetNames, type Selection } from '../../network/targets.ts';
import { DAY, describeStep, stepLength, type Step } from '../../series/time.ts';
import { fitOf } from '../../study/requests.ts';
import type { Choices, Study } from '../../study/study.ts';
import type { Section } from '../../workbook/settings-document.ts';
import type { NetworkSource } from '../network/load-network.ts';

export const METHOD_CHOICES = METHODS.map(({ id, name }) => [id, name] as const);

const schema = z.object({
  /** Empty for all; absent for the first. */
  elements: z.optional(z.array(z.string())),
  kpis: z.array(z.object({ name: z.string(), method: z.string() })),
});

export type ForecastChoices = z.infer<typeof schema>;

/** Which forecasts the next run makes. A sheet says which it holds, so choosing others leaves it current. */
export const FORECAST_SECTION: Section<ForecastChoices> = { key: 'forecast', schema, defaults: { kpis: [] } };

/** The data's columns win over a pack's KPIs of the same name. Other columns are left out, so as not to be copied. */
export function forecastSetup(
  { datasets, setup }: Omit<NetworkSource, 'notes'>,
  kpis: readonly string[],
): KpiSetup {
  return { ...setup, columns: kpis.filter((kpi) => counterColumns(datasets).includes(kpi)) };
}

/**
 * What can be forecast, the computed KPIs first. `network` was prepared with every column. One that is a KPI of the
 * pack is offered again only where that gives a finer step.
 */
export function forecastableKpis({ model, unready }: PreparedNetwork): Kpi[] {
  const isColumn = ({ id }: Kpi): boolean => model.columns.includes(id);
  const computed = model.kpis.filter((kpi) => !isColumn(kpi));
  const columns = model.kpis.filter(isColumn).flatMap((column) => {
    const same = computed.find(({ id }) => id === column.sameAs?.id);
    if (!same) return column;
    if (stepLength(model.step) >= DAY) return [];
    return { ...column, name: `${labelOf(same)}, by ${describeStep(model.step)}` };
  });
  return [...computed, ...unready, ...columns];
}

/** The load that has a limit, else anything that has one, else demand. */
function mainKpi({ model, elements }: PreparedNetwork): Kpi {
  const limited = model.kpis.filter(
    (kpi) => !kpi.isTrigger && !kpi.warnsAbout && hasLimit(kpi, elements[0].limits),
  );
  const ofKind = (kpis: Kpi[], kind: string): Kpi | undefined =>
    kpis.find(({ meaning }) => meaning.kind === kind);
  return (
    limited.find(({ fromParts }) => fromParts) ??
    ofKind(limited, 'load') ??
    limited[0] ??
    ofKind(model.kpis, 'load') ??
    ofKind(model.kpis, 'volume') ??
    model.kpis[0]
  );
}

/** The saved choices that this data still has; else its main KPI and the first element at that KPI's level. */
export function selectionOf(
  { elements, kpis }: ForecastChoices,
  network: PreparedNetwork,
): Required<Selection> {
  const names = targetNames(network.elements);
  const ids = forecastableKpis(network).map(({ id }) => id);
  const knownElements = elements?.filter((name) => names.includes(name)) ?? [];
  const chosen = kpis.map(({ name }) => name);
  // A column gives way to the pack's KPI where it is not offered, or where both are chosen.
  const offeredAs = (name: string): string => {
    const same = network.model.kpis.find(({ id }) => id === name)?.sameAs?.id;
    return same !== undefined && (!ids.includes(name) || chosen.includes(same)) ? same : name;
  };
  const knownKpis = [...new Set(chosen.map(offeredAs))].filter((name) => ids.includes(name));
  const inForce = knownKpis.length > 0 ? knownKpis : [mainKpi(network).id];
  const first = network.elements.find((one) => isOfLevel({ id: inForce[0] }, one)) ?? network.elements[0];
  return {
    elements: knownElements.length > 0 || elements?.length === 0 ? knownElements : [first.name],
    kpis: inForce,
  };
}

export function methodOfKpi({ kpis }: ForecastChoices, kpi: string): Method {
  const id = kpis.find(({ name }) => name === kpi)?.method;
  return METHODS.find((method) => method.id === id) ?? METHODS[0];
}

/** Counted in the steps of the first chosen KPI. */
export interface Reach {
  step: Step;
  horizon: number;
  holdout: number;
}

/** By default a year ahead, or a week of hours; and as much held back, but leaving most of the history to fit. */
export function reachOf(choices: Choices, model: KpiModel, kpi: string): Reach {
  const step = stepOf({ id: kpi }, { model });
  const horizon = choices.predictions ?? (stepLength(step) < DAY ? defaultHorizon(step) : stepsInYear(step));
  const historyLength = Math.round((model.dataEnd - model.dataStart) / stepLength(step));
  const usual = Math.max(1, Math.min(horizon, Math.floor(historyLength / 4)));
  const holdout = choices.showsRealValues ? (choices.holdout ?? usual) : 0;
  return { step, horizon, holdout };
}

export function forecastOrderOf(
  study: Study,
  method: Method,
  model: KpiModel,
  kpis: readonly string[],
  reach: Reach,
): ForecastOrder {
  const fit = { ...fitOf(study, method.id), horizon: reach.horizon, holdout: reach.holdout || undefined };
  return { model, kpis, fit, horizonStep: reach.step };
}
