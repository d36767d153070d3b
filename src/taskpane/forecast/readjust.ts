import { adjustedForecast, type AdjustedForecast } from '../../forecast/adjusted.ts';
import { assumptionLookup, NO_ASSUMPTIONS } from '../../forecast/assumptions.ts';
import { adjustmentsOf } from '../../forecast/element/kpi-assumptions.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { limitOf, type LimitRule } from '../../kpi/limits.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { adjustmentRuleOf, type AdjustmentRow } from '../../settings/assumption-tables.ts';

/** A fit under other adjustments than those of its run. `typed` are limits that are not stored yet. */
export function readjusted(
  result: SeriesForecast,
  { model, elements }: PreparedNetwork,
  rows: readonly AdjustmentRow[],
  typed: readonly LimitRule[] = [],
): AdjustedForecast {
  const element = elements.find(({ name }) => name === result.element)!;
  const kpi = model.kpis.find(({ id }) => id === result.kpi);
  if (!kpi) return adjustedForecast(result, {});
  const { adjustments } = assumptionLookup(elements, {
    ...NO_ASSUMPTIONS,
    adjustments: rows.map(adjustmentRuleOf),
  })(element);
  return adjustedForecast(
    result,
    adjustmentsOf(adjustments, kpi, model.kpis),
    limitOf(kpi, [...element.limits, ...typed]),
  );
}
