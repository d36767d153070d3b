import { describeExhaustion, type Status } from '../../capacity/exhaustion.ts';
import { askForTypes, mostUrgentByElement, unjudgedElements, type Ranking } from '../../capacity/ranking.ts';
import type { Resource } from '../../capacity/resource.ts';
import { compareText, counted, formatNumber } from '../../common/text.ts';
import { BASE_SCENARIO } from '../../forecast/assumptions.ts';
import { CHECK_IDS } from '../../forecast/checks.ts';
import { formatDate, startOfDay, type Time } from '../../series/time.ts';
import { CHECK_TITLES } from '../checks.ts';
import type { Tone } from '../column.ts';
import { ELEMENT_LEVEL } from '../forecast/columns.ts';
import { describeGrowth } from '../growth.ts';

export const STATUS_TONES: Record<Status, Tone> = {
  'already over': 'bad',
  'runs out': 'heat2',
  'at risk': 'warning',
  'not within the horizon': 'good',
};

export function statusWords(status: Status): string {
  return status[0].toUpperCase() + status.slice(1);
}

export function withUnit(value: number, unit = ''): string {
  return `${formatNumber(Math.abs(value) < 100 ? Number(value.toPrecision(3)) : value)}${unit === '%' || !unit ? unit : ` ${unit}`}`;
}

/** Whether the date to order by has passed. */
export function isOverdue({ orderBy }: Resource, dataEnd: Time): boolean {
  return orderBy !== undefined && orderBy < startOfDay(dataEnd);
}

/** "PRB utilisation 64.3%, against 70%". */
export function describeLevel({
  label,
  current,
  threshold,
  unit,
  isTrigger,
}: Pick<Resource, 'label' | 'current' | 'threshold' | 'unit' | 'isTrigger'>): string {
  return isTrigger ? label : `${label} ${withUnit(current, unit)}, against ${withUnit(threshold, unit)}`;
}

/** What a planner wants to know of one row, a sentence for each thing. */
export function describeResource(resource: Resource, dataEnd: Time): string[] {
  const { unit, threshold, limit, orderBy, limitNeeded, step } = resource;
  const lines = [
    threshold !== limit &&
      `Threshold ${withUnit(threshold, unit)}: ${describeExhaustion(resource.atThreshold)}.`,
    `${resource.isTrigger ? resource.label : `Limit ${withUnit(limit, unit)}`}: ${describeExhaustion(resource.atLimit)}.`,
    orderBy !== undefined &&
      (isOverdue(resource, dataEnd)
        ? `Order now: it was due by ${formatDate(orderBy)}.`
        : `Order by ${formatDate(orderBy)}.`),
    step !== undefined && `Smallest step that lasts the horizon: ${step}.`,
    orderBy !== undefined &&
      limitNeeded !== undefined &&
      `A limit of ${withUnit(limitNeeded, unit)} would last the horizon.`,
    resource.growth !== undefined && !resource.isTrigger && describeGrowth(resource.growth),
    ...resource.warnings.map((warning) => `${warning}.`),
    ...resource.notes,
  ];
  return lines.filter((line) => line !== false);
}

const LIST = new Intl.ListFormat('en-GB');
const TROUBLES: [Status, one: string, many: string][] = [
  ['already over', 'is already over', 'are already over'],
  ['runs out', 'runs out', 'run out'],
  ['at risk', 'is at risk', 'are at risk'],
];

/** " (360 by Cell and 40 by Site)", where there are several levels. */
function byLevel(elements: readonly Resource[]): string {
  const counts = new Map<string, number>();
  for (const { level = ELEMENT_LEVEL } of elements) counts.set(level, (counts.get(level) ?? 0) + 1);
  const parts = [...counts]
    .sort(([a, ofA], [b, ofB]) => ofB - ofA || compareText(a, b))
    .map(([level, count]) => `${formatNumber(count)} by ${level}`);
  return parts.length > 1 ? ` (${LIST.format(parts)})` : '';
}

/** "Of 563 elements, 12 are already over, 80 run out and 31 are at risk, looking 365 days ahead." */
export function summarySentence(ranking: Ranking): string {
  const { horizon, step } = ranking.options;
  const unjudged = new Set(unjudgedElements(ranking));
  const elements = mostUrgentByElement(ranking.resources).filter(({ element }) => !unjudged.has(element));
  const troubles = TROUBLES.flatMap(([status, one, many]) => {
    const count = elements.filter(({ atThreshold }) => atThreshold.status === status).length;
    return count > 0 ? counted(count, one, many) : [];
  });
  const verdict = LIST.format(troubles) || 'none is at risk';
  return [
    elements.length > 0 &&
      `Of ${counted(elements.length, 'element')}${byLevel(elements)}, ${verdict}, looking ${counted(horizon * step.count, step.unit)} ahead.`,
    unjudged.size > 0 &&
      `${counted(unjudged.size, 'element is', 'elements are')} not judged. ${askForTypes([...unjudged])}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** For each kind of check, how many resources have it, with the most urgent one's text. */
export function checkSummary({ resources }: Ranking): string[] {
  return CHECK_IDS.flatMap((id) => {
    const doubted = resources.filter(({ checks }) => checks.some((check) => check.id === id));
    if (doubted.length === 0) return [];
    const [{ element, label, checks }] = doubted;
    const { text } = checks.find((check) => check.id === id)!;
    return `${CHECK_TITLES[id]}, on ${doubted.length} of ${counted(resources.length, 'resource')}. ${element}, ${label}: ${text}`;
  });
}

export function readingGuide({ options: { rule, leadDays, scenario } }: Ranking): string[] {
  return [
    `A resource has run out once it is past its planning threshold on ${rule.days} of ${counted(rule.of, 'day')}.`,
    'Early, likely and late are the dates by which 10%, 50% and 90% of its possible futures have run out. An empty date is past the horizon.',
    '"Runs out" has a likely date, and "at risk" only an early one. For "already over" the dates say since when.',
    `Order by is the early date less a lead time of ${counted(leadDays, 'day')}; it is red once it has passed.`,
    ...(scenario === BASE_SCENARIO ? [] : [`The ranking is for the scenario "${scenario}".`]),
  ];
}
