import { indices } from '../layout/layout.ts';

/** A column that may be part of the element's name. */
export interface KeyColumn {
  /** By combination of labels: a number that is equal where the texts are. */
  codes: Int32Array;
  cardinality: number;
  /** How fine an element it identifies; 0 if its header does not say. */
  level: number;
  /** The planner has made it part of the name. */
  isStated: boolean;
  /** Used only if nothing else tells the elements apart. */
  isLastResort: boolean;
}

/** The grid indices at which a combination of labels has records. */
export type SlotsOf = (combination: number) => Int32Array;

/** Two combinations may share this many of their times and still be one element, as on the day of a re-homing. */
const OVERLAP = 0.1;
const MOST_PAIRS = 100;

/** Numbers the combinations so that those that agree in all the columns are equal. */
function groupsBy(columns: readonly KeyColumn[], count: number): { groups: Int32Array; size: number } {
  let groups = new Int32Array(count);
  let size = 1;
  for (const { codes, cardinality } of columns) {
    const ids = new Map<number, number>();
    groups = groups.map((group, i) => {
      const key = group * cardinality + codes[i];
      if (!ids.has(key)) ids.set(key, ids.size);
      return ids.get(key)!;
    });
    size = ids.size;
  }
  return { groups, size };
}

/** Judges which sets of columns keep elements apart. */
export class KeyFinder {
  private readonly columns: readonly KeyColumn[];
  private readonly count: number;
  private readonly length: number;
  private readonly slotsOf: SlotsOf;
  /** Combinations that no column tells apart. */
  private readonly whole: { groups: Int32Array; size: number };

  /** `columns` is in order of preference. */
  constructor(columns: readonly KeyColumn[], count: number, length: number, slotsOf: SlotsOf) {
    this.columns = columns;
    this.count = count;
    this.length = length;
    this.slotsOf = slotsOf;
    this.whole = groupsBy(columns, count);
  }

  /** The fewest columns that leave no element with two rows for one time. */
  find(): KeyColumn[] {
    const stated = this.columns.filter((column) => column.isStated);
    const free = this.columns.filter((column) => !column.isStated && !column.isLastResort);
    // Any column keeps one element apart from no other, so only a column that could be its name is tried.
    const isSingle = stated.length === 0 && this.isUnique([]);
    const names = free.filter((column) => column.level > 0 || column.cardinality === 1);
    const singles = isSingle ? names.sort((a, b) => b.level - a.level) : free;
    const pairs = free.flatMap((second, i) => free.slice(0, i).map((first) => [first, second]));
    const trials = [...singles.map((column) => [column]), ...(isSingle ? [[]] : pairs.slice(0, MOST_PAIRS))];
    for (const extra of stated.length > 0 ? [[], ...trials] : trials) {
      if (this.isKey([...stated, ...extra])) return [...stated, ...extra];
    }
    return this.columns.reduceRight(
      (key, column) => {
        const without = key.filter((other) => other !== column);
        return !column.isStated && without.length > 0 && this.isKey(without) ? without : key;
      },
      [...this.columns],
    );
  }

  /** A site's name is no key while its cells differ, even if they never report at the same time. */
  private isKey(key: readonly KeyColumn[]): boolean {
    if (!this.isUnique(key)) return false;
    const level = Math.max(0, ...key.map((column) => column.level));
    if (level === 0 || key.some((column) => column.isStated)) return true;
    const finer = this.columns.filter((column) => column.level > level);
    return (
      finer.length === 0 || groupsBy([...key, ...finer], this.count).size === groupsBy(key, this.count).size
    );
  }

  private isUnique(key: readonly KeyColumn[]): boolean {
    const { groups, size } = groupsBy(key, this.count);
    if (size === this.whole.size) return true;
    const members = indices(size).map((): number[] => []);
    groups.forEach((group, combination) => members[group].push(combination));
    const holders = new Int32Array(this.length).fill(-1);
    return members.every((group) => group.length === 1 || !this.clashes(group, groups, holders));
  }

  /** `holders` has the last combination seen at each grid index. */
  private clashes(group: readonly number[], groups: Int32Array, holders: Int32Array): boolean {
    const shared = new Map<number, number>();
    const isTooMany = (combination: number): boolean => {
      shared.set(combination, (shared.get(combination) ?? 0) + 1);
      return shared.get(combination)! > OVERLAP * this.slotsOf(combination).length;
    };
    for (const combination of group) {
      for (const slot of this.slotsOf(combination)) {
        const holder = holders[slot];
        const isOther = holder >= 0 && groups[holder] === groups[combination];
        if (!isOther || this.whole.groups[holder] === this.whole.groups[combination])
          holders[slot] = combination;
        else if (isTooMany(combination) || isTooMany(holder)) return true;
      }
    }
    return false;
  }
}
