import { HeadroomError } from '../common/errors.ts';
import { foldName, nameAdvice } from '../common/names.ts';
import type { Dataset, NetworkElement } from '../series/dataset.ts';
import { findKpi } from '../series/select.ts';
import { attributeOf, levelsOf, localHeader, ownLevelOf, qualifiedName, writtenHeader } from './levels.ts';

type Elements = readonly NetworkElement[];

/** What a name in a flag or a table stands for. */
interface Target {
  /** As the data spells it. */
  name: string;
  /** The column that holds the name; absent for an element's own. */
  level?: string;
  /** Such as an azimuth. It counts only where nothing else has its name, or with its header. */
  isDetail: boolean;
  /** The network is 0, a parent is the higher the nearer, and an element itself is the highest. */
  nearness: number;
  members: NetworkElement[];
}

const indexes = new WeakMap<Elements, Map<string, Target[]>>();

/** By name, all that it could stand for, the nearest last. */
function indexOf(elements: Elements): Map<string, Target[]> {
  if (indexes.has(elements)) return indexes.get(elements)!;
  const index = new Map<string, Target[]>();
  const levels = levelsOf(elements);
  [...levels.details, ...levels.columns, undefined].forEach((level, depth) => {
    const isDetail = depth < levels.details.length && writtenHeader(level!) === level;
    for (const element of elements) {
      // One that is measured at a parent's level, as a site's link is, goes by that parent.
      if (level === undefined && ownLevelOf(element, levels)) continue;
      const name = level === undefined ? element.name : attributeOf(element, level);
      if (name === undefined) continue;
      const targets = index.get(name) ?? index.set(name, []).get(name)!;
      if (targets.at(-1)?.nearness === depth + 1) targets.at(-1)!.members.push(element);
      else targets.push({ name, level, isDetail, nearness: depth + 1, members: [element] });
    }
  });
  indexes.set(elements, index);
  return index;
}

const foldedIndexes = new WeakMap<Elements, Map<string, Target[]>>();

/** All that a name could stand for in any letter case. */
function alikeTargets(elements: Elements, name: string): Target[] {
  if (!foldedIndexes.has(elements)) {
    const index = new Map<string, Target[]>();
    for (const [each, targets] of indexOf(elements))
      index.set(foldName(each), [...(index.get(foldName(each)) ?? []), ...targets]);
    foldedIndexes.set(elements, index);
  }
  return foldedIndexes.get(elements)!.get(foldName(name)) ?? [];
}

/** Those of that exact name, else of the only name that differs just in case. */
function targetsNamed(
  elements: Elements,
  name: string,
  fits: (target: Target) => boolean = () => true,
): Target[] {
  const exact = indexOf(elements).get(name)?.filter(fits) ?? [];
  if (exact.length > 0) return exact;
  const alike = alikeTargets(elements, name).filter(fits);
  return alike.every((target) => target.name === alike[0].name) ? alike : [];
}

function withoutDetails(targets: readonly Target[]): readonly Target[] {
  return targets.every(({ isDetail }) => isDetail) ? targets : targets.filter(({ isDetail }) => !isDetail);
}

function isSame(a: Target, b: Target): boolean {
  return a.members.length === b.members.length && a.members.every((member, i) => member === b.members[i]);
}

function qualifiedTarget(elements: Elements, text: string): Target | undefined {
  for (const { index: at } of text.matchAll(/=/g)) {
    const level = foldName(text.slice(0, at));
    const isAtLevel = (target: Target): boolean =>
      [level, localHeader(level)].includes(foldName(target.level ?? 'element'));
    const found = targetsNamed(elements, text.slice(at + 1).trim(), isAtLevel).at(-1);
    if (!found) continue;
    const nearest = indexOf(elements).get(found.name)!.at(-1)!;
    // An element that is named by its own column is as near as one that is named outright.
    return nearest.level === undefined && isSame(found, nearest) ? nearest : found;
  }
  return undefined;
}

function refuseIfAmbiguous(name: string, targets: readonly Target[]): void {
  const different = targets.filter(
    (target, i) => !targets.slice(0, i).some((other) => isSame(target, other)),
  );
  if (different.length < 2) return;
  const offers = different.map(
    ({ level = 'element' }) => `@${qualifiedName({ level: writtenHeader(level), name })}`,
  );
  throw new HeadroomError(
    'usage',
    `"${name}" is a name at more than one level. Say which: ${offers.join(' or ')} (in a table or after --element, without the @).`,
  );
}

/** Reads `NAME` or `LEVEL=NAME`. An element's own name means that element, since that is what the pane stores. */
function findTarget(elements: Elements, text: string): Target | undefined {
  const targets = withoutDetails(targetsNamed(elements, text));
  if (targets.length === 0) return qualifiedTarget(elements, text);
  if (targets.at(-1)!.level !== undefined) refuseIfAmbiguous(text, targets);
  return targets.at(-1);
}

/** The row with one spelling for each element or parent, so that rows of one scope have equal targets. */
export function withTargetName<Row extends { target?: string }>(elements: Elements, row: Row): Row {
  const found = row.target && findTarget(elements, row.target);
  if (!found) return row;
  const { name, level } = found;
  const targets = withoutDetails(indexOf(elements).get(name)!);
  const isPlain =
    level === undefined ||
    (found === targets.at(-1) && targets.every((other) => other === found || isSame(found, other)));
  return { ...row, target: isPlain ? name : qualifiedName({ level, name }) };
}

/** A sentence to follow "There is no element ...", with the nearest name. */
export function targetAdvice(elements: Elements, name: string): string {
  const index = indexOf(elements);
  const names = name.includes('=')
    ? [...index.values()]
        .flat()
        .map((target) => qualifiedName({ level: target.level ?? 'element', name: target.name }))
    : [...index.keys()];
  return nameAdvice(names, name);
}

/** The names that stand for nothing in this network. */
export function unknownTargets(elements: Elements, names: readonly (string | undefined)[]): string[] {
  return [...new Set(names)].flatMap((name) => (name && !findTarget(elements, name) ? name : []));
}

function requireTarget(elements: Elements, name: string): Target {
  const target = findTarget(elements, name);
  if (target) return target;
  throw new HeadroomError('usage', `There is no element "${name}". ${targetAdvice(elements, name)}`);
}

/** For names typed after an @: each must stand for exactly one thing, lest its rule go unused or astray. */
export function checkTargets(elements: Elements, names: readonly (string | undefined)[]): void {
  for (const name of names) {
    if (name === undefined) continue;
    refuseIfAmbiguous(name, withoutDetails(targetsNamed(elements, name)));
    requireTarget(elements, name);
  }
}

/** The named elements, and those under the named parents, in the network's order. No names means all. */
export function selectElements<Element extends NetworkElement>(
  elements: readonly Element[],
  names: readonly string[] = [],
): readonly Element[] {
  if (names.length === 0) return elements;
  const chosen = new Set(names.flatMap((name) => requireTarget(elements, name).members));
  return elements.filter((element) => chosen.has(element));
}

/** An empty or absent list means all. */
export interface Selection {
  elements?: readonly string[];
  kpis?: readonly string[];
}

export function selectSeries(dataset: Dataset, { elements: names, kpis = [] }: Selection): Dataset {
  const elements = [...selectElements(dataset.elements, names)];
  const elementNames = new Set(elements.map(({ name }) => name));
  const kpiNames = new Set(kpis.length > 0 ? kpis.map((name) => findKpi(dataset.kpis, name)) : dataset.kpis);
  return {
    ...dataset,
    elements,
    kpis: dataset.kpis.filter((kpi) => kpiNames.has(kpi)),
    series: dataset.series.filter((series) => elementNames.has(series.element) && kpiNames.has(series.kpi)),
  };
}

/**
 * The one rule for every table. Gives the rows that bear on an element, so that the last one holds: the network's,
 * then its parents' from the widest to the nearest, then its own. Equally near rows keep their order.
 */
export function rowLookup<Row>(
  elements: Elements,
  rows: readonly Row[],
  targetOf: (row: Row) => string | undefined,
): (element: Pick<NetworkElement, 'name'>) => Row[] {
  const general = rows.filter((row) => !targetOf(row));
  const targeted = rows
    .flatMap((row) => {
      const target = targetOf(row) && findTarget(elements, targetOf(row)!);
      return target ? [{ row, ...target }] : [];
    })
    .sort((a, b) => a.nearness - b.nearness);
  const byElement = new Map<string, Row[]>();
  for (const { row, members } of targeted) {
    for (const { name } of members)
      (byElement.get(name) ?? byElement.set(name, [...general]).get(name)!).push(row);
  }
  return ({ name }) => byElement.get(name) ?? general;
}

/** Every name to choose from: parents and groups, with their level where that is needed, and then the elements. */
export function targetNames(elements: Elements): string[] {
  const { parents, groups } = levelsOf(elements);
  const shared = [...parents, ...groups].flatMap((level) =>
    [...indexOf(elements)].flatMap(([name, targets]) => {
      const target = targets.find((each) => each.level === level);
      if (!target) return [];
      return withoutDetails(targets).every((other) => isSame(target, other))
        ? name
        : qualifiedName({ level, name });
    }),
  );
  return [...new Set([...shared, ...elements.map(({ name }) => name)])];
}
