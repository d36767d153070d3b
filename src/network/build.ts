// One network from the elements that were read and the tables that describe them. All else asks its attributes.
import { foldName } from '../common/names.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { joinTables, kindsOf, type AttributeTable, type Join, type KeyCorrection } from './join.ts';
import { DEPTH, usualDepth } from './level-names.ts';
import { attributeOf, headersOf, KEY_SEPARATOR, localHeader } from './levels.ts';

/** A site that is being re-homed has cells under two RNCs, and keeps its name. */
const MOST_STRAYS = { [DEPTH.site]: 0.5, [DEPTH.sector]: 0.05 };

function groupsBy(elements: readonly NetworkElement[], header: string): Map<string, NetworkElement[]> {
  const groups = new Map<string, NetworkElement[]>();
  for (const element of elements) {
    const name = attributeOf(element, header);
    if (name !== undefined) (groups.get(name) ?? groups.set(name, []).get(name)!).push(element);
  }
  return groups;
}

/** Elements that bear the names of others' parents are those parents, as a site's link is. Each gets what its cells share. */
function placeParents(kinds: readonly NetworkElement[][]): void {
  for (const kind of kinds) {
    const others = kinds.filter((other) => other !== kind).flat();
    const levels = headersOf(others).map((header) => {
      const groups = new Map(
        [...groupsBy(others, header)].map(([name, members]) => [foldName(name), members]),
      );
      const found = kind.filter(({ name }) => groups.has(foldName(name))).length;
      return { header, groups, found };
    });
    const level = levels
      .filter(({ found, groups }) => found > Math.min(kind.length, groups.size) / 2)
      .filter(
        ({ header }) => !others.every((other) => (attributeOf(other, header) ?? other.name) === other.name),
      )
      .reduce<(typeof levels)[number] | undefined>(
        (best, each) => (each.found > (best?.found ?? 0) ? each : best),
        undefined,
      );
    if (!level) continue;
    const isWider = (header: string): boolean =>
      [...level.groups.values()].every(
        (members) => new Set(members.flatMap((one) => attributeOf(one, header) ?? [])).size <= 1,
      );
    const wider = headersOf(others).filter(
      (header) => isWider(header) && usualDepth(header) <= Math.max(DEPTH.site, usualDepth(level.header)),
    );
    for (const element of kind) {
      const [child] = level.groups.get(foldName(element.name)) ?? [];
      const inherited = child
        ? wider.flatMap((header) => (attributeOf(child, header) ? [[header, child.attributes[header]]] : []))
        : [];
      const own = Object.entries(element.attributes).filter(([, value]) => value !== element.name);
      element.attributes = { [level.header]: element.name, ...Object.fromEntries([...own, ...inherited]) };
      if (child?.details) element.details = [...new Set([...(element.details ?? []), ...child.details])];
    }
  }
}

/** The share of the names under `header` that have more than one parent, and how many there are once told apart. */
function repeats(
  elements: readonly NetworkElement[],
  header: string,
  parent: string,
): { share: number; count: number } {
  const sizes = [...groupsBy(elements, header).values()].map((members) => groupsBy(members, parent).size);
  return {
    share: sizes.filter((size) => size > 1).length / sizes.length,
    count: sizes.reduce((a, b) => a + b, 0),
  };
}

/** The column, of those at `depths`, within whose names those of `header` count: sector A of site 1 is not that of site 2. */
export function scopeOf(
  elements: readonly NetworkElement[],
  header: string,
  depths: readonly number[],
  mostStrays = 0,
): string | undefined {
  const isNumeric = (parent: string): boolean =>
    elements.every((one) => /^\d*$/.test(attributeOf(one, parent) ?? ''));
  return headersOf(elements)
    .filter(
      (parent) =>
        parent !== header &&
        depths.includes(usualDepth(parent)) &&
        !elements.some((one) => one.details?.includes(parent)),
    )
    .map((parent) => ({ parent, ...repeats(elements, header, parent) }))
    .filter(({ share }) => share > mostStrays)
    .sort((a, b) => b.count - a.count || Number(isNumeric(a.parent)) - Number(isNumeric(b.parent)))[0]
    ?.parent;
}

/** Puts the parent before each name that counts only within it. The name alone stays, under another header. */
function qualifyNames(elements: readonly NetworkElement[], depth: number, scopes: readonly number[]): void {
  const headers = headersOf(elements).filter((header) => usualDepth(header) === depth && namesLevel(header));
  const scoped = headers.map((header) => ({
    header,
    scope: scopeOf(elements, header, scopes, MOST_STRAYS[depth]),
  }));
  // Beside a name that is its own, an id that repeats does no harm.
  if (scoped.some(({ scope }) => scope === undefined)) return;
  const names = new Set(elements.map(({ name }) => name));
  for (const { header, scope } of scoped) {
    const details = new Map<readonly string[] | undefined, string[]>();
    // Cell 1 of a node may be named "4100 / 1" already, and is not that node's sector 1.
    const isTaken = elements.some((one) => {
      const composite = attributeOf(one, scope!) + KEY_SEPARATOR + attributeOf(one, header);
      return names.has(composite) && composite !== one.name;
    });
    const separator = isTaken ? `${KEY_SEPARATOR}${header} ` : KEY_SEPARATOR;
    for (const element of elements) {
      const [parent, name] = [attributeOf(element, scope!), attributeOf(element, header)];
      if (name === undefined || parent === undefined) continue;
      element.attributes = {
        ...element.attributes,
        [header]: parent + separator + name,
        [localHeader(header)]: name,
      };
      if (!details.has(element.details))
        details.set(element.details, [...(element.details ?? []), localHeader(header)]);
      element.details = details.get(element.details);
    }
  }
}

/** "Sector" and "Site ID" do; "Site type" and "Sector azimuth" do not. */
export function namesLevel(header: string): boolean {
  return /^(e|g|w|ln|mr)?(site|node.?b|nb|bts|station|se[ck]t(or|eur)|setor|基站|扇区)[\s_-]*(name|id|no\.?|num(ber)?|code|index|letter|名称?|号|标识)?$/i.test(
    header,
  );
}

/** Gives copies of the elements, in their order. */
export function buildNetwork(
  read: readonly NetworkElement[],
  tables: readonly AttributeTable[],
  corrections?: readonly KeyCorrection[],
): { elements: NetworkElement[]; joins: Map<AttributeTable, Join[]> } {
  const elements = read.map((element) => ({ ...element, attributes: { ...element.attributes } }));
  const kinds = kindsOf(elements);
  const joins = joinTables(elements, tables, corrections);
  if (kinds.length > 1) placeParents(kinds);
  qualifyNames(elements, DEPTH.site, [0, 1]);
  qualifyNames(elements, DEPTH.sector, [DEPTH.site]);
  return { elements, joins };
}
