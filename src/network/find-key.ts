// Which columns of a table name a network's elements, told by their values and not by their headers.
import { memoised } from '../common/memoised.ts';
import { foldName } from '../common/names.ts';
import type { NetworkElement } from '../series/dataset.ts';
import { cellIdentity, idsAmong, keyText, runTogether, sideBySide, squeezed } from './key-text.ts';
import { DEPTH, OWN_NAME, usualDepth } from './level-names.ts';
import { attributeOf, headersOf } from './levels.ts';
import { propertyOf } from './properties.ts';

export interface TextTable {
  headers: readonly string[];
  rows: readonly (readonly string[])[];
}

export interface Key {
  /** The table's. */
  columns: string[];
  /** The elements' attributes that these hold, in the same order. One against two is those two written together. */
  on: string[];
}

export interface Match extends Key {
  /** For each element, the rows that have its key. */
  rowsOf: (readonly (readonly string[])[] | undefined)[];
  /** Whether a key has one row, but for a few repeats. */
  isUnique: boolean;
  /** How many keys were found, times the share of the elements that have one. */
  score: number;
}

/** A column of the table, and an attribute with many of its values. */
interface Link {
  column: string;
  on: string;
  share: number;
}

const SAMPLE = 300;
const MOST_LINKS = 14;
/** A key must find this share of the elements, or half of the table's rows. */
const LEAST_SHARE = 0.1;
const MOSTLY = 0.75;

export function textAt(element: NetworkElement, header: string): string {
  return attributeOf(element, header) ?? (header === OWN_NAME ? element.name : '');
}

/** "Cell ID" and "cellId" are, and so are "Site" and "eNodeB name". */
function areAkin(a: string, b: string): boolean {
  const [first, second] = [squeezed(a), squeezed(b)];
  return (
    first.includes(second) ||
    second.includes(first) ||
    (usualDepth(a) >= 0 && usualDepth(a) === usualDepth(b))
  );
}

export class KeyFinder {
  private readonly elements: readonly NetworkElement[];
  private readonly table: TextTable;
  private readonly attributes: string[];
  private readonly keysIn = memoised((column: string) => this.textsIn(column).map(keyText));
  private readonly keysOn = memoised((on: string) => this.elements.map((one) => keyText(textAt(one, on))));

  constructor(elements: readonly NetworkElement[], table: TextTable) {
    this.elements = elements;
    this.table = table;
    const headers = headersOf(elements);
    const namesThem = (header: string): boolean =>
      elements.every((one) => attributeOf(one, header) === one.name);
    this.attributes = headers.some(namesThem) ? headers : [OWN_NAME, ...headers];
  }

  /** The key that tells most of the elements apart. With `columns`, the best for just those. */
  find(columns?: readonly string[]): Match | undefined {
    const links = this.links(columns ?? this.table.headers);
    const best = (keys: Key[]): Match | undefined =>
      keys
        .filter((key) => !columns || key.columns.length === columns.length)
        .map((key) => this.match(key))
        .filter((match) => match.score > 0 && (columns || this.isCredible(match)))
        .reduce<Match | undefined>(
          (most, match) => (match.score > (most?.score ?? 0) ? match : most),
          undefined,
        );
    const keyOf = (...parts: Link[]): Key => ({
      columns: parts.map(({ column }) => column),
      on: parts.map(({ on }) => on),
    });
    const single = best(links.map((link) => keyOf(link)));
    if (single?.isUnique && single.rowsOf.filter(Boolean).length > this.elements.length / 2) return single;
    const pairs = links.flatMap((second, i) =>
      links
        .slice(0, i)
        .flatMap((first) =>
          first.column === second.column || first.on === second.on ? [] : keyOf(first, second),
        ),
    );
    return best([
      ...(single ? [single] : []),
      ...pairs,
      ...this.writtenTogether(columns ?? this.table.headers),
      ...this.asCellIdentity(columns ?? this.table.headers),
    ]);
  }

  match(key: Key): Match {
    const left = key.on.map(this.keysOn);
    const right = key.columns.map(this.keysIn);
    const forms = left.length === right.length ? [sideBySide] : [runTogether, cellIdentity];
    return forms
      .map((form) => {
        const keysOf = (parts: string[][]): string[] =>
          parts[0].map((_, i) =>
            parts.every((texts) => texts[i]) ? form(parts.map((texts) => texts[i])) : '',
          );
        return this.matchKeys(key, keysOf(left), keysOf(right));
      })
      .reduce((best, each) => (each.score > best.score ? each : best));
  }

  private matchKeys({ columns, on }: Key, wanted: readonly string[], offered: readonly string[]): Match {
    const byKey = new Map(wanted.filter(Boolean).map((text) => [text, [] as (readonly string[])[]]));
    this.table.rows.forEach((row, i) => byKey.get(offered[i])?.push(row));
    const found = [...byKey.values()].filter(({ length }) => length > 0);
    const rowsOf = wanted.map((text) => (byKey.get(text)?.length ? byKey.get(text) : undefined));
    const isUnique = found.filter(({ length }) => length === 1).length >= MOSTLY * found.length;
    return {
      columns,
      on,
      rowsOf,
      isUnique,
      score: (found.length * rowsOf.filter(Boolean).length) / wanted.length,
    };
  }

  private textsIn(column: string): string[] {
    const index = this.table.headers.indexOf(column);
    return this.table.rows.map((row) => row[index]);
  }

  private sampleOn(on: string): string[] {
    const distinct = [...new Set(this.elements.map((one) => textAt(one, on)))].filter(Boolean);
    return distinct.filter((_, i) => i % Math.ceil(distinct.length / SAMPLE) === 0);
  }

  /** The likeliest first, so that they win a tie. */
  private links(columns: readonly string[]): Link[] {
    const samples = this.attributes.map((on) => ({ on, keys: this.sampleOn(on).map(keyText) }));
    const links = columns.flatMap((column) => {
      const keys = new Set(this.textsIn(column).map(keyText));
      return samples.map(({ on, keys: sample }) => {
        const found = sample.filter((key) => keys.has(key)).length;
        const isNamed = sample.some((key) => /\D/.test(key));
        const rank = Number(areAkin(column, on)) + Number(isNamed) + Math.min(1, found / 10);
        return { column, on, share: found / sample.length, rank };
      });
    });
    return links
      .filter(({ share }) => share > 0)
      .sort((a, b) => b.rank - a.rank || b.share - a.share)
      .slice(0, MOST_LINKS);
  }

  /** For names such as `KV01A`, where the table has the site in one column and the letter in another. */
  private writtenTogether(columns: readonly string[]): Key[] {
    const on = this.attributes.find((header) =>
      this.elements.every((one) => textAt(one, header) === one.name),
    )!;
    const names = this.sampleOn(on).map(squeezed).filter(Boolean);
    const cuts = names.flatMap((name) =>
      Array.from({ length: name.length - 1 }, (_, i) => [name.slice(0, i + 1), name.slice(i + 1)]),
    );
    const holding = (side: number): string[] => {
      const parts = new Set(cuts.map((cut) => cut[side]));
      return columns
        .filter((column) => this.textsIn(column).some((text) => parts.has(squeezed(text))))
        .slice(0, 4);
    };
    const [starts, ends] = [holding(0), holding(1)];
    return starts.flatMap((start) =>
      ends.flatMap((end) => (start === end ? [] : { columns: [start, end], on: [on] })),
    );
  }

  /** For an ECI or a CGI on one side, where the other has the node's id and the cell's. */
  private asCellIdentity(columns: readonly string[]): Key[] {
    const [own, others] = [idsAmong(columns, this.keysIn), idsAmong(this.attributes, this.keysOn)];
    return [
      ...own.pairs.flatMap((pair) => others.whole.map((on) => ({ columns: pair, on: [on] }))),
      ...others.pairs.flatMap((on) => own.whole.map((column) => ({ columns: [column], on }))),
    ];
  }

  /** Small numbers and common words are in every table, so finding them proves little. */
  private isCredible({ columns, on, rowsOf, isUnique }: Match): boolean {
    const found = rowsOf.filter(Boolean);
    const isEnough =
      found.length >= LEAST_SHARE * rowsOf.length || new Set(found).size >= this.table.rows.length / 2;
    // Sector letters and local cell numbers come round again on every site.
    const [first] = this.elements;
    const isGlobal = (header: string): boolean =>
      usualDepth(header) === DEPTH.site ||
      (textAt(first, header) === first.name && !/^\d{1,2}$/.test(first.name));
    const isAccident = (column: string, i: number): boolean =>
      !(on.length === columns.length && areAkin(column, on[i])) &&
      (['latitude', 'longitude', 'azimuth', 'bandwidth'].includes(propertyOf(column) ?? '') ||
        (!/id$/i.test(column) &&
          this.keysIn(column).every((key, row, keys) => +key === +keys[0] + row && +keys[0] <= 1)));
    return (
      isEnough && (isUnique || on.some(isGlobal)) && !columns.some(isAccident) && !this.contradicts(rowsOf)
    );
  }

  /** Whether the rows put most elements on another site than their own. */
  private contradicts(rowsOf: Match['rowsOf']): boolean {
    return this.attributes.some((on) => {
      const index = this.table.headers.findIndex((header) => foldName(header) === foldName(on));
      if (index < 0 || usualDepth(on) !== DEPTH.site) return false;
      const known = new Set(this.keysIn(this.table.headers[index]));
      const compared = rowsOf.flatMap((rows, i) =>
        rows && known.has(this.keysOn(on)[i]) ? keyText(rows[0][index]) === this.keysOn(on)[i] : [],
      );
      return compared.filter(Boolean).length < compared.length / 2;
    });
  }
}
