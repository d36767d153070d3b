import type { Assessment } from '../../capacity/assess.ts';
import { measurableBands } from '../../capacity/element-ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { valuesFromParts } from '../../forecast/element/combined-outlook.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { partsOf } from '../../kpi/parts.ts';
import { shiftGrid, type Grid } from '../../series/time.ts';
import { curveOf, reachesOf, type Curve, type Reaches } from './curve.ts';

/** Enough of a forecast to judge it once the days have come. Plain data. */
export interface KeptForecast {
  /** Starts at the first step that was forecast. */
  grid: Grid;
  point: Curve;
  /** Absent for a trigger, whose bounds would take longer than its ranking. */
  reaches?: Reaches;
  /** Without the planner's adjustments; absent if there were none. */
  unadjusted?: Curve;
}

/** One element's, by KPI id. */
export type KeptForecasts = Map<string, KeptForecast>;

function isWhole(values: Float64Array): boolean {
  return values.every(Number.isFinite);
}

/** The formula on its parts' forecasts. */
function pointOf(kpi: Kpi, assessment: Assessment): Float64Array {
  const { forecaster, model, element } = assessment;
  const { grid, history, paths, bands } = forecaster.outlook(kpi, forecaster.adjustmentsIn());
  if (!kpi.fromParts) return bands().point;
  const parts = partsOf(kpi, model.kpis);
  return valuesFromParts(kpi, element.limits, shiftGrid(grid, history.length), paths.length, (id) =>
    pointOf(
      parts.find((part) => part.id === id)!,
      assessment,
    ),
  );
}

function keep(kpi: Kpi, assessment: Assessment): KeptForecast | undefined {
  const { forecaster } = assessment;
  const outlook = forecaster.outlook(kpi, forecaster.adjustmentsIn());
  const grid = shiftGrid(outlook.grid, outlook.history.length);
  const period = grid.step.unit === 'day' && grid.step.count === 1 ? 7 : 1;
  const curveOfWhole = (values: Float64Array): Curve | undefined =>
    isWhole(values) ? curveOf(values, period) : undefined;
  const bands = kpi.isTrigger ? undefined : measurableBands(kpi, outlook);
  const point = curveOfWhole(bands?.point ?? pointOf(kpi, assessment));
  if (!point || !bands || !Object.values(bands).every(isWhole)) return point && { grid, point };
  const plain = outlook.adjustedBy.length > 0 ? forecaster.outlook(kpi, () => ({})) : undefined;
  const unadjusted = plain && curveOfWhole(measurableBands(kpi, plain).point);
  return { grid, point, reaches: reachesOf(bands, point), unadjusted };
}

/** `resources` are the element's. */
export function keepForecasts(assessment: Assessment, resources: readonly Resource[]): KeptForecasts {
  const kept: KeptForecasts = new Map();
  for (const kpi of assessment.model.kpis) {
    const isForecast = resources.some((resource) => resource.kpi === kpi.id && resource.method);
    const forecast = isForecast && keep(kpi, assessment);
    if (forecast) kept.set(kpi.id, forecast);
  }
  return kept;
}
