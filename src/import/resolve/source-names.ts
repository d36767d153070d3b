// With a sheet or file for each element, or for each KPI, only its name tells the tables apart. But successive
// exports of one element have different names too.
import type { NetworkElement } from '../../series/dataset.ts';
import { isGenericName } from '../layout/vocabulary.ts';
import type { Notes } from '../notes.ts';
import { lacksKpiName } from '../table/table.ts';
import type { NamedTable } from './elements.ts';

const COPY_MARK =
  /(\s*[(（]\d{1,3}[)）]|[\s_-]+(copy|copia|cópia|copie|kopie|kopia|копия|副本|コピー)( \d+)?)+$/iu;
const DATE_STAMP = /(?<!\d)20\d\d[-_.]?(0[1-9]|1[0-2])([-_.]?[0-3]\d([-_ T]?\d\d([-_.]?\d\d){1,2})?)?(?!\d)/g;

/** A table whose values conflict with those of earlier ones. */
export interface Clash {
  one: NamedTable;
  /** 0 if most differ as corrections do, 1 if by more, 2 if by a factor of two. */
  distance: number;
}

/** What a name says besides which export or copy it is. Empty for "Sheet1" and "Report 2025-03 (2)". */
function stemOf({ table }: NamedTable): string {
  const stem = table.shortName
    .replace(COPY_MARK, '')
    .replace(DATE_STAMP, '')
    .replace(/^[\s_.-]+|[\s_.-]+$/g, '');
  return isGenericName(stem) ? '' : stem;
}

function needsName({ keyHeaders, table }: NamedTable): boolean {
  return keyHeaders.length === 0 || lacksKpiName(table);
}

/** Of the longer table's times, the share that the other has too. */
function sharedTimes(a: NamedTable, b: NamedTable): number {
  const [own, other] = [a, b].map(({ slots }) => new Set(slots.filter((slot) => slot >= 0)));
  return [...own].filter((slot) => other.has(slot)).length / Math.max(own.size, other.size);
}

/** It takes two signs, of: names that say different things, mostly the same times, and the values' distance. */
function areDifferent({ one, distance }: Clash, other: NamedTable): boolean {
  if (one.table.shortName === other.table.shortName) return false;
  const signs = distance + Number(stemOf(one) !== stemOf(other));
  return signs > 0 && sharedTimes(one, other) > (signs >= 2 ? 0 : 0.5);
}

/** Undefined if the tables are rather exports of the same thing. */
export function namedBySource(
  tables: NamedTable[],
  clashes: readonly Clash[],
  notes: Notes,
): NamedTable[] | undefined {
  const suspects = clashes.filter(({ one }) => needsName(one));
  if (!suspects.some((clash) => tables.some((other) => areDifferent(clash, other)))) return undefined;
  const byStem = new Map<string, NamedTable[]>();
  for (const one of tables) byStem.set(stemOf(one), [...(byStem.get(stemOf(one)) ?? []), one]);
  /** "north_2025-01" and "north_2025-02" are both "north", unless they run side by side. */
  const names = new Map<NamedTable, string>();
  for (const [stem, alike] of byStem) {
    const isOne =
      !alike.every(({ table }) => table.shortName === alike[0].table.shortName) &&
      !suspects.some(
        (clash) => alike.includes(clash.one) && alike.some((other) => areDifferent(clash, other)),
      );
    for (const one of alike) names.set(one, isOne ? stem || alike[0].table.shortName : one.table.shortName);
  }
  const elements = new Map<string, NetworkElement>();
  return tables.map((one) => {
    if (!needsName(one)) return one;
    const name = names.get(one)!;
    const what = one.keyHeaders.length === 0 ? 'element' : 'KPI';
    const text = `${one.table.name} names no ${what}, so its ${what} is called ${name}.`;
    if (stemOf(one) === '') notes.warn(`${text} If it is a later export of another, give both one name.`);
    else notes.inform(text);
    if (what === 'KPI') {
      one.table.values[0].header = name;
      return one;
    }
    if (!elements.has(name)) elements.set(name, { name, attributes: {} });
    return {
      ...one,
      elements: one.elements.map((old) => (typeof old === 'string' ? old : elements.get(name)!)),
    };
  });
}
