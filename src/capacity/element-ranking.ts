import { forecasterFor } from '../forecast/element/forecaster.ts';
import { networkOfOne, refusal } from '../forecast/element/lone-series.ts';
import type { ElementInput } from '../forecast/element/order.ts';
import type { Outlook } from '../forecast/element/outlook.ts';
import type { Bands } from '../forecast/result.ts';
import { keepInRange } from '../forecast/value-range.ts';
import { valuesOn } from '../kpi/inputs.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { levelsOver, limitAt, limitOf, thresholdLevel, type LimitRule } from '../kpi/limits.ts';
import { labelOf } from '../kpi/pack.ts';
import { partsOf } from '../kpi/parts.ts';
import { reusingScratch } from '../numeric/scratch.ts';
import type { Series, Skipped } from '../series/dataset.ts';
import { forOneSeries, orSkip } from '../series/skip.ts';
import type { Grid } from '../series/time.ts';
import { assess, type Assessment } from './assess.ts';
import { rankingOrder, type CapacityRequest, type RankingOrder } from './options.ts';
import { rankResources, type Resource } from './resource.ts';
import { describeSaturation, fitLoadLine, type LoadLine } from './saturation.ts';
import { dependsOnStep, smallestStep } from './smallest-step.ts';

/** What the ranking keeps of one element: no series, so that a whole network fits in little memory. */
export interface ElementRanking {
  element: string;
  /** The most urgent first. */
  resources: Resource[];
  skipped: Skipped[];
  /** A sentence on which plane saturates first. */
  saturation?: string;
}

/** A KPI's history and adjusted forecast. `limits` and `thresholds` run through both, and are NaN where none holds. */
export interface Projection {
  kpi: string;
  label: string;
  unit?: string;
  grid: Grid;
  history: Float64Array;
  bands: Bands;
  limits: Float64Array;
  thresholds: Float64Array;
  /** The other scenarios' forecasts. */
  scenarios: { name: string; point: Float64Array }[];
}

/** What one element's charts need. */
export interface ElementDetail extends ElementRanking {
  /** Of each forecast resource, the most urgent first; then of the fill factor's parts. */
  projections: Projection[];
  /** The ids of the fill factor and then of its parts. Empty if it is not ranked. */
  fills: string[];
  loadLines: LoadLine[];
}

function thresholdToday(kpi: Kpi, { element, model }: Assessment): number {
  const limit = limitOf(kpi, element.limits);
  return thresholdLevel(limitAt(limit, model.dataEnd - 1), limit);
}

function loadLinesOf(fillKpi: Kpi, assessment: Assessment): LoadLine[] {
  const { model, forecaster } = assessment;
  return model.kpis.flatMap((kpi) => {
    const { plane } = kpi;
    const threshold = thresholdToday(kpi, assessment);
    if (!plane || Number.isNaN(threshold)) return [];
    const line = orSkip(() => {
      const { grid, values: fills } = forecaster.history(fillKpi);
      const loads = valuesOn(forecaster.history(kpi), grid, fills.length);
      const known = (values: Float64Array): number[] =>
        [...values].filter((_, i) => !Number.isNaN(fills[i] + loads[i]));
      return fitLoadLine({ label: labelOf(kpi), plane, threshold, fill: known(fills), load: known(loads) });
    });
    return line ?? [];
  });
}

function rankWith(
  assessment: Assessment,
  ids: readonly string[],
): ElementRanking & { loadLines: LoadLine[] } {
  const { model, element } = assessment;
  const skipped: Skipped[] = [];
  const chosen = model.kpis.filter(({ id }) => ids.includes(id));
  const ranked = rankResources(
    chosen.flatMap(
      (kpi) =>
        forOneSeries({ element: element.name, kpi: kpi.id }, skipped, () => assess(kpi, assessment)) ?? [],
    ),
  );
  const sized = chosen.filter(
    (kpi) => dependsOnStep(kpi, model.steps) && ranked.some((resource) => resource.kpi === kpi.id),
  );
  const whole = { element: element.name, kpi: sized[0]?.id ?? ids[0] };
  const step = forOneSeries(whole, skipped, () => smallestStep(sized, assessment));
  const bottleneck = ranked.find(({ atThreshold }) => atThreshold.status !== 'not within the horizon')?.kpi;
  const resources = ranked.map((resource) => ({
    ...resource,
    bottleneck,
    step: sized.some(({ id }) => id === resource.kpi) ? step : undefined,
  }));

  const fill = model.kpis.find(({ id }) => id === model.fill);
  const loadLines = (fill && forOneSeries(whole, skipped, () => loadLinesOf(fill, assessment))) ?? [];
  const saturation = fill && describeSaturation(loadLines, thresholdToday(fill, assessment));
  return { element: element.name, resources, skipped, saturation, loadLines };
}

function assessmentOf(element: ElementInput, order: RankingOrder): Assessment {
  return { model: order.model, element, options: order.options, forecaster: forecasterFor(element, order) };
}

/** Lets `next` ask more of the same fits and futures. They are gone once it returns. */
export function rankElementThen<Result>(
  element: ElementInput,
  order: RankingOrder,
  next: (ranking: ElementRanking, assessment: Assessment) => Result,
): Result {
  return reusingScratch(() => {
    const assessment = assessmentOf(element, order);
    const { resources, skipped, saturation } = rankWith(assessment, order.kpis);
    return next({ element: element.name, resources, skipped, saturation }, assessment);
  });
}

export function rankElement(element: ElementInput, order: RankingOrder): ElementRanking {
  return rankElementThen(element, order, (ranking) => ranking);
}

/** Demand is judged past the KPI's ceiling, but what is drawn or scored is what could be measured. */
export function measurableBands({ meaning: { max, isMaxGuessed } }: Kpi, { history, bands }: Outlook): Bands {
  const range = {
    min: -Infinity,
    max: isMaxGuessed || history.some((value) => value > max) ? Infinity : max,
  };
  const measurable = (values: Float64Array): Float64Array => keepInRange(values.slice(), range);
  const { point, lo80, hi80, lo95, hi95 } = bands();
  return {
    point: measurable(point),
    lo80: measurable(lo80),
    hi80: measurable(hi80),
    lo95: measurable(lo95),
    hi95: measurable(hi95),
  };
}

function projectionOf(kpi: Kpi, { element, options, forecaster }: Assessment): Projection {
  const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn());
  const { grid, history, paths } = outlook;
  const limit = limitOf(kpi, element.limits);
  const length = history.length + paths.length;
  return {
    kpi: kpi.id,
    label: labelOf(kpi),
    unit: kpi.unit,
    grid,
    history,
    bands: measurableBands(kpi, outlook),
    limits: levelsOver(limit, 'limit', grid, length),
    thresholds: levelsOver(limit, 'threshold', grid, length),
    scenarios: options.scenarios
      .filter((name) => name !== options.scenario)
      .map((name) => ({
        name,
        point: measurableBands(kpi, forecaster.outlook(kpi, forecaster.adjustmentsIn(name))).point,
      })),
  };
}

/** Ranks one element again, and keeps its series. Seeds are fixed, so the dates are those of the ranking. */
export function detailElement(element: ElementInput, order: RankingOrder): ElementDetail {
  const assessment = assessmentOf(element, order);
  const ranking = rankWith(assessment, order.kpis);
  const ids = ranking.resources.filter(({ method }) => method).map(({ kpi }) => kpi);
  const fill = order.model.kpis.find(({ id }) => id === order.model.fill && ids.includes(id));
  const fills = fill ? [fill, ...partsOf(fill, order.model.kpis)].map(({ id }) => id) : [];
  const charted = new Set([...ids, ...fills]);
  const kpis = [...charted].flatMap((id) => order.model.kpis.find((kpi) => kpi.id === id) ?? []);
  return {
    ...ranking,
    fills,
    projections: kpis.flatMap((kpi) => orSkip(() => projectionOf(kpi, assessment)) ?? []),
  };
}

/** One series against one limit, as the library and the cell functions ask. */
export function rankAlone(series: Series, limit: LimitRule, request: CapacityRequest): Resource {
  const { model, element } = networkOfOne(series, limit);
  const { resources, skipped } = rankElement(element, rankingOrder(model, [series.kpi], request));
  if (resources.length === 0) throw refusal(skipped[0]);
  return resources[0];
}
