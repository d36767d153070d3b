// Which of an element's assumptions bear on one of its KPIs. They come from `resolveAssumptions`.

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
import { inOtherUnit } from '../resolve-assumptions.ts';

/** A trigger's own part has the id of the KPI that it stands for as its name, or is just a column. */
function isNamed({ id, name, tree, sameAs }: Kpi, given: string): boolean {
  const column =
    tree.kind === 'leaf' && tree.leaf.kind === 'column' && tree.leaf.factor === 1 && tree.leaf.column;
  return [id, sameAs?.id, name, column].includes(given);
}

export function hasAmount({ adjustments }: AdjustmentRule): boolean {
  return adjustments.offsets?.some((offset) => !offset.relative) ?? false;
}

/** Growth of a fill factor is growth of its parts; an amount, which is in the whole's unit, is not. */
export function reaches({ kpi: name }: Scope, kpi: Kpi, kpis: readonly Kpi[], isInUnits = false): boolean {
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
      .flatMap(({ kpi: name, adjustments }) => {
        const factor = name && kpi.sameAs ? 1 / kpi.sameAs.factor : 1;
        return inOtherUnit(adjustments, factor).offsets ?? [];
      }),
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
