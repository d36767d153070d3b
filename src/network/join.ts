// Gives elements the attributes of a site database: any table with a row for each element or parent.
import { HeadroomError } from '../common/errors.ts';
import { findName, nameAdvice } from '../common/names.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { KeyFinder, textAt, type Key, type Match, type TextTable } from './find-key.ts';
import { DEPTH, OWN_NAME, usualDepth } from './level-names.ts';
import { attributeOf, headersOf } from './levels.ts';

export interface AttributeTable extends TextTable {
  /** The sheet or file, for messages. */
  name: string;
  /** Without folder or extension. A correction goes by it. */
  shortName: string;
  /** The headers of measures and dates, which describe an element and group none. */
  details: readonly string[];
  /** Nobody has asked for it to be read, so it counts only if it plainly fits. */
  isUnasked?: boolean;
}

/** The planner's word on a table's key. With no columns, the table is not used. */
export interface KeyCorrection {
  table: string;
  columns: string[];
  on?: string[];
}

/** What one table gave one kind of element. Plain data. */
export interface Join extends Key {
  /** How many elements had a row. */
  matched: number;
  /** Those that had none. */
  unmatched: string[];
  added: string[];
  /** Those columns in which the rows of one key differ, for which nothing was taken. */
  disputed: string[];
  /** Those that the export has too, with other values. The export's are kept. */
  overruled: string[];
}

/** The elements of one table of series are named under one header. */
export function kindsOf(elements: readonly NetworkElement[]): NetworkElement[][] {
  const kinds = new Map<string | undefined, NetworkElement[]>();
  for (const element of elements) {
    const header = Object.keys(element.attributes).findLast(
      (own) => element.attributes[own] === element.name,
    );
    (kinds.get(header) ?? kinds.set(header, []).get(header)!).push(element);
  }
  return [...kinds.values()];
}

function columnNamed(headers: readonly string[], name: string, where: string): string {
  const found = findName(headers, name);
  if (found !== undefined) return found;
  throw new HeadroomError(
    'usage',
    `${where} has no column "${name}" to join by. ${nameAdvice(headers, name)}`,
    'join',
  );
}

export function correctionOf(
  { shortName }: AttributeTable,
  all: readonly KeyCorrection[],
): KeyCorrection | undefined {
  return all.findLast(({ table }) => findName([shortName], table) !== undefined);
}

function matchOf(
  kind: NetworkElement[],
  table: AttributeTable,
  correction?: KeyCorrection,
): Match | undefined {
  const finder = new KeyFinder(kind, table);
  if (!correction) {
    const match = finder.find();
    return match?.isUnique || !table.isUnasked ? match : undefined;
  }
  if (correction.columns.length === 0) return undefined;
  const columns = correction.columns.map((name) => columnNamed(table.headers, name, table.name));
  if (!correction.on) return finder.find(columns);
  // A table that is joined later may bring the column.
  const on = correction.on.flatMap((name) => findName([...headersOf(kind), OWN_NAME], name) ?? []);
  const match = on.length === correction.on.length ? finder.match({ columns, on }) : undefined;
  return match?.score ? match : undefined;
}

function apply(
  kind: NetworkElement[],
  table: AttributeTable,
  { columns, on, rowsOf, isUnique }: Match,
): Join {
  const known = headersOf(kind);
  const [added, disputed, overruled] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const details: string[] = [];
  const isOwnKey =
    on.some((header) => textAt(kind[0], header) === kind[0].name) &&
    on.every((header) => usualDepth(header) < DEPTH.cell);
  const unmatched = kind.filter((element, i) => !rowsOf[i] && on.every((header) => textAt(element, header)));
  table.headers.forEach((own, index) => {
    if (columns.includes(own) && on.length === columns.length) return;
    const header = findName(known, own) ?? own;
    const values = new Set<string>();
    const textsOf = (i: number): Set<string> => new Set(rowsOf[i]?.map((row) => row[index]).filter(Boolean));
    // A site takes from its cells' rows what holds for every whole site, and not the name of an only cell.
    if (!isUnique && kind.some((_, i) => textsOf(i).size > 1)) return void (isOwnKey || disputed.add(header));
    kind.forEach((element, i) => {
      const texts = textsOf(i);
      const [text] = texts;
      const present = attributeOf(element, header);
      if (texts.size > 1) disputed.add(header);
      else if (text && present && present.toLowerCase() !== text.toLowerCase()) overruled.add(header);
      else if (text && !present) {
        Object.defineProperty(element.attributes, header, {
          value: text,
          enumerable: true,
          writable: true,
          configurable: true,
        });
        added.add(header);
        values.add(text);
      }
    });
    // That every cell is "On air" makes no level of the network.
    const isConstant = values.size === 1 && usualDepth(header) < 0;
    if (header === own && !known.includes(header) && (isConstant || table.details.includes(own)))
      details.push(header);
  });
  const all = [...(kind[0].details ?? []), ...details];
  for (const element of kind) element.details = all;
  return {
    ...{ columns, on, matched: rowsOf.filter(Boolean).length, unmatched: unmatched.map(({ name }) => name) },
    ...{ added: [...added], disputed: [...disputed], overruled: [...overruled] },
  };
}

/**
 * Adds to the elements' attributes, in place. The table that fits best goes first, so that tables chain in any order:
 * cells to sites to regions. Gives each table's joins, one for each kind of element that it has rows for.
 */
export function joinTables(
  elements: readonly NetworkElement[],
  tables: readonly AttributeTable[],
  corrections: readonly KeyCorrection[] = [],
): Map<AttributeTable, Join[]> {
  const joins = new Map(tables.map((table) => [table, [] as Join[]]));
  for (const kind of kindsOf(elements)) {
    const waiting = new Set(tables);
    for (;;) {
      const matches = [...waiting].flatMap((table) => {
        const match = matchOf(kind, table, correctionOf(table, corrections));
        return match ? { table, match } : [];
      });
      if (matches.length === 0) break;
      // Of two that fit equally, the one given last wins, as a newer export does.
      const { table, match } = matches.reduce((best, each) =>
        each.match.score >= best.match.score ? each : best,
      );
      joins.get(table)!.push(apply(kind, table, match));
      waiting.delete(table);
    }
  }
  return joins;
}
