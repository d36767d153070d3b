const SLAB_LENGTH = 8192;
const LONGEST_SHARED = SLAB_LENGTH / 4;
/** V8 keeps an array this short on its own heap, which is quicker still. */
const LONGEST_ON_HEAP = 8;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/**
 * Zeros, for working values. Making and freeing a buffer costs a browser more than most loops over it, so short
 * arrays are cut from a shared one. No part is given out twice. Do not put one in a result: it would keep the whole
 * buffer alive, and take it along to other threads.
 */
export function scratchArray(length: number): Float64Array {
  if (!(length > LONGEST_ON_HEAP && length <= LONGEST_SHARED)) return new Float64Array(length);
  if (used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  const array = new Float64Array(slab, used * Float64Array.BYTES_PER_ELEMENT, length);
  used += array.length;
  return array;
}

export function scratchCopy(values: ArrayLike<number>): Float64Array {
  const copy = scratchArray(values.length);
  copy.set(values);
  return copy;
}
