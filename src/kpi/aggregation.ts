import { listed } from '../common/text.ts';
import { aggregateElements } from '../series/aggregate-elements.ts';
import type {
  Aggregated,
  Aggregation,
  AggregationRule,
  Grouping,
  Period,
} from '../series/aggregate-rules.ts';
import { aggregateTime } from '../series/aggregate.ts';
import type { Dataset, Series } from '../series/dataset.ts';
import { isDemand, ruleOverElements, ruleOverTime, type KpiMeaning } from '../series/meaning.ts';
import { HOUR, stepLength } from '../series/time.ts';
import { demandKpis, rankKpis, typicality } from './meaning/choose.ts';
import { Column } from './meaning/column.ts';
import { meaningOf, meaningsByKpi } from './meaning/meanings.ts';
import { wordsOf } from './meaning/words.ts';

const COMMON_WORDS = new Set([
  'pm',
  'l',
  'n',
  'of',
  'the',
  'avg',
  'average',
  'total',
  'cell',
  'lte',
  'nr',
  'setup',
  'e',
]);

/** A cell that is down has no traffic, so traffic must neither weigh this nor pick its hour. */
function isAboutOutage(kpi: string): boolean {
  return /avail|outage|downtime|disponib|可用|退服/i.test(kpi);
}

function sharedWords(a: string, b: string): number {
  const words = new Set(wordsOf(a));
  return wordsOf(b).filter((word) => words.has(word) && !COMMON_WORDS.has(word)).length;
}

/** What a mean over elements is weighted by: a load by its capacity, a rate by its attempts or else the traffic. */
function weightOf(dataset: Dataset, kpi: string, { kind, bad }: KpiMeaning): string | undefined {
  const own = new Column(kpi, []);
  const link = own.says('uplink') ? 'uplink' : 'downlink';
  if (kind === 'load') {
    const resource = (['prb', 'control'] as const).find((term) => own.says(term));
    return rankKpis(dataset, (column, meaning) =>
      resource && meaning.kind === 'count' && column.says('capacity') && column.says(resource)
        ? typicality(column, link)
        : undefined,
    )[0];
  }
  if (kind !== 'quality' || !bad || isAboutOutage(kpi)) return undefined;
  return rankKpis(dataset, (column, meaning) => {
    if (meaning.kind === 'users') return typicality(column, link) - 5;
    if (meaning.kind !== 'volume' || column.says('stock', 'perUser')) return undefined;
    if (column.says('traffic') || column.isIn('data', 'erlang')) return typicality(column, link);
    const isOwnAttempts =
      own.says('share', 'successRate') && column.says('attempts') && !column.says('success');
    const shared = isOwnAttempts ? sharedWords(kpi, column.header) : 0;
    return shared > 0 ? 10 + shared : undefined;
  })[0];
}

/** Combines elements into their parents. Under `sum`, loads and rates are averaged, weighted where the data allows. */
export function groupElements(dataset: Dataset, grouping: Grouping): Aggregated {
  const averaged = [...meaningsByKpi(dataset)].filter(
    ([, meaning]) => grouping.rule.kind === 'sum' && ruleOverElements(meaning) === 'mean',
  );
  const weights = new Map(averaged.map(([kpi, meaning]) => [kpi, weightOf(dataset, kpi, meaning)]));
  const grouped = aggregateElements(dataset, grouping, weights);
  const described = [...weights].map(([kpi, weight]) => (weight ? `${kpi} (weighted by ${weight})` : kpi));
  return {
    ...grouped,
    rules: described.length > 0 ? [`Averaged over elements, not summed: ${listed(described)}.`] : [],
  };
}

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
