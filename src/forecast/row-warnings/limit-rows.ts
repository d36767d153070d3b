// Limits and thresholds that do less than was meant, or the opposite.
import { formatNumber, listed } from '../../common/text.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { hasLimit, limitAt, limitOf, thresholdLevel, type LimitRule } from '../../kpi/limits.ts';
import { formatDate } from '../../series/time.ts';
import { orderedKpis } from '../element/order.ts';
import { forecastSpan, withScope, type Run } from './run.ts';

/** A threshold for every KPI yields to a KPI's own, even to an earlier one, and is not for a floor. */
function thresholdProblem(rule: LimitRule, kpis: readonly Kpi[], all: readonly LimitRule[]): string[] {
  const rules = all.filter(({ target }) => !target || target === rule.target);
  const missed = kpis.filter((kpi) => limitOf(kpi, rules).threshold !== rule.threshold);
  const earlier = rules.slice(0, rules.indexOf(rule)).filter(({ threshold }) => threshold !== undefined);
  const named = missed.filter(
    ({ id }) => missed.length === kpis.length || earlier.some(({ kpi }) => kpi === id),
  );
  const isOverruled = rules.findLast(({ kpi, threshold }) => !kpi && threshold !== undefined) !== rule;
  if (named.length === 0 || isOverruled) return [];
  return [
    `${withScope(`Threshold ${formatNumber(rule.threshold!)}%`, rule)} does not hold for ${listed(named.map(({ id }) => id))}. Give it with the KPI's name where that has a threshold of its own, or lower is worse.`,
  ];
}

function limitProblem(rule: LimitRule, kpi: Kpi, run: Run): string | undefined {
  const { limit: value = NaN, from } = rule;
  if (kpi.unit === '%' && kpi.limit === 100 && value <= 1)
    return `means ${formatNumber(value)}%. Write a percentage, such as 80.`;
  if (from === undefined) return undefined;
  const { end } = forecastSpan(run, [kpi]);
  if (from >= end)
    return `changes nothing: it starts after the horizon, which ends on ${formatDate(end - 1)}.`;
  const limit = limitOf(
    kpi,
    run.network.limits.filter(({ target }) => !target || target === rule.target),
  );
  const [before, after] = [limitAt(limit, from - 1), value].map((each) => thresholdLevel(each, limit));
  return (limit.direction === 'above' ? after < before : after > before)
    ? `makes the line stricter from ${formatDate(from)}: it moves from ${formatNumber(before)} to ${formatNumber(after)}.`
    : undefined;
}

export function limitWarnings(run: Run): string[] {
  const { limits } = run.network;
  if (!run.order.isAgainstLimits) return [];
  const kpis = orderedKpis(run.order).filter((kpi) => hasLimit(kpi, limits) && !kpi.isTrigger);
  return limits.flatMap((rule) => {
    if (!rule.kpi) return rule.threshold === undefined ? [] : thresholdProblem(rule, kpis, limits);
    const kpi = kpis.find(({ id }) => id === rule.kpi);
    const problem = kpi && rule.limit !== undefined && limitProblem(rule, kpi, run);
    return problem ? `${withScope(`Limit ${formatNumber(rule.limit!)}`, rule)} ${problem}` : [];
  });
}
