export const CHUNK_BITS = 16;
export const CHUNK_LENGTH = 1 << CHUNK_BITS;
const FIRST_LENGTH = 16;

export type Numbers = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A list of numbers that grows by chunks, so that a long one is never copied and never half empty. */
export class Store {
  length = 0;
  protected readonly chunks: Numbers[];
  private readonly Chunk: new (length: number) => Numbers;
  protected last: Numbers;

  constructor(Chunk: new (length: number) => Numbers) {
    this.Chunk = Chunk;
    this.last = new Chunk(FIRST_LENGTH);
    this.chunks = [this.last];
  }

  push(value: number): void {
    const offset = this.length & (CHUNK_LENGTH - 1);
    if (offset === this.last.length || (offset === 0 && this.length > 0)) this.grow(offset);
    this.last[offset] = value;
    this.length++;
  }

  at(index: number): number {
    return this.chunks[index >>> CHUNK_BITS][index & (CHUNK_LENGTH - 1)];
  }

  /** Where to go on when the last chunk is full. */
  protected nextChunk(): Numbers {
    return new this.Chunk(CHUNK_LENGTH);
  }

  /** The first chunk starts small, because an archive may hold thousands of small tables. */
  private grow(offset: number): void {
    const next = offset === 0 ? this.nextChunk() : new this.Chunk(offset * 4);
    if (offset > 0) next.set(this.chunks.pop()!);
    this.chunks.push(next);
    this.last = next;
  }
}
