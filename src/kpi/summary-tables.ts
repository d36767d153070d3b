// A table that sums up the cells by site, by region or for the whole network is not more cells.
import { compareText, counted, listed } from '../common/text.ts';
import { UNNAMED_ELEMENT } from '../import/resolve/elements.ts';
import { lifeSpan, type Aggregated } from '../series/aggregate-rules.ts';
import type { Dataset, NetworkElement, Series } from '../series/dataset.ts';
import { ruleOverElements, ruleOverTime } from '../series/meaning.ts';
import { formatTime, hasClockTime, shiftGrid, timeAt } from '../series/time.ts';
import { seriesByElement } from './measured-elements.ts';
import { placesOf } from './tiers.ts';

/** Rounding leaves a summary within this share of what it sums up. */
const TOLERANCE = 0.02;

function sumsOf(series: readonly Series[], length: number): Float64Array {
  const sums = new Float64Array(length).fill(NaN);
  for (const { values } of series)
    for (let i = 0; i < length; i++) if (!Number.isNaN(values[i])) sums[i] = (sums[i] || 0) + values[i];
  return sums;
}

/** Over the times that both have; undefined if there is none. */
function agree(summary: Float64Array, parts: Float64Array): boolean | undefined {
  const both = [...summary.keys()].filter((i) => !Number.isNaN(summary[i] + parts[i]));
  const total = (valueAt: (i: number) => number): number =>
    both.reduce((sum, i) => sum + Math.abs(valueAt(i)), 0);
  return both.length > 0
    ? total((i) => summary[i] - parts[i]) <= TOLERANCE * total((i) => parts[i])
    : undefined;
}

/** Peaks and users need not add up, since each element may have its own busy hour. */
function isAmount({ meaning }: Series): boolean {
  return ruleOverElements(meaning) === 'sum' && ruleOverTime(meaning) === 'sum';
}

/** The column in which `others` name the elements of `tier`: the tier's own, or else one that has most of its names. */
function linkOf(
  tier: readonly NetworkElement[],
  own: string | undefined,
  others: readonly NetworkElement[],
): string | undefined {
  const names = new Set(tier.map(({ name }) => name));
  const found = new Map<string, Set<string>>();
  for (const { attributes } of others)
    for (const [header, value] of Object.entries(attributes))
      if (names.has(value)) found.set(header, (found.get(header) ?? new Set()).add(value));
  if (own !== undefined && found.has(own)) return own;
  return [...found]
    .filter(([, held]) => 2 * held.size >= names.size)
    .sort(([a, ofA], [b, ofB]) => ofB.size - ofA.size || compareText(a, b))[0]?.[0];
}

interface Cover {
  parents: NetworkElement[];
  children: NetworkElement[];
  /** The children's column that names the parent. */
  link?: string;
  /** Nothing names them as parents, so only their numbers can tell. */
  isGuess?: boolean;
}

function coversOf(elements: NetworkElement[]): Cover[] {
  const places = placesOf(elements);
  const tierOf = ({ name }: NetworkElement): string => places.get(name)!.tier;
  const tiers = [...new Set(elements.map(tierOf))].map((tier) =>
    elements.filter((one) => tierOf(one) === tier),
  );
  if (tiers.length < 2) return [];
  return tiers.flatMap((tier): Cover[] => {
    const mayBeUnder = ({ name }: NetworkElement): boolean =>
      places.get(tier[0].name)!.isParent || !places.get(name)!.isParent;
    const others = elements.filter((one) => tierOf(one) !== tierOf(tier[0]) && mayBeUnder(one));
    const link = linkOf(tier, places.get(tier[0].name)!.header, others);
    if (link === undefined) {
      const isWhole = tier.length === 1 && tier[0].name === UNNAMED_ELEMENT;
      if (isWhole) return [{ parents: tier, children: elements.filter((one) => one !== tier[0]) }];
      return tiers
        .filter(({ length }) => length > tier.length)
        .map((children) => ({ parents: tier, children, isGuess: true }));
    }
    const families = new Map(tier.map(({ name }): [string, NetworkElement[]] => [name, []]));
    for (const child of others) families.get(child.attributes[link])?.push(child);
    return tier.map((parent) => ({ parents: [parent], children: families.get(parent.name)!, link }));
  });
}

/** Without the times at either end that only a summary had. */
function trimmed(dataset: Dataset): Dataset {
  const [first, last] = lifeSpan(sumsOf(dataset.series, dataset.length));
  if (first === 0 && last === dataset.length - 1) return dataset;
  const grid = shiftGrid(dataset.grid, first);
  const series = dataset.series.map((one) => ({ ...one, grid, values: one.values.slice(first, last + 1) }));
  return { ...dataset, grid, length: last + 1 - first, series };
}

/** Leaves out a parent's series wherever elements under it have the same KPI. Its other KPIs stay, at its level. */
export function withoutSummaries(dataset: Dataset): Aggregated {
  const { grid, length } = dataset;
  const covers = coversOf(dataset.elements);
  if (covers.length === 0) return { dataset, notes: [] };
  const byElement = seriesByElement(dataset);
  const seriesOf = (elements: readonly NetworkElement[]): Series[] =>
    elements.flatMap(({ name }) => byElement.get(name)!);
  const dropped = new Set<Series>();
  const repeats = covers.flatMap(({ parents, children, isGuess }) => {
    const [above, below] = [seriesOf(parents), seriesOf(children)];
    const pairs = [...new Set(above.map(({ kpi }) => kpi))]
      .map((kpi) => ({
        own: above.filter((one) => one.kpi === kpi),
        parts: below.filter((one) => one.kpi === kpi),
      }))
      .filter(({ parts }) => parts.length > 0);
    const isSum = ({ own, parts }: (typeof pairs)[number]): boolean => {
      const sums = sumsOf(own, length);
      return sums.some((sum) => sum > 0) && agree(sums, sumsOf(parts, length)) === true;
    };
    return isGuess && !pairs.some(isSum) ? [] : pairs;
  });
  for (const { own } of repeats) for (const one of own) dropped.add(one);

  const differing = new Set<string>();
  const lost = { elements: new Set<string>(), from: Infinity, to: -Infinity, times: new Set<number>() };
  for (const { own, parts } of repeats) {
    const cells = parts.filter((one) => !dropped.has(one));
    if (cells.length === 0) continue;
    const [summary, sums] = [sumsOf(own, length), sumsOf(cells, length)];
    if (isAmount(own[0]) && agree(summary, sums) === false) differing.add(own[0].element);
    summary.forEach((value, i) => {
      if (Number.isNaN(value) || !Number.isNaN(sums[i])) return;
      lost.elements.add(own[0].element);
      lost.times.add(i);
      [lost.from, lost.to] = [Math.min(lost.from, i), Math.max(lost.to, i)];
    });
  }
  if (dropped.size === 0) return { dataset, notes: [] };

  // What a summary says of a site, such as its region, holds for its cells.
  const gained = new Map<string, NetworkElement['attributes']>();
  for (const {
    parents: [parent],
    children,
    link,
  } of covers) {
    if (link === undefined) continue;
    const attributes = { ...parent.attributes, [link]: parent.name };
    const inherited = Object.entries(attributes).filter(([, value]) => value !== parent.name);
    gained.set(parent.name, { ...gained.get(parent.name), ...attributes });
    for (const { name } of children)
      gained.set(name, { ...Object.fromEntries(inherited), ...gained.get(name) });
  }
  const series = dataset.series.filter((one) => !dropped.has(one));
  const measured = new Set(series.map(({ element }) => element));
  const elements = dataset.elements
    .filter(({ name }) => measured.has(name))
    .map(({ name, attributes }) => ({ name, attributes: { ...gained.get(name), ...attributes } }));

  const distinct = (names: string[]): string => listed([...new Set(names)].sort(compareText));
  const stays = seriesOf(covers.flatMap(({ parents, isGuess }) => (isGuess ? [] : parents))).filter(
    (one) => !dropped.has(one),
  );
  const describe = (some: Series[]): string =>
    `${distinct(some.map(({ kpi }) => kpi))} of ${distinct(some.map(({ element }) => element))}`;
  const show = (i: number): string => formatTime(timeAt(grid, i), hasClockTime(grid));
  const advice = 'To use the summary instead, read its sheet or file alone.';
  const notes = [
    differing.size > 0 &&
      `The summary of ${distinct([...differing])} is not the sum of the elements under it, so some may be missing. ${advice}`,
    lost.times.size > 0 &&
      `Only the summary has ${distinct([...lost.elements])} for ${counted(lost.times.size, 'period')} from ${show(lost.from)} to ${show(lost.to)}, which are left out. ${advice}`,
  ];
  const rules = [
    `Left out as a summary of other elements, so that nothing counts twice: ${describe([...dropped])}.`,
    stays.length > 0 && `Kept at their own level, since no element under them has it: ${describe(stays)}.`,
  ];
  const rest = { ...dataset, elements, series };
  return {
    dataset: lost.times.size > 0 ? trimmed(rest) : rest,
    notes: notes.filter((note) => note !== false),
    rules: rules.filter((rule) => rule !== false),
  };
}
