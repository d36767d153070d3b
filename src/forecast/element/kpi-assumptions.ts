// Which of an element's assumptions bear on one of its KPIs.

import { listed } from '../../common/text.ts';
import type { Kpi } from '../../kpi/kpi.ts';
import { forecastBasis } from '../../kpi/parts.ts';
import type { Adjustments } from '../adjustments.ts';
import {
  isBaseScenario,
  isSameScenario,
  type AdjustmentRule,
  type Assumptions,
  type GrowthTarget,
  type Scope,
} from '../assumptions.ts';
import type { ForecastRequest } from '../request.ts';

/** By its id or name, or by its column if it is just that. */
function isNamed({ id, name, tree }: Kpi, given: string): boolean {
  const column =
    tree.kind === 'leaf' && tree.leaf.kind === 'column' && tree.leaf.factor === 1 && tree.leaf.column;
  return [id, name, column].some((each) => each && each.toLowerCase() === given.toLowerCase());
}

function hasAmount({ adjustments }: AdjustmentRule): boolean {
  return adjustments.offsets?.some((offset) => !offset.relative) ?? false;
}

/** Growth of a fill factor is growth of its parts; an amount, which is in the whole's unit, is not. */
function reaches({ kpi: name }: Scope, kpi: Kpi, kpis: readonly Kpi[], isInUnits = false): boolean {
  if (!name || isNamed(kpi, name)) return true;
  return (
    !isInUnits &&
    kpis.some((whole) => isNamed(whole, name) && !whole.isTrigger && forecastBasis(whole, kpis).includes(kpi))
  );
}

/** `rules` are one element's. Offsets add up; of growths or slopes, a scenario's beats the base's, then the last holds. */
export function adjustmentsOf(
  rules: readonly AdjustmentRule[],
  kpi: Kpi,
  kpis: readonly Kpi[],
  scenario?: string,
): Adjustments {
  const reaching = rules.filter((rule) => reaches(rule, kpi, kpis, hasAmount(rule)));
  const ranked = [
    ...reaching.filter((rule) => isBaseScenario(rule.scenario)),
    ...reaching.filter((rule) => !isBaseScenario(rule.scenario) && isSameScenario(rule.scenario, scenario)),
  ];
  return {
    slopeFrom: ranked.findLast(({ adjustments }) => adjustments.slopeFrom)?.adjustments.slopeFrom,
    growth: ranked.findLast(({ adjustments }) => adjustments.growth)?.adjustments.growth,
    offsets: ranked
      .sort((a, b) => (a.row ?? 0) - (b.row ?? 0))
      .flatMap((rule) => rule.adjustments.offsets ?? []),
  };
}

/** The part of an element's assumptions that changes a fit. */
export function fitAssumptionsOf(
  { events, shiftDecisions, historyStarts }: Assumptions,
  kpi: Kpi,
  kpis: readonly Kpi[],
): Pick<ForecastRequest, 'events' | 'shiftDecisions' | 'historyFrom'> {
  const isAbout = (rule: Scope): boolean => reaches(rule, kpi, kpis);
  return {
    events: events.filter(isAbout),
    shiftDecisions: shiftDecisions.filter(isAbout),
    historyFrom: historyStarts.findLast(isAbout)?.from,
  };
}

/** A business plan speaks of demand, so a target reaches a KPI of quality only by naming it. */
export function growthTargetOf(
  { growthTargets }: Assumptions,
  kpi: Kpi,
  kpis: readonly Kpi[],
): GrowthTarget | undefined {
  const isQuality = kpi.meaning.kind === 'quality' || (kpi.direction ?? kpi.meaning.bad) === 'below';
  return growthTargets.findLast((rule) => (rule.kpi ? reaches(rule, kpi, kpis) : !isQuality));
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
  const ids = forecast.map(({ id }) => id);
  return [`Adjustments of ${names} change nothing here. The KPIs that are forecast are: ${listed(ids, 12)}.`];
}
