import { mostUrgentByElement, unjudgedElements, type Ranking } from '../../capacity/ranking.ts';
import { compareText, counted, formatNumber } from '../../common/text.ts';
import type { Total } from '../../forecast/totals.ts';
import { attributeOf, levelsOf } from '../../network/levels.ts';
import { finiteValues, mean } from '../../numeric/descriptive.ts';
import { horizonOf, quarterOf } from '../../plans/quarters.ts';
import type { Review, ReviewRow } from '../../plans/review/review.ts';
import type { SavedPlan } from '../../plans/saved/saved-plan.ts';
import { describeStep, formatDate, stepLength, timeAt, YEAR } from '../../series/time.ts';
import { summarySentence } from '../capacity/wording.ts';
import { describeChange, reviewSentence, scoreLines } from '../review/wording.ts';
import { namedScenario } from '../scenario.ts';
import type { Part } from './overview-schema.ts';

const MOST = { quarters: 5, regions: 10, orders: 10, changes: 5, scores: 1, history: 2 * YEAR };
const LATER = 'Later';

type Region = Part<'standing'>['regions'][number];

function sumOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

function joined(name: string, regions: readonly Region[]): Region {
  return {
    name,
    elements: sumOf(regions, ({ elements }) => elements),
    over: sumOf(regions, ({ over }) => over),
    runOut: regions[0].runOut.map((_, i) => sumOf(regions, ({ runOut }) => runOut[i])),
    atRisk: sumOf(regions, ({ atRisk }) => atRisk),
    unjudged: sumOf(regions, ({ unjudged = 0 }) => unjudged) || undefined,
  };
}

/** An element counts once, by the resource that it runs out of first. Regions are the widest level that divides the network. */
export function standingOf(ranking: Ranking): Part<'standing'> {
  const { elements } = ranking;
  const level = levelsOf(elements).parents.find(
    (header) => new Set(elements.map((element) => attributeOf(element, header))).size > 1,
  );
  const regionOf = new Map(
    elements.map((element) => [element.name, (level && attributeOf(element, level)) ?? 'None']),
  );
  const names = horizonOf(ranking).quarters.map(({ name }) => name);
  const quarters = names.length > MOST.quarters ? [...names.slice(0, MOST.quarters - 1), LATER] : names;
  const found = new Map<string, Region>();
  const countedIn = (element: string): Region => {
    const name = regionOf.get(element)!;
    const region = found.get(name) ?? {
      name,
      elements: 0,
      over: 0,
      runOut: quarters.map(() => 0),
      atRisk: 0,
    };
    found.set(name, region);
    region.elements++;
    return region;
  };
  const unjudged = new Set(unjudgedElements(ranking));
  for (const region of [...unjudged].map(countedIn)) region.unjudged = (region.unjudged ?? 0) + 1;
  for (const { element, atThreshold } of mostUrgentByElement(ranking.resources)) {
    if (unjudged.has(element)) continue;
    const region = countedIn(element);
    if (atThreshold.status === 'already over') region.over++;
    if (atThreshold.status === 'at risk') region.atRisk++;
    if (atThreshold.status !== 'runs out') continue;
    const place = quarters.findIndex(
      (quarter) => quarter === LATER || quarter >= quarterOf(atThreshold.likely!),
    );
    region.runOut[place < 0 ? quarters.length - 1 : place]++;
  }
  const trouble = ({ over, runOut }: Region): number => over + sumOf(runOut, Number);
  const all = [...found.values()].sort((a, b) => trouble(b) - trouble(a) || compareText(a.name, b.name));
  const rest = all.length > MOST.regions ? all.slice(MOST.regions - 1) : [];
  const shown =
    rest.length > 0
      ? [...all.slice(0, MOST.regions - 1), joined(`${formatNumber(rest.length)} others`, rest)]
      : all;
  return {
    sentence: summarySentence(ranking),
    scenario: namedScenario(ranking),
    level: level ?? 'Region',
    quarters,
    regions: [...(level ? shown : []), joined('Network', all)],
  };
}

/** Daily values are drawn as each week's mean, since the weekdays would hide the trend. */
export function trafficOf({ kpi, unit, rule, grid, history, bands, growthPerYear }: Total): Part<'traffic'> {
  const period = grid.step.unit === 'day' ? 7 : 1;
  const back = Math.floor(Math.min(history.length, MOST.history / stepLength(grid.step)) / period);
  const weeks = Array.from(
    { length: back + Math.floor(bands.point.length / period) },
    (_, i) => (i - back) * period,
  );
  const line = (values: Float64Array, origin: number): (number | null)[] =>
    weeks.map((from) => {
      const known =
        origin + from < 0 ? [] : finiteValues(values.subarray(origin + from, origin + from + period));
      return known.length > 0 ? Number(mean(Float64Array.from(known)).toPrecision(5)) : null;
    });
  const growth = `${growthPerYear < 0 ? 'falling' : 'growing'} ${Math.abs(100 * growthPerYear).toFixed(0)}% a year`;
  return {
    title: `Network ${rule === 'mean' ? 'mean' : 'total'} of ${kpi}${unit ? ` (${unit})` : ''}${Number.isFinite(growthPerYear) ? `, ${growth}` : ''}`,
    unit: `${unit ?? kpi}, ${period > 1 ? 'mean day of each week' : `by ${describeStep(grid.step)}`}`,
    times: weeks.map((from) => timeAt(grid, history.length + from + (period >> 1))),
    history: line(history, history.length),
    point: line(bands.point, 0),
    low: line(bands.lo80, 0),
    high: line(bands.hi80, 0),
  };
}

export function spendingOf(
  { orders, quarters }: Pick<SavedPlan, 'orders' | 'quarters'>,
  title = 'Spend against budget',
): Part<'spending'> {
  const funded = orders.filter((order) => order.funded);
  const unfunded = orders.filter((order) => !order.funded);
  const describe = (some: typeof orders): string =>
    `${counted(some.length, 'upgrade')} for ${formatNumber(sumOf(some, ({ cost }) => cost))}`;
  const rest = quarters.length > MOST.quarters ? quarters.slice(MOST.quarters - 1) : [];
  const later = {
    quarter: LATER,
    budget: rest.some(({ budget }) => budget !== undefined)
      ? sumOf(rest, ({ budget = 0 }) => budget)
      : undefined,
    spend: sumOf(rest, ({ spend }) => spend),
    orders: sumOf(rest, (quarter) => quarter.orders),
  };
  return {
    title,
    sentence: `${funded.length > 0 ? `To order: ${describe(funded)}.` : 'Nothing is ordered.'}${unfunded.length > 0 ? ` Needed but not funded: ${describe(unfunded)}.` : ''}`,
    quarters: rest.length > 0 ? [...quarters.slice(0, MOST.quarters - 1), later] : quarters,
    urgent: funded
      .sort((a, b) => a.orderBy - b.orderBy || a.neededBy - b.neededBy || b.daysSaved - a.daysSaved)
      .slice(0, MOST.orders)
      .map(({ element, upgrade, orderBy, inService, daysLate, cost, daysSaved }) => ({
        element,
        upgrade,
        orderBy,
        inService,
        daysLate,
        cost,
        daysSaved,
      })),
  };
}

export function savedSpendingOf(saved: SavedPlan): Part<'spending'> {
  return spendingOf(saved, `The plan of ${formatDate(saved.dataEnd - 1)}`);
}

function isBadNews({ change, now }: ReviewRow): boolean {
  return (change === 'new' || change === 'sooner') && now?.likely !== undefined;
}

export function changesOf(review: Review): Part<'changes'> {
  const scores = review.scores.slice(0, MOST.scores);
  return {
    lines: [reviewSentence(review), ...scoreLines({ ...review, scores })],
    largest: review.rows
      .filter(({ change }) => change !== 'same')
      .sort((a, b) => Number(isBadNews(b)) - Number(isBadNews(a)))
      .slice(0, MOST.changes)
      .map((row) => ({ change: row.change, text: `${row.element}, ${row.label}. ${describeChange(row)}` })),
  };
}
