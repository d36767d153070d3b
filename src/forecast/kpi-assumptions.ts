import { listed } from '../common/text.ts';
import type { Kpi } from '../kpi/compile.ts';
import { leavesOf } from '../kpi/formula.ts';
import type { Direction } from '../series/meaning.ts';
import type { AdjustmentRule, Assumptions, Scope } from './assumptions.ts';

/** A KPI's id and name, and its column if it is just that. */
function namesOf({ id, name, tree }: Kpi): string[] {
  const column =
    tree.kind === 'leaf' && tree.leaf.kind === 'column' && tree.leaf.factor === 1 ? [tree.leaf.column] : [];
  return [id, ...(name ? [name] : []), ...column].map((each) => each.toLowerCase());
}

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

function hasAmount({ adjustments }: AdjustmentRule): boolean {
  return adjustments.offsets?.some((offset) => !offset.relative) ?? false;
}

/** Whether a rule that names a KPI bears on `kpi`. Growth of a fill factor is growth of its parts; an amount is not. */
function reaches(scope: Scope, kpi: Kpi, kpis: readonly Kpi[], isInUnits = false): boolean {
  const isNamed = (other: Kpi): boolean => namesOf(other).includes(scope.kpi!.toLowerCase());
  if (isNamed(kpi)) return true;
  return (
    !isInUnits &&
    kpis.some((whole) => isNamed(whole) && !whole.isTrigger && forecastBasis(whole, kpis).includes(kpi))
  );
}

/** The knowledge that bears on one forecast KPI, with every rule naming it by its id. */
export function assumptionsAbout(
  assumptions: Assumptions,
  kpi: Kpi,
  kpis: readonly Kpi[],
  direction: Direction,
): Assumptions {
  const about = <Rule extends Scope>(rule: Rule, isInUnits = false): Rule[] =>
    !rule.kpi ? [rule] : reaches(rule, kpi, kpis, isInUnits) ? [{ ...rule, kpi: kpi.id }] : [];
  return {
    // "Everything grows by 30%" speaks of demand. It would make a falling throughput look better.
    adjustments: assumptions.adjustments.flatMap((rule) =>
      rule.kpi || direction === 'above' ? about(rule, hasAmount(rule)) : [],
    ),
    events: assumptions.events.flatMap((rule) => about(rule)),
    shiftDecisions: assumptions.shiftDecisions.flatMap((rule) => about(rule)),
  };
}

/** Warns of adjustments that change none of the KPIs that are forecast. */
export function idleAdjustmentNotes(
  { adjustments }: Assumptions,
  forecast: readonly Kpi[],
  kpis: readonly Kpi[],
): string[] {
  const idle = adjustments.filter(
    (rule) => rule.kpi && !forecast.some((kpi) => reaches(rule, kpi, kpis, hasAmount(rule))),
  );
  if (idle.length === 0) return [];
  const names = listed([...new Set(idle.map(({ kpi }) => kpi!))]);
  return [
    `Adjustments of ${names} change nothing here. The KPIs that are forecast are: ${listed(
      forecast.map(({ id }) => id),
      12,
    )}.`,
  ];
}
