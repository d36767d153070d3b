import { CompactArray } from '../../series/compact-array.ts';

const CHUNK_BITS = 16;
const CHUNK_LENGTH = 1 << CHUNK_BITS;
const FIRST_LENGTH = 16;

/**
 * Numbers by record, NaN where none is set. It grows by chunks, so that a long one is never copied, and a stretch
 * with no number takes no memory.
 */
export class NumberStore {
  private readonly chunks: (CompactArray | undefined)[] = [];

  at(index: number): number {
    const chunk = this.chunks[index >>> CHUNK_BITS];
    const offset = index & (CHUNK_LENGTH - 1);
    return chunk !== undefined && offset < chunk.length ? chunk.at(offset) : NaN;
  }

  /** `value` is not NaN. */
  set(index: number, value: number): void {
    const chunk = this.chunks[index >>> CHUNK_BITS];
    const offset = index & (CHUNK_LENGTH - 1);
    (chunk !== undefined && offset < chunk.length ? chunk : this.grow(index)).set(offset, value);
  }

  /** The first chunk starts small, because an archive may hold thousands of small tables. */
  private grow(index: number): CompactArray {
    const chunk = new CompactArray(Math.min(CHUNK_LENGTH, Math.max(FIRST_LENGTH, 3 * index)));
    const old = this.chunks[index >>> CHUNK_BITS];
    for (let i = 0; old && i < old.length; i++) if (!Number.isNaN(old.at(i))) chunk.set(i, old.at(i));
    return (this.chunks[index >>> CHUNK_BITS] = chunk);
  }
}
