import { leavesOf } from './formula.ts';
import type { Kpi } from './kpi.ts';
import type { KpiDefinition } from './pack.ts';

/** The KPIs that this one combines, if that is all it does. */
export function partsOf(kpi: Kpi, kpis: readonly Kpi[]): Kpi[] {
  const ids = kpi.fromParts
    ? leavesOf(kpi.fromParts).flatMap((leaf) => (leaf.kind === 'part' ? leaf.id : []))
    : [];
  return [...new Set(ids)].map((id) => (kpi.ownParts ?? kpis).find((other) => other.id === id)!);
}

/** The KPIs that are forecast in order to forecast this one. */
export function forecastBasis(kpi: Kpi, kpis: readonly Kpi[]): Kpi[] {
  return kpi.fromParts ? partsOf(kpi, kpis).flatMap((part) => forecastBasis(part, kpis)) : [kpi];
}

/** The KPIs whose limit or threshold a KPI's formula reads. */
export function limitsReadBy({ tree }: Kpi): KpiDefinition[] {
  return leavesOf(tree).flatMap((input) => ('of' in input ? input.of : []));
}
