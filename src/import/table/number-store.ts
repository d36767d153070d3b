import { CompactArray, type Allocator } from '../../series/compact-array.ts';

const CHUNK_BITS = 16;
export const CHUNK_LENGTH = 1 << CHUNK_BITS;
const FIRST_LENGTH = 16;

/** A buffer of over 32 MB goes back to the system when it is freed. Small ones would stay with the process. */
const SLAB_BYTES = 40 << 20;

let slab: WeakRef<ArrayBuffer> | undefined;
let slabUsed = 0;

const allocateOnSlab: Allocator = (Kind, length) => {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  let buffer = slab?.deref();
  if (!buffer || slabUsed + bytes > SLAB_BYTES) {
    slab = new WeakRef((buffer = new ArrayBuffer(SLAB_BYTES)));
    slabUsed = 0;
  }
  slabUsed += bytes;
  return new Kind(buffer, slabUsed - bytes, length);
};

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
    this.chunkFor(index).set(index & (CHUNK_LENGTH - 1), value);
  }

  /** Sets consecutive numbers, passing over those that are NaN. */
  write(start: number, values: Float64Array): void {
    for (let done = 0; done < values.length;) {
      const offset = (start + done) & (CHUNK_LENGTH - 1);
      const part = values.subarray(done, done + CHUNK_LENGTH - offset);
      done += part.length;
      this.chunkFor(start + done - 1).write(offset, part);
    }
  }

  /** Fills `into` with consecutive numbers, all of one chunk. */
  read(start: number, into: Float64Array): void {
    const chunk = this.chunks[start >>> CHUNK_BITS];
    const offset = start & (CHUNK_LENGTH - 1);
    const held = Math.max(0, (chunk?.length ?? 0) - offset);
    chunk?.read(offset, into.subarray(0, held));
    into.fill(NaN, held);
  }

  /** The first chunk starts small, because an archive may hold thousands of small tables. */
  private chunkFor(index: number): CompactArray {
    const old = this.chunks[index >>> CHUNK_BITS];
    if (old !== undefined && (index & (CHUNK_LENGTH - 1)) < old.length) return old;
    const chunk =
      index < CHUNK_LENGTH
        ? new CompactArray(Math.min(CHUNK_LENGTH, Math.max(FIRST_LENGTH, 3 * index)))
        : new CompactArray(CHUNK_LENGTH, allocateOnSlab);
    if (old) chunk.write(0, old.toFloat64Array());
    return (this.chunks[index >>> CHUNK_BITS] = chunk);
  }
}
