import { memoised } from '../common/memoised.ts';
import { converted, matchKpi } from '../kpi/match-kpi.ts';
import type { PreparedNetwork } from '../kpi/prepare-network.ts';
import { withTargetName } from '../network/targets.ts';
import type { Adjustments } from './adjustments.ts';
import type { Assumptions, Scope } from './assumptions.ts';

/** With the amounts of its offsets in another unit. */
export function inOtherUnit(adjustments: Adjustments, factor: number): Adjustments {
  const offsets = adjustments.offsets?.map((offset) =>
    offset.relative ? offset : { ...offset, amount: converted(offset.amount, factor) },
  );
  return { ...adjustments, offsets };
}

/** The rows with one spelling for each element, parent and KPI, and with amounts in the unit of the KPI so named. */
export function resolveAssumptions(network: PreparedNetwork, assumptions: Assumptions): Assumptions {
  const match = memoised((name: string | undefined) => (name ? matchKpi(network, name) : undefined));
  const resolved = <Rule extends Scope>(rule: Rule): Rule => ({
    ...withTargetName(network.elements, rule),
    kpi: match(rule.kpi)?.id ?? rule.kpi,
  });
  return {
    adjustments: assumptions.adjustments.map((rule) => ({
      ...resolved(rule),
      adjustments: inOtherUnit(rule.adjustments, match(rule.kpi)?.factor ?? 1),
    })),
    events: assumptions.events.map(resolved),
    shiftDecisions: assumptions.shiftDecisions.map(resolved),
    growthTargets: assumptions.growthTargets.map(resolved),
    historyStarts: assumptions.historyStarts.map(resolved),
    holidays: assumptions.holidays.map(resolved),
  };
}
