// Rows for a KPI that the run cannot or does not forecast.

import { listed } from '../../common/text.ts';
import { kpiIdOf } from '../../kpi/match-kpi.ts';
import { limitsReadBy } from '../../kpi/parts.ts';
import type { Scope } from '../assumptions.ts';
import { hasAmount, reaches } from '../element/kpi-assumptions.ts';
import { orderedKpis } from '../element/order.ts';
import type { Run } from './run.ts';

/** A forecast is of the KPIs that the planner chose for it, so only a ranking tells of rows for the others. */
export function idleKpiWarnings({ network, order, assumptions, kpis }: Run): string[] {
  const all = order.model.kpis;
  const judged = [...orderedKpis(order), ...kpis].flatMap((kpi) => [kpi, ...limitsReadBy(kpi)]);
  const missesAll = (rule: Scope, isInUnits = false): boolean =>
    !kpis.some((kpi) => reaches(rule, kpi, all, isInUnits));
  const idle: [rows: string, Scope[]][] = [
    ['Adjustments', assumptions.adjustments.filter((rule) => missesAll(rule, hasAmount(rule)))],
    ['Growth targets', assumptions.growthTargets.filter((rule) => missesAll(rule))],
    ['History starts', assumptions.historyStarts.filter((rule) => missesAll(rule))],
    ['Level-shift decisions', assumptions.shiftDecisions.filter((rule) => missesAll(rule))],
    ['Limits', network.limits.filter(({ kpi }) => !judged.some(({ id }) => id === kpi))],
  ];
  const forecast = listed(
    kpis.map(({ id }) => id),
    12,
  );
  return idle.flatMap(([rows, rules]) => {
    const ids = [...new Set(rules.flatMap(({ kpi }) => kpi ?? []))].filter((id) => kpiIdOf(network, id));
    const lacking = ids.filter((id) => network.lacking.includes(id));
    const others = order.isAgainstLimits ? ids.filter((id) => !lacking.includes(id)) : [];
    return [
      lacking.length > 0 && `${rows} of ${listed(lacking)} change nothing: this data does not give that.`,
      others.length > 0 &&
        `${rows} of ${listed(others)} change nothing here. The KPIs that are forecast are: ${forecast}.`,
    ].filter((text) => text !== false);
  });
}
