import { listed } from '../common/text.ts';
import type { Aggregated, Aggregation, AggregationRule, Period } from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Dataset, Series } from '../series/dataset.ts';
import { isDemand, ruleOverTime } from '../series/meaning.ts';
import { HOUR, stepLength } from '../series/time.ts';
import { demandKpis } from './meaning/choose.ts';
import { meaningOf } from './meaning/meanings.ts';
import { isAboutOutage } from './roll-up-rules.ts';

/** `leader` is the KPI that marks this element's busy hour. */
function ownRule(series: Series, period: Period, leader: string | undefined): AggregationRule {
  const meaning = meaningOf(series);
  const worst = meaning.bad === 'below' ? 'min' : 'max';
  if (meaning.kind === 'unknown') return { kind: worst };
  const parts = ruleOverTime(meaning);
  if (parts !== 'mean' || period === 'hour' || !(meaning.bad || isDemand(meaning))) return { kind: parts };
  if (HOUR % stepLength(series.grid.step) !== 0) return { kind: worst };
  // A quiet hour's rate rests on a few users, so its worst is mostly noise.
  if (meaning.kind === 'quality' && leader && !isAboutOutage(series.kpi))
    return { kind: 'busy-hour', kpi: leader };
  return { kind: 'busy-hour', kpi: series.kpi, isLowest: worst === 'min' };
}

function describeRule(rule: AggregationRule, kpi: string): string {
  if (rule.kind !== 'busy-hour') return `the ${rule.kind}`;
  return rule.kpi === kpi
    ? `the ${rule.isLowest ? 'lowest' : 'highest'} hour`
    : `the busy hour of ${rule.kpi}`;
}

function isShare(series: Series): boolean {
  const { unit, max, isMaxGuessed } = meaningOf(series);
  return unit === '%' || (max === 1 && !isMaxGuessed);
}

/** Aggregates over time. With no rule, amounts add, and other KPIs take their worst hour or the busy one. */
export function aggregateKpis(dataset: Dataset, { period, rule }: Aggregation): Aggregated {
  const demand = rule ? [] : demandKpis(dataset);
  const measured = new Set(dataset.series.map(({ element, kpi }) => `${element}\n${kpi}`));
  const kpisByRule = new Map<string, Set<string>>();
  const aggregated = aggregateTime(dataset, period, (series) => {
    if (rule && !(rule.kind === 'sum' && isShare(series))) return rule;
    const leader = demand.find((kpi) => measured.has(`${series.element}\n${kpi}`));
    const own: AggregationRule = rule ? { kind: 'mean' } : ownRule(series, period, leader);
    const text = describeRule(own, series.kpi);
    kpisByRule.set(text, (kpisByRule.get(text) ?? new Set()).add(series.kpi));
    return own;
  });
  const rules = [...kpisByRule].map(([text, kpis]) =>
    rule
      ? `Percentages were averaged, not summed: ${listed([...kpis])}.`
      : `Each ${period} takes ${text} for ${listed([...kpis])}.`,
  );
  return { ...aggregated, rules };
}
