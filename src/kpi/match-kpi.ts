// Which KPI a typed name means. A column that a pack's KPI merely reads is that KPI, under either name.

import { HeadroomError } from '../common/errors.ts';
import { findName, foldName, nameAdvice } from '../common/names.ts';
import { findColumns } from './find-column.ts';
import type { Kpi, KpiReference } from './kpi.ts';
import type { KpiDefinition } from './pack.ts';
import { PACKS } from './packs/index.ts';

/** All that a KPI can be called in one network. Plain data. */
export interface KpiNames {
  /** The pack's, whether or not the data gives them. */
  kpis: readonly Pick<KpiDefinition, 'id' | 'name'>[];
  columns: readonly string[];
  /** By header, the pack's KPI that is just that column. */
  ofColumn: ReadonlyMap<string, KpiReference>;
}

interface Named {
  names: KpiNames;
}

/** `compiled` are those of `kpis` that the data gives. */
export function kpiNames(
  kpis: KpiNames['kpis'],
  compiled: readonly Kpi[],
  columns: readonly string[],
): KpiNames {
  const ofColumn = new Map<string, KpiReference>();
  for (const { id, tree } of compiled) {
    if (tree.kind !== 'leaf' || tree.leaf.kind !== 'column') continue;
    const { column, factor } = tree.leaf;
    // Where a header is also an id, amounts under it are in that KPI's unit.
    const isTaken = ofColumn.has(column) || kpis.some((kpi) => kpi.id === column);
    if (column === id ? factor === 1 : !isTaken) ofColumn.set(column, { id, factor });
  }
  return { kpis, columns, ofColumn };
}

/** The id or the header that a name spells. */
export function spellingOf({ kpis, columns }: KpiNames, name: string): string | undefined {
  const ids = kpis.map(({ id }) => id);
  if (ids.includes(name) || columns.includes(name)) return name;
  const labelled = kpis.find((kpi) => kpi.name !== undefined && foldName(kpi.name) === foldName(name));
  const found = findColumns(columns, { id: name });
  return (
    findName(ids, name) ??
    labelled?.id ??
    findName(columns, name) ??
    (found.length === 1 ? found[0] : undefined)
  );
}

/** The KPI that a name means, and what turns an amount given under that name into its unit. */
export function matchKpi({ names }: Named, name: string): KpiReference | undefined {
  const spelling = spellingOf(names, name);
  return spelling === undefined ? undefined : (names.ofColumn.get(spelling) ?? { id: spelling, factor: 1 });
}

/** The same for every name of one KPI: the pack's id, even if this data cannot give it, or else a column's header. */
export function kpiIdOf(network: Named, name: string): string | undefined {
  return matchKpi(network, name)?.id;
}

/** The pack's KPIs, and the columns that are none of those. */
export function distinctKpis({ names: { kpis, columns, ofColumn } }: Named): KpiNames['kpis'] {
  const others = columns.filter((column) => !ofColumn.has(column) && !kpis.some(({ id }) => id === column));
  return [...kpis, ...others.map((id) => ({ id }))];
}

/** Every spelling that is worth suggesting. */
export function kpiNamesOf({ names: { kpis, columns } }: Named): string[] {
  return [...new Set([...kpis.map(({ id }) => id), ...columns, ...kpis.flatMap(({ name }) => name ?? [])])];
}

/** As `kpiIdOf`, but throws a usage error for a name that is unknown. */
export function requireKpi(network: Named, name: string): string {
  const id = kpiIdOf(network, name);
  if (id !== undefined) return id;
  const other = PACKS.find(({ kpis }) => kpis.some((kpi) => kpi.id === foldName(name)));
  const advice = other ? `It belongs to the pack ${other.name}.` : nameAdvice(kpiNamesOf(network), name);
  throw new HeadroomError('usage', `There is no KPI "${name}". ${advice}`);
}

/** An amount in another unit, without the noise of binary fractions: 0.7 is 70, not 69.999... */
export function converted(amount: number, factor: number): number {
  return factor === 1 ? amount : Number((amount * factor).toPrecision(14));
}
