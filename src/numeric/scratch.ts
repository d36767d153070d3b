// Working arrays. Making and freeing a buffer costs a browser more than most loops over it, so they share buffers.

const SLAB_LENGTH = 8192;
const LONGEST_ON_SLAB = SLAB_LENGTH / 4;
/** V8 keeps an array this short on its own heap, which is quicker still. */
const LONGEST_ON_HEAP = 8;
/** Enough for a few KPIs of one element. Work that needs more goes on with slabs. */
const REUSED_LENGTH = 1 << 20;

/** Hands out the parts of one buffer in turn. */
class Supply {
  readonly buffer: ArrayBuffer;
  private readonly length: number;
  private used = 0;

  constructor(length: number) {
    this.buffer = new ArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT);
    this.length = length;
  }

  has(length: number): boolean {
    return this.used + length <= this.length;
  }

  take(length: number): Float64Array {
    const array = new Float64Array(this.buffer, this.used * Float64Array.BYTES_PER_ELEMENT, length);
    this.used += array.length;
    return array;
  }

  takeBack(): void {
    new Float64Array(this.buffer, 0, this.used).fill(0);
    this.used = 0;
  }
}

let slab = new Supply(0);
let reused: Supply | undefined;
let isReusing = false;

/** Zeros. Do not put them in a result, which would keep the whole buffer alive and take it to other threads. */
export function scratchArray(length: number): Float64Array {
  if (!(length > LONGEST_ON_HEAP)) return new Float64Array(length);
  if (isReusing && reused!.has(length)) return reused!.take(length);
  if (length > LONGEST_ON_SLAB) return new Float64Array(length);
  if (!slab.has(length)) slab = new Supply(SLAB_LENGTH);
  return slab.take(length);
}

export function scratchCopy(values: ArrayLike<number>): Float64Array {
  const copy = scratchArray(values.length);
  copy.set(values);
  return copy;
}

/**
 * Runs `work` on memory that the next call uses again, which spares the system's own zeroing of fresh pages. Its
 * scratch arrays are wiped when it returns, so it must be synchronous, and neither return nor cache any. A result
 * that holds one is refused.
 */
export function reusingScratch<Result>(work: () => Result): Result {
  if (isReusing) return work();
  reused ??= new Supply(REUSED_LENGTH);
  isReusing = true;
  try {
    const result = work();
    checkOwned(result, new Set());
    return result;
  } finally {
    isReusing = false;
    reused.takeBack();
  }
}

function checkOwned(value: unknown, seen: Set<object>): void {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  if (value instanceof Promise) throw new Error('Work on reused memory must be synchronous.');
  if (ArrayBuffer.isView(value)) {
    if (value.buffer === reused!.buffer)
      throw new Error('A result holds a scratch array. Copy it with slice().');
    return;
  }
  seen.add(value);
  const isCollection = value instanceof Map || value instanceof Set;
  for (const part of isCollection ? value.values() : Object.values(value)) checkOwned(part, seen);
}
