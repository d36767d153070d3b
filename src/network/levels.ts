import { compareText } from '../common/text.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { DEPTH, namesReusedCode, usualDepth } from './level-names.ts';
import { propertyOf } from './properties.ts';

/** How a network's descriptive columns lie to one another. Plain data. */
export interface Levels {
  /** The columns that nest, the widest first: region, RNC, site. Of a name and its id, the name. */
  parents: string[];
  /** Columns that cut across those, such as band and vendor. */
  groups: string[];
  /** Every column that could be either, the widest first. */
  columns: string[];
  /** Those that describe an element, and make no level or group. */
  details: string[];
}

export interface Parent {
  level: string;
  name: string;
}

interface Column {
  header: string;
  /** By element; -1 where it has no value. */
  codes: Int32Array;
  names: number;
  meanSize: number;
  isNumeric: boolean;
  isOwnName: boolean;
  /** Decides only what the data cannot: which is wider, where each RNC has exactly one site. */
  usualDepth: number;
}

/** A site that is being re-homed has cells under two RNCs, so this share of names may have a second parent. */
const MOST_STRAYS = 0.05;

const known = new WeakMap<readonly NetworkElement[], Levels>();

/** Between the parts of a composite name: "S1 / A". */
export const KEY_SEPARATOR = ' / ';

/** Where a name that counts only within its parent is kept as it was written. */
export function localHeader(header: string): string {
  return `${header} (local)`;
}

export function writtenHeader(header: string): string {
  return header.replace(/ \(local\)$/, '');
}

export function attributeOf({ attributes }: NetworkElement, header: string): string | undefined {
  return (Object.hasOwn(attributes, header) && attributes[header]) || undefined;
}

/** Without the composite names, which follow from the rest. */
export function asWritten({ name, attributes }: NetworkElement): NetworkElement {
  const written = new Map(Object.entries(attributes));
  for (const header of [...written.keys()]) {
    const local = written.get(localHeader(header));
    if (local !== undefined) written.set(header, local).delete(localHeader(header));
  }
  return { name, attributes: Object.fromEntries(written) };
}

export function headersOf(elements: readonly NetworkElement[]): string[] {
  return [...new Set(elements.flatMap(({ attributes }) => Object.keys(attributes)))];
}

function columnOf(header: string, elements: readonly NetworkElement[]): Column {
  const ids = new Map<string, number>();
  let present = 0;
  const codes = Int32Array.from(elements, (element) => {
    const name = attributeOf(element, header);
    if (name === undefined) return -1;
    present++;
    return ids.get(name) ?? ids.set(name, ids.size).size - 1;
  });
  return {
    header,
    codes,
    names: ids.size,
    meanSize: present / ids.size,
    isNumeric: [...ids.keys()].every((name) => /^[-+\d.,]+$/.test(name)),
    isOwnName: elements.every((element) => (attributeOf(element, header) ?? element.name) === element.name),
    usualDepth: usualDepth(header),
  };
}

/** Whether each name in `child` goes with one name in `parent`. */
function determines(child: Column, parent: Column): boolean {
  const parentOf = new Int32Array(child.names).fill(-1);
  const strays = new Set<number>();
  let shared = 0;
  for (let i = 0; i < child.codes.length; i++) {
    const [own, other] = [child.codes[i], parent.codes[i]];
    if (own < 0 || other < 0) continue;
    shared++;
    if (parentOf[own] < 0) parentOf[own] = other;
    else if (parentOf[own] !== other && strays.add(own).size > MOST_STRAYS * child.names) return false;
  }
  return shared > 0;
}

function liesUnder(child: Column, parent: Column): boolean {
  if (child === parent || !determines(child, parent)) return false;
  if (!determines(parent, child)) return true;
  if (child.names !== parent.names && child.meanSize !== parent.meanSize)
    return child.meanSize < parent.meanSize;
  if (parent.isOwnName || parent.usualDepth < 0) return false;
  return child.usualDepth < 0 ? child.isOwnName : child.usualDepth > parent.usualDepth;
}

function findLevels(elements: readonly NetworkElement[]): Levels {
  const headers = headersOf(elements);
  const details = new Set([...new Set(elements.map((element) => element.details))].flat());
  const isDetail = (header: string): boolean =>
    details.has(header) || namesReusedCode(header) || (propertyOf(header) ?? 'band') !== 'band';
  const all = headers
    .filter((header) => !isDetail(header))
    .map((header) => columnOf(header, elements))
    .filter(({ names }) => names > 0);
  const above = new Map(all.map((column) => [column, all.filter((other) => liesUnder(column, other))]));
  // Of columns that say the same, the one with the best names comes first.
  all.sort(
    (a, b) =>
      above.get(a)!.length - above.get(b)!.length ||
      b.meanSize - a.meanSize ||
      b.usualDepth - a.usualDepth ||
      Number(a.isNumeric) - Number(b.isNumeric) ||
      compareText(a.header, b.header),
  );
  const isAlias = (column: Column, of: Column): boolean =>
    determines(column, of) && determines(of, column) && !above.get(column)!.includes(of);
  const holdsElements = (column: Column): boolean =>
    column.meanSize > 1 ||
    (column.usualDepth >= 0 &&
      column.usualDepth < DEPTH.cell &&
      all.some((own) => own.isOwnName && above.get(own)!.includes(column)));
  const sites = all.filter(({ usualDepth }) => usualDepth === DEPTH.site);
  const isLocalCellId = (column: Column): boolean =>
    column.usualDepth === DEPTH.cell && sites.length > 0 && !sites.some((site) => determines(column, site));
  const shared = all
    .filter((column) => holdsElements(column) && !isLocalCellId(column))
    .filter((column, i, kept) => !kept.slice(0, i).some((of) => isAlias(column, of)));

  // A chain through the sites, then the longest; among equals, that with the usual headers, then the most names.
  const worth = (chain: Column[]): number =>
    chain.reduce(
      (sum, { usualDepth, names }) => sum + 1 + (usualDepth < 0 ? 0 : 0.1) + names / 1e9,
      chain.some((column) => sites.includes(column) && column.names > 1) ? all.length : 0,
    );
  const best = (chains: Column[][]): Column[] =>
    chains.reduce((most, chain) => (worth(chain) > worth(most) ? chain : most), []);
  const chains = new Map<Column, Column[]>();
  for (const column of shared) {
    chains.set(column, [...best(above.get(column)!.map((parent) => chains.get(parent) ?? [])), column]);
  }
  const chain = best([...chains.values()]);
  const named = (columns: Column[]): string[] => columns.map(({ header }) => header);
  return {
    parents: named(chain),
    groups: named(shared.filter((column) => !chain.includes(column))),
    columns: named(all),
    details: headers.filter(isDetail),
  };
}

/** Follows from who is under whom in the data, and never from the order of its columns. */
export function levelsOf(elements: readonly NetworkElement[]): Levels {
  if (!known.has(elements)) known.set(elements, findLevels(elements));
  return known.get(elements)!;
}

/** The widest first. */
export function parentsOf(element: NetworkElement, { parents }: Levels): Parent[] {
  return parents.flatMap((level) => {
    const name = attributeOf(element, level);
    return name === undefined ? [] : [{ level, name }];
  });
}

/** "Site ID=2": a name that cannot be taken for another level's. */
export function qualifiedName({ level, name }: Parent): string {
  return `${level}=${name}`;
}

/** The column of parents at which an element is itself measured, as a site's link is at Site. Undefined for a leaf. */
export function ownLevelOf(element: NetworkElement, { parents, columns }: Levels): string | undefined {
  // A cell may bear its site's name.
  const own = columns.findLast(
    (level) => attributeOf(element, level)?.toLowerCase() === element.name.toLowerCase(),
  );
  return parents.find((level) => level === own);
}
