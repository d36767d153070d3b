// The KPIs that the planner names: those that are asked for, and the columns that get a limit.

import { memoised } from '../common/memoised.ts';
import type { Dataset } from '../series/dataset.ts';
import { columnKpi } from './compile.ts';
import type { Kpi } from './kpi.ts';
import { hasLimit, type LimitRule } from './limits.ts';
import { converted, matchKpi, requireKpi, spellingOf, type KpiNames } from './match-kpi.ts';
import { columnsIn, type Column } from './meaning/column.ts';
import { meaningOfColumn } from './meaning/known.ts';
import { limitDirection } from './meaning/meanings.ts';
import type { Pack } from './pack.ts';
import type { KpiSetup } from './prepare-network.ts';

interface OwnKpis {
  /** With each KPI named by its id, and each limit in that KPI's unit. */
  rules: LimitRule[];
  columnKpis: Kpi[];
  asked?: string[];
  notes: string[];
}

function ruleFor(kpi: string, factor: number, rule: LimitRule): LimitRule {
  return { ...rule, kpi, limit: rule.limit && converted(rule.limit, factor) };
}

/** A header stays one only if its column is forecast as it stands, and is not asked for by the pack's name too. */
function askedIds(names: KpiNames, { asked = [], forecastsAsked }: KpiSetup): string[] {
  const ids = asked.map((name) => requireKpi({ names }, name));
  const spellings = asked.map((name) => spellingOf(names, name)!);
  return [...new Set(ids.map((id, i) => (forecastsAsked && !spellings.includes(id) ? spellings[i] : id)))];
}

function kpiOfColumn(column: Column, rules: readonly LimitRule[], names: KpiNames, pack: Pack): Kpi {
  const {
    header,
    series: [first],
  } = column;
  const sameAs = names.ofColumn.get(header);
  const own = rules.filter(({ kpi }) => kpi === (sameAs?.id ?? header));
  const { limit } = own.find((rule) => rule.limit !== undefined) ?? {};
  const meaning = first?.meaning ?? meaningOfColumn(column);
  const kpi = columnKpi(header, {
    unit: first?.unit,
    meaning,
    direction: limitDirection(column, limit),
    sameAs,
  });
  if (!sameAs || own.length === 0) return kpi;
  // The same rows must draw the same line under both names.
  const { limit: packs, threshold, direction } = pack.kpis.find(({ id }) => id === sameAs.id)!;
  return { ...kpi, limit: packs && converted(packs, 1 / sameAs.factor), threshold, direction };
}

/** Each rule, and its copy for a column that stands beside the pack's KPI. */
export function withColumnRules(rules: readonly LimitRule[], columnKpis: readonly Kpi[]): LimitRule[] {
  const beside = columnKpis.filter(({ id, sameAs }) => sameAs && sameAs.id !== id);
  return rules.flatMap((rule) => [
    rule,
    ...beside.flatMap(({ id, sameAs }) =>
      sameAs!.id === rule.kpi ? ruleFor(id, 1 / sameAs!.factor, rule) : [],
    ),
  ]);
}

export function ownKpis(datasets: readonly Dataset[], setup: KpiSetup, names: KpiNames): OwnKpis {
  const { pack, limits = [], columns = [] } = setup;
  const match = memoised((name: string) => matchKpi({ names }, name));
  const rules = limits.flatMap((rule) => {
    if (!rule.kpi) return rule;
    const found = match(rule.kpi);
    return found ? ruleFor(found.id, found.factor, rule) : [];
  });
  const asked = askedIds(names, setup);
  const wanted = new Set([...rules.map(({ kpi }) => kpi), ...(setup.forecastsAsked ? asked : [])]);
  const plain = names.columns.filter(
    (column) =>
      columns.includes(column) || (wanted.has(column) && !pack.kpis.some(({ id }) => id === column)),
  );
  const series = datasets.flatMap((dataset) => dataset.series);
  const columnKpis = columnsIn(plain, series).map((column) => kpiOfColumn(column, rules, names, pack));
  const floors = columnKpis.filter(
    (kpi) =>
      kpi.direction === 'below' &&
      !kpi.sameAs &&
      hasLimit(kpi, rules) &&
      !rules.some((rule) => rule.kpi === kpi.id && rule.direction),
  );
  const notes = [
    ...floors.map(
      ({ id }) =>
        `Lower is worse for ${id}, so its limit is a floor. For a ceiling, mark it as bad when above.`,
    ),
  ];
  return { rules, columnKpis, asked: asked.length > 0 ? asked : undefined, notes };
}
