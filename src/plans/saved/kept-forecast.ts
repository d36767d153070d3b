import type { Assessment } from '../../capacity/assess.ts';
import { measurableBands } from '../../capacity/element-ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import type { Kpi } from '../../kpi/compile.ts';
import { shiftGrid, type Grid } from '../../series/time.ts';
import { curveOf, reachesOf, type Curve, type Reaches } from './curve.ts';

/** Enough of a forecast to judge it once the days have come. Plain data. */
export interface KeptForecast {
  /** Starts at the first step that was forecast. */
  grid: Grid;
  point: Curve;
  reaches: Reaches;
  /** Without the planner's adjustments; absent if there were none. */
  unadjusted?: Curve;
}

/** One element's, by KPI id. */
export type KeptForecasts = Map<string, KeptForecast>;

function keep(kpi: Kpi, { forecaster }: Assessment): KeptForecast | undefined {
  const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn());
  const bands = measurableBands(kpi, outlook);
  if (!Object.values(bands).every((values: Float64Array) => values.every(Number.isFinite))) return undefined;
  const period = outlook.grid.step.unit === 'day' && outlook.grid.step.count === 1 ? 7 : 1;
  const point = curveOf(bands.point, period);
  const plain = outlook.adjustedBy.length > 0 ? forecaster.outlook(kpi, () => ({})) : undefined;
  return {
    grid: shiftGrid(outlook.grid, outlook.history.length),
    point,
    reaches: reachesOf(bands, point),
    unadjusted: plain && curveOf(measurableBands(kpi, plain).point, period),
  };
}

/** `resources` are the element's. A trigger has only its dates kept: the KPIs that it is made of can be judged. */
export function keepForecasts(assessment: Assessment, resources: readonly Resource[]): KeptForecasts {
  const kept: KeptForecasts = new Map();
  for (const kpi of assessment.model.kpis) {
    const isForecast = resources.some((resource) => resource.kpi === kpi.id && resource.method);
    const forecast = isForecast && !kpi.isTrigger && keep(kpi, assessment);
    if (forecast) kept.set(kpi.id, forecast);
  }
  return kept;
}
