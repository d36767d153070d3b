// What upgrades do to an element's limits and loads.

import type { Assessment } from '../capacity/assess.ts';
import { combinedOutlook } from '../forecast/element/combined-outlook.ts';
import type { Outlook } from '../forecast/element/outlook.ts';
import { lazyPaths } from '../forecast/futures.ts';
import { leavesOf } from '../kpi/formula.ts';
import type { Kpi } from '../kpi/kpi.ts';
import { limitOf, type Limit, type LimitRule } from '../kpi/limits.ts';
import { partsOf } from '../kpi/parts.ts';
import { scratchArray } from '../numeric/scratch.ts';
import type { Time } from '../series/time.ts';
import type { Effect, Upgrade } from './upgrades.ts';

interface Capacity {
  kpi: Kpi;
  limit: Limit;
  /** What the KPI's values are multiplied by: 0.5 for a load once its cell has twice the spectrum. */
  scale: number;
}

/** By KPI id. */
export type Capacities = ReadonlyMap<string, Capacity>;

export function installedCapacities({ model, element }: Assessment): Capacities {
  return new Map(model.kpis.map((kpi) => [kpi.id, { kpi, limit: limitOf(kpi, element.limits), scale: 1 }]));
}

function isRoomier(value: number, than: number, { direction }: Limit): boolean {
  return direction === 'above' ? value > than : value < than;
}

function withEffect(capacity: Capacity, { kind, size }: Effect): Capacity {
  const { kpi, limit, scale } = capacity;
  const isFloor = limit.direction === 'below';
  const factor = 1 + size / 100;
  // No order takes a load past 100%, or lowers what users expect: it is the KPI that gets better.
  const hasFixedLimit = isFloor || kpi.meaning.kind === 'load' || kpi.meaning.max < Infinity;
  if (kind === 'percent' && size > 0 && (hasFixedLimit || limit.schedule.length === 0))
    return { kpi, limit, scale: isFloor ? scale * factor : scale / factor };
  const changed = (value: number): number => {
    if (kind === 'percent') return value * factor;
    if (kind === 'amount') return isFloor ? value - Math.abs(size) : value + size;
    return isRoomier(size, value, limit) ? size : value;
  };
  const schedule = limit.schedule.map(({ from, value }) => ({ from, value: changed(value) }));
  return { kpi, limit: { ...limit, schedule }, scale };
}

export function withUpgrade(capacities: Capacities, { effects }: Upgrade): Capacities {
  const upgraded = new Map(capacities);
  for (const effect of effects) upgraded.set(effect.kpi, withEffect(upgraded.get(effect.kpi)!, effect));
  return upgraded;
}

/** Whether the element has, or has on order, all the limits that the upgrade would give it. */
export function isInPlace({ effects }: Upgrade, capacities: Capacities): boolean {
  const isReached = ({ kpi, kind, size }: Effect): boolean => {
    const { limit } = capacities.get(kpi)!;
    return kind === 'value' && !isRoomier(size, limit.schedule.at(-1)?.value ?? size, limit);
  };
  return effects.length > 0 && effects.every(isReached);
}

/** Moves each enlargement that is planned from `today` on to the time that `sooner` gives. */
export function broughtForward(
  capacities: Capacities,
  today: Time,
  sooner: (from: Time) => Time,
): Capacities {
  function moved(limit: Limit): Limit['schedule'] {
    return limit.schedule.reduce<Limit['schedule']>((kept, { from, value }) => {
      const isPlanned = from >= today && isRoomier(value, kept.at(-1)?.value ?? value, limit);
      const start = isPlanned ? sooner(from) : from;
      return [...kept.filter((earlier) => earlier.from < start), { from: start, value }];
    }, []);
  }
  return new Map(
    [...capacities].map(([id, each]) => [
      id,
      { ...each, limit: { ...each.limit, schedule: moved(each.limit) } },
    ]),
  );
}

/** A trigger's own part bears the id of the KPI that it stands for as its name. */
function idOfPart({ id, name }: Kpi, capacities: Capacities): string {
  return capacities.has(id) ? id : (name ?? id);
}

/** The ids of the KPIs whose capacity bears on this one, its own included. */
export function bearingOn(kpi: Kpi, capacities: Capacities, kpis: readonly Kpi[]): string[] {
  const limits = kpi.fromParts
    ? leavesOf(kpi.fromParts).flatMap((leaf) => ('of' in leaf ? leaf.of.id : []))
    : [];
  const parts = partsOf(kpi, kpis).flatMap((part) => bearingOn(part, capacities, kpis));
  return [...new Set([idOfPart(kpi, capacities), ...limits, ...parts])].filter((id) => capacities.has(id));
}

/** The same for capacities that are the same in these KPIs. */
export function keyOf(capacities: Capacities, ids: readonly string[]): string {
  return ids
    .map((id) => capacities.get(id)!)
    .map(({ limit, scale }) => [scale, ...limit.schedule.flatMap(({ from, value }) => [from, value])].join())
    .join(' ');
}

function times(values: Float64Array, factor: number): Float64Array {
  const product = scratchArray(values.length);
  for (let i = 0; i < values.length; i++) product[i] = values[i] * factor;
  return product;
}

function scaled(outlook: Outlook, scale: number): Outlook {
  if (scale === 1) return outlook;
  const { history, paths } = outlook;
  return {
    ...outlook,
    history: times(history, scale),
    paths: lazyPaths(
      { ...paths, scanner: (levels, sign) => paths.scanner(times(levels, 1 / scale), sign) },
      (path) => times(paths.at(path), scale),
    ),
  };
}

function rulesOf(capacities: Capacities, given: readonly LimitRule[]): LimitRule[] {
  const own = [...capacities].flatMap(([kpi, { limit }]) =>
    limit.schedule.map(({ from, value }): LimitRule => {
      const { threshold, direction } = limit;
      return { kpi, limit: value, from, threshold, direction };
    }),
  );
  return [...given.filter(({ kpi }) => kpi === undefined || !capacities.has(kpi)), ...own];
}

/** A KPI's past and futures as they would be with these capacities. */
export function outlookWith(
  capacities: Capacities,
  kpi: Kpi,
  assessment: Assessment,
  scenario: string,
): Outlook {
  const { model, element, forecaster } = assessment;
  const parts = partsOf(kpi, model.kpis).map(
    (part) => [part.id, outlookWith(capacities, part, assessment, scenario)] as const,
  );
  const outlook = kpi.fromParts
    ? combinedOutlook(kpi, new Map(parts), rulesOf(capacities, element.limits))
    : forecaster.outlook(kpi, forecaster.adjustmentsIn(scenario));
  return scaled(outlook, capacities.get(idOfPart(kpi, capacities))?.scale ?? 1);
}
