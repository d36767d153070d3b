import { adjustedForecast, type AdjustedForecast } from '../../forecast/adjusted.ts';
import type { Adjustments } from '../../forecast/adjustments.ts';
import { assumptionLookup, NO_ASSUMPTIONS } from '../../forecast/assumptions.ts';
import { adjustmentsOf } from '../../forecast/element/kpi-assumptions.ts';
import { resolveAssumptions } from '../../forecast/resolve-assumptions.ts';
import type { SeriesForecast } from '../../forecast/result.ts';
import { limitOf, type LimitRule } from '../../kpi/limits.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { adjustmentRuleOf, type AdjustmentRow } from '../../study/tables/assumption-tables.ts';

/** What the rows make of one series. Nothing, if the network lacks it. */
export function adjustmentsIn(
  rows: readonly AdjustmentRow[],
  network: PreparedNetwork,
  series: Pick<SeriesForecast, 'element' | 'kpi'>,
): Adjustments {
  const { model, elements } = network;
  const element = elements.find(({ name }) => name === series.element);
  const kpi = model.kpis.find(({ id }) => id === series.kpi);
  if (!element || !kpi) return {};
  const rulesOf = assumptionLookup(
    elements,
    resolveAssumptions(network, { ...NO_ASSUMPTIONS, adjustments: rows.map(adjustmentRuleOf) }),
  );
  return adjustmentsOf(rulesOf(element).adjustments, kpi, model.kpis);
}

/** A fit under other adjustments than those of its run. `typed` are limits that are not stored yet. */
export function readjusted(
  result: SeriesForecast,
  network: PreparedNetwork,
  rows: readonly AdjustmentRow[],
  typed: readonly LimitRule[] = [],
): AdjustedForecast {
  const { limits } = network.elements.find(({ name }) => name === result.element)!;
  const kpi = network.model.kpis.find(({ id }) => id === result.kpi);
  return adjustedForecast(
    result,
    adjustmentsIn(rows, network, result),
    kpi && limitOf(kpi, [...limits, ...typed]),
  );
}
