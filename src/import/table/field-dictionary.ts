import { NEWLINE, fieldEnd } from '../delimited.ts';

/** Past this, names are not repeating, and remembering more would only cost memory. */
const MOST_BYTES = 1 << 26;

class Entry {
  readonly id: number;
  readonly parent: number;
  /** Where its bytes are kept. */
  readonly start: number;
  readonly length: number;
  /** The other entry that came after it the last time. */
  follower: Entry = this;
  sameHash?: Entry;

  constructor(id: number, parent: number, start: number, length: number) {
    this.id = id;
    this.parent = parent;
    this.start = start;
    this.length = length;
  }
}

/**
 * Numbers the distinct texts of some adjacent fields, by their bytes. An entry also stands for a `parent`, the entry
 * of earlier fields on its line, so that fields which lie apart can get one number together.
 */
export class FieldDictionary {
  /** Where the fields that were last found end. */
  end = 0;
  private readonly fieldCount: number;
  private readonly delimiter: number;
  private readonly byHash = new Map<number, Entry>();
  private kept = new DataView(new ArrayBuffer(256));
  private keptLength = 0;
  private count = 0;
  private latest?: Entry;
  private isRepeating = false;

  constructor(fieldCount: number, delimiter: number) {
    this.fieldCount = fieldCount;
    this.delimiter = delimiter;
  }

  /** The number of the fields that begin at `start`; -1 if the line has too few. */
  find(lines: DataView, start: number, parent: number): number {
    // Exports are sorted by time or by element, so a line mostly goes on as the ones before it did.
    const guess = this.isRepeating ? this.latest : this.latest?.follower;
    const entry =
      guess && this.matches(guess, lines, start, parent) ? guess : this.lookUp(lines, start, parent);
    if (!entry) return -1;
    this.isRepeating = entry === this.latest;
    if (this.latest && !this.isRepeating && entry !== guess) this.latest.follower = entry;
    this.latest = entry;
    this.end = start + entry.length;
    return entry.id;
  }

  private matches(
    { parent: own, start: from, length }: Entry,
    lines: DataView,
    start: number,
    parent: number,
  ): boolean {
    if (own !== parent) return false;
    // An entry holds no line break, so this stops within three bytes of the line's end.
    const { kept } = this;
    let i = 0;
    for (; i + 4 <= length; i += 4)
      if (kept.getInt32(from + i, true) !== lines.getInt32(start + i, true)) return false;
    for (; i < length; i++) if (kept.getUint8(from + i) !== lines.getUint8(start + i)) return false;
    const next = lines.getUint8(start + length);
    return next === this.delimiter || next === NEWLINE;
  }

  private lookUp(lines: DataView, start: number, parent: number): Entry | undefined {
    let end = fieldEnd(lines, start, this.delimiter);
    for (let field = 1; field < this.fieldCount; field++) {
      if (lines.getUint8(end) === NEWLINE) return undefined;
      end = fieldEnd(lines, end + 1, this.delimiter);
    }
    // FNV-1a, cut to a size that a Map holds without boxing it.
    let hash = Math.imul(parent + 2, 0x811c9dc5);
    for (let i = start; i < end; i++) hash = Math.imul(hash ^ lines.getUint8(i), 0x01000193);
    hash >>= 2;
    for (let entry = this.byHash.get(hash); entry; entry = entry.sameHash)
      if (this.matches(entry, lines, start, parent)) return entry;
    if (this.keptLength + end - start > MOST_BYTES) return undefined;
    const entry = new Entry(this.count++, parent, this.keptLength, end - start);
    this.keep(new Uint8Array(lines.buffer, lines.byteOffset + start, end - start));
    entry.sameHash = this.byHash.get(hash);
    this.byHash.set(hash, entry);
    return entry;
  }

  private keep(bytes: Uint8Array): void {
    let all = new Uint8Array(this.kept.buffer);
    if (this.keptLength + bytes.length > all.length) {
      const grown = new Uint8Array(2 * (this.keptLength + bytes.length));
      grown.set(all);
      all = grown;
      this.kept = new DataView(grown.buffer);
    }
    all.set(bytes, this.keptLength);
    this.keptLength += bytes.length;
  }
}
