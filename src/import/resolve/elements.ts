import { parseProperty, propertyOf } from '../../network/properties.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import { indices, mostly, type Column } from '../layout/layout.ts';
import {
  namesCoordinate,
  namesIdentifier,
  namesName,
  namesSetting,
  objectLevel,
} from '../layout/vocabulary.ts';
import { isNumber } from '../values/numbers.ts';
import { partsOfName, partsOfPath, shortName } from './distinguished-name.ts';
import { KeyFinder, type KeyColumn } from './element-key.ts';
import { latestSlots, populationsOf, slotIndex, type Population } from './population.ts';
import { withShortNames } from './short-names.ts';
import type { PlacedTable } from './timeline.ts';

/** The name of the one element of a table that names none. */
export const UNNAMED_ELEMENT = 'All';
export const NAME_SEPARATOR = ' / ';
const FINEST_LEVEL = 5;
/** An id has no more values than this for each element. */
const MOST_CHANGES = 4;

export interface NamedTable extends PlacedTable {
  /** By code of the table's labels. A text is the reason why those records are skipped. */
  elements: (NetworkElement | 'total' | 'unnamed')[];
  /** The columns that make up the names. */
  keyHeaders: string[];
  /** Columns of numbers that were taken for ids, but keep changing within an element. */
  restlessHeaders: string[];
}

interface Candidate extends KeyColumn {
  header: string;
  position: number;
  /** By combination. */
  texts: string[];
  /** Lower is preferred: names, then ids, then the rest, then what describes the radio. */
  tier: number;
  isNumeric: boolean;
  /** Of a column of distinguished names. */
  shortNames?: string[];
}

/** A "Direction" of in and out is no azimuth. */
function describesRadio(header: string, texts: readonly string[]): boolean {
  const property = propertyOf(header);
  if (!property) return namesCoordinate(header) || namesSetting(header);
  return (
    property !== 'azimuth' ||
    mostly(texts.filter(Boolean), (text) => parseProperty(property, text, header) !== undefined)
  );
}

function candidateOf(
  { header, stated }: Column,
  position: number,
  texts: string[],
  isShortName = false,
): Candidate {
  const ids = new Map<string, number>();
  const codes = Int32Array.from(texts, (text) => ids.get(text) ?? ids.set(text, ids.size).size - 1);
  const isProperty =
    /(type|version)$/i.test(header) ||
    (namesIdentifier(header) && objectLevel(header) === 0 && !/(id|name)$/i.test(header));
  const named = namesIdentifier(header) && !isProperty ? objectLevel(header) : 0;
  const level = isShortName ? objectLevel(header) || FINEST_LEVEL : named;
  const sample = texts.slice(0, 200);
  const isNumeric = mostly(sample, isNumber);
  const isLastResort = describesRadio(header, sample);
  const usualTier = isProperty || mostly(sample, (text) => text === '') ? 2 : isNumeric ? 1 : 0;
  // Of the last resorts, a band makes the best name.
  const tier = isLastResort ? (propertyOf(header) === 'band' ? 2 : 3) : usualTier;
  const isStated = stated === 'element';
  return {
    header,
    position,
    texts,
    codes,
    cardinality: ids.size,
    level,
    tier,
    isNumeric,
    isStated,
    isLastResort,
  };
}

/** A column of distinguished names offers their short form first, and the whole text in case that repeats. */
function candidatesOf({ columns, combinations, tables }: Population, length: number): Candidate[] {
  const records = tables.reduce((total, { table }) => total + table.rows.length, 0);
  const candidates = columns.flatMap((column, position) => {
    if (column.stated === 'attribute') return [];
    const texts = combinations.map((all) => all[position]);
    const whole = candidateOf(column, position, texts);
    if (!mostly(texts.slice(0, 200), (text) => partsOfName(text).length > 0)) return [whole];
    const shortNames = texts.map(shortName);
    const short = { ...candidateOf(column, position, shortNames, true), shortNames };
    return [short, { ...whole, shortNames, level: short.level, tier: 2, isStated: false }];
  });
  const isRowId = (one: Candidate): boolean =>
    one.level === 0 && !one.isStated && length > 2 && one.cardinality > 0.9 * records;
  return candidates
    .filter((one) => !isRowId(one))
    .sort(
      (a, b) =>
        a.tier - b.tier ||
        b.level - a.level ||
        Number(namesName(b.header)) - Number(namesName(a.header)) ||
        b.cardinality - a.cardinality ||
        b.position - a.position,
    );
}

function attributesOf(columns: readonly Column[], texts: readonly string[]): [string, string][] {
  const own = columns.map(({ header }, i): [string, string] => [header, texts[i]]);
  return [...texts.flatMap(partsOfName), ...texts.flatMap(partsOfPath), ...own].filter(
    ([, value]) => value !== '',
  );
}

function joinedName(parts: readonly Candidate[], combination: number): string {
  return parts
    .map(({ texts }) => texts[combination])
    .filter((text) => text !== '')
    .join(NAME_SEPARATOR);
}

function nameTables(
  population: Population,
  length: number,
  known: Map<string, NetworkElement>,
): NamedTable[] {
  const { columns, combinations, tables } = population;
  const candidates = candidatesOf(population, length);
  const slotsOf = slotIndex(population);
  const finder = new KeyFinder(candidates, combinations.length, length, slotsOf);
  const inColumnOrder = (list: readonly KeyColumn[]): Candidate[] =>
    candidates.filter((one) => list.includes(one)).sort((a, b) => a.position - b.position);
  const key = inColumnOrder(finder.find());
  const identifiers = inColumnOrder(candidates.filter((one) => one.level > 0));
  let names = combinations.map((_, i) =>
    key.length === 0 ? UNNAMED_ELEMENT : joinedName(key, i) || joinedName(identifiers, i),
  );
  const { shortNames, position = 0 } = key.at(-1) ?? {};
  if (shortNames && !key.some(({ isStated }) => isStated)) {
    const distinguishedNames = combinations.map((texts) => texts[position]);
    names = withShortNames(names, distinguishedNames, shortNames, slotsOf);
  }
  const latest = latestSlots(population);
  const elements: NamedTable['elements'] = combinations.map(() => 'unnamed');
  // In order of time, so that a re-homed cell ends up under its present parent.
  for (const i of indices(combinations.length).sort((a, b) => latest[a] - latest[b])) {
    const name = names[i];
    if (name === '') continue;
    const element = known.get(name) ?? { name, attributes: {} };
    element.attributes = {
      ...element.attributes,
      ...Object.fromEntries(attributesOf(columns, combinations[i])),
    };
    known.set(name, (elements[i] = element));
  }
  const keyHeaders = key.map(({ header }) => header);
  const elementCount = new Set(elements).size;
  const restlessHeaders = candidates
    .filter((one) => one.isNumeric && !one.isStated && one.cardinality > MOST_CHANGES * elementCount)
    .map(({ header }) => header);
  return tables.map((one, i) => ({
    ...one,
    keyHeaders,
    restlessHeaders,
    elements: Array.from(population.combinationOf[i], (combination) => elements[combination] ?? 'total'),
  }));
}

/** The element of every record. Tables share an element where they give it the same name. */
export function resolveElements(tables: readonly PlacedTable[], length: number): NamedTable[] {
  const known = new Map<string, NetworkElement>();
  const named = populationsOf(tables).flatMap((population) => nameTables(population, length, known));
  const byTable = new Map(named.map((one) => [one.table, one]));
  return tables.map(({ table }) => byTable.get(table)!);
}
