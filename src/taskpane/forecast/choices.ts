import * as z from 'zod/mini';
import { findMethod, METHODS } from '../../forecast/methods.ts';
import { defaultHorizon, parseOrder, parseSeasons } from '../../forecast/request-text.ts';
import type { ForecastRequest } from '../../forecast/request.ts';
import type { Method } from '../../models/method.ts';
import type { Dataset } from '../../series/dataset.ts';
import type { Selection } from '../../series/select.ts';
import type { Section } from '../../workbook/settings-document.ts';

const tuningSchema = z.object({
  order: z.optional(z.string()),
  settings: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
});

const schema = z.object({
  /** Empty for all; absent for the first. */
  elements: z.optional(z.array(z.string())),
  kpis: z.array(z.object({ name: z.string(), method: z.string() })),
  horizon: z.optional(z.int().check(z.positive())),
  showsRealValues: z.boolean(),
  holdout: z.optional(z.int().check(z.positive())),
  /** As typed; empty to detect it. */
  season: z.string(),
  outliers: z.object({
    filter: z.enum(['robust', 'window', 'off']),
    window: z.optional(z.number()),
    sigmas: z.optional(z.number()),
  }),
  /** By method id. */
  tunings: z.record(z.string(), tuningSchema),
});

export type ForecastChoices = z.infer<typeof schema>;
export type Tuning = z.infer<typeof tuningSchema>;

export const FORECAST_SECTION: Section<ForecastChoices> = {
  key: 'forecast',
  schema,
  defaults: { kpis: [], showsRealValues: false, season: '', outliers: { filter: 'robust' }, tunings: {} },
};

/** The saved choices that this data still has; else its first element and KPI. */
export function selectionOf({ elements, kpis }: ForecastChoices, dataset: Dataset): Required<Selection> {
  const knownElements =
    elements?.filter((name) => dataset.elements.some((element) => element.name === name)) ?? [];
  const knownKpis = kpis.map(({ name }) => name).filter((name) => dataset.kpis.includes(name));
  return {
    elements: knownElements.length > 0 || elements?.length === 0 ? knownElements : [dataset.elements[0].name],
    kpis: knownKpis.length > 0 ? knownKpis : dataset.kpis.slice(0, 1),
  };
}

export function methodOfKpi({ kpis }: ForecastChoices, kpi: string): Method {
  const id = kpis.find(({ name }) => name === kpi)?.method;
  return METHODS.find((method) => method.id === id) ?? METHODS[0];
}

/** As long as the forecast, but leaving most of the history to fit. */
export function defaultHoldout(horizon: number, dataset: Dataset): number {
  return Math.max(1, Math.min(horizon, Math.floor(dataset.length / 4)));
}

export function requestOf(choices: ForecastChoices, methodId: string, dataset: Dataset): ForecastRequest {
  const tuning = choices.tunings[findMethod(methodId).id];
  const horizon = choices.horizon ?? defaultHorizon(dataset.grid.step);
  return {
    method: methodId,
    horizon,
    holdout: choices.showsRealValues ? (choices.holdout ?? defaultHoldout(horizon, dataset)) : undefined,
    seasons: choices.season ? parseSeasons(choices.season) : undefined,
    order: tuning?.order ? parseOrder(tuning.order) : undefined,
    settings: tuning?.settings,
    outliers: choices.outliers,
  };
}
