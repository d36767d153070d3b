import { warning } from '../../common/text.ts';
import type { PreparedNetwork } from '../../kpi/prepare-network.ts';
import { unknownTargets } from '../../network/targets.ts';
import { isBaseScenario, isSameScenario, type Assumptions } from '../assumptions.ts';
import { fittedKpis, orderedKpis, type ForecastOrder } from '../element/order.ts';
import { absurdGrowthWarnings } from './absurd-growth.ts';
import { offsetWarnings, outsideWarnings } from './dates.ts';
import { idleKpiWarnings } from './idle-kpis.ts';
import { limitWarnings } from './limit-rows.ts';
import { overruledWarnings } from './overruled.ts';

const CHECKS = [
  absurdGrowthWarnings,
  idleKpiWarnings,
  limitWarnings,
  offsetWarnings,
  outsideWarnings,
  overruledWarnings,
];

/** Tells once of each row that changes nothing, or does something absurd. `assumptions` are resolved. */
export function rowWarnings(
  network: PreparedNetwork,
  order: ForecastOrder,
  assumptions: Assumptions,
): string[] {
  const { isAgainstLimits } = order;
  // A forecast also adjusts a KPI that is made of parts, where a ranking adjusts only those.
  const kpis = [...new Set([...fittedKpis(order), ...(isAgainstLimits ? [] : orderedKpis(order))])];
  if (kpis.length === 0) return [];
  const adjustments = assumptions.adjustments.filter(
    ({ scenario, target }) =>
      (isAgainstLimits || isBaseScenario(scenario) || isSameScenario(scenario, order.scenario)) &&
      unknownTargets(network.elements, [target]).length === 0,
  );
  const run = { network, order, kpis, assumptions: { ...assumptions, adjustments } };
  return [...new Set(CHECKS.flatMap((check) => check(run)))].map(warning);
}
