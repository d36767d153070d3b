import type { Exhaustion } from '../../capacity/exhaustion.ts';
import type { Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { formatDate, type Time } from '../../series/time.ts';
import { checkField, checkRecord } from '../checks.ts';
import { GROWTH_COLUMNS, growthFields, growthRecord } from '../growth.ts';

type Field = string | number | null;

function dateField(time: Time | undefined): Field {
  return time === undefined ? null : formatDate(time);
}

function exhaustionRecord({
  status,
  early,
  likely,
  late,
  probability,
}: Exhaustion): Record<keyof Exhaustion, Field> {
  return { status, early: dateField(early), likely: dateField(likely), late: dateField(late), probability };
}

function prefixed(prefix: string, exhaustion: Exhaustion): [string, Field][] {
  return Object.entries(exhaustionRecord(exhaustion)).map(([name, value]) => [prefix + name, value]);
}

/** A row of the CSV output, as headers and values. Scripts rely on the headers and on their order. */
export function resourceFields(resource: Resource, { options: { scenarios } }: Ranking): [string, Field][] {
  return [
    ['element', resource.element],
    ['kpi', resource.kpi],
    ['limit', resource.limit],
    ...prefixed('', resource.atThreshold),
    ['threshold', resource.threshold],
    ['current', resource.current],
    ...prefixed('limit_', resource.atLimit),
    ['order_by', dateField(resource.orderBy)],
    ['bottleneck', resource.bottleneck ?? null],
    ['step', resource.step ?? null],
    ['limit_needed', resource.limitNeeded ?? null],
    ['warnings', resource.warnings.join('; ')],
    ['notes', resource.notes.join(' ')],
    ...(scenarios.length > 1
      ? scenarios.flatMap((name, i) => prefixed(`${name}:`, resource.scenarios[i]))
      : []),
    ['checks', checkField(resource.checks)],
    ...growthFields(resource.growth).map((value, i): [string, Field] => [GROWTH_COLUMNS[i], value]),
  ];
}

/** A row of the JSON output. */
export function resourceRecord(resource: Resource, { options: { scenarios } }: Ranking): object {
  const {
    element,
    kpi,
    unit,
    direction,
    limit,
    threshold,
    current,
    bottleneck,
    step,
    limitNeeded,
    method,
    warnings,
    notes,
  } = resource;
  return {
    ...{
      element,
      kpi,
      limit,
      ...exhaustionRecord(resource.atThreshold),
      threshold,
      current,
      unit,
      direction,
    },
    atLimit: exhaustionRecord(resource.atLimit),
    orderBy: dateField(resource.orderBy),
    ...{ bottleneck, step, limitNeeded, method, warnings, notes },
    ...checkRecord(resource.checks),
    growth: resource.growth && growthRecord(resource.growth),
    scenarios: scenarios.map((name, i) => ({ name, ...exhaustionRecord(resource.scenarios[i]) })),
  };
}
