/** Matrices lie row by row, and their sides are multiples of this, so that products need no edge cases. */
const BLOCK = 4;

export function paddedSize(size: number): number {
  return Math.ceil(size / BLOCK) * BLOCK;
}

/** `a` times the transpose of `b`, whose rows are both `depth` long. Eight sums at a time stay in registers. */
export function multiplyTransposed(
  a: Float64Array,
  b: Float64Array,
  depth: number,
  into: Float64Array,
): void {
  const rows = a.length / depth;
  const columns = b.length / depth;
  for (let row = 0; row < rows; row += BLOCK) {
    for (let column = 0; column < columns; column += 2) {
      // prettier-ignore
      let s00 = 0, s01 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s30 = 0, s31 = 0;
      for (let i = row * depth, j = column * depth, end = i + depth; i < end; i++, j++) {
        const b0 = b[j];
        const b1 = b[j + depth];
        const a0 = a[i];
        const a1 = a[i + depth];
        const a2 = a[i + 2 * depth];
        const a3 = a[i + 3 * depth];
        s00 += a0 * b0;
        s01 += a0 * b1;
        s10 += a1 * b0;
        s11 += a1 * b1;
        s20 += a2 * b0;
        s21 += a2 * b1;
        s30 += a3 * b0;
        s31 += a3 * b1;
      }
      const at = row * columns + column;
      into[at] = s00;
      into[at + 1] = s01;
      into[at + columns] = s10;
      into[at + columns + 1] = s11;
      into[at + 2 * columns] = s20;
      into[at + 2 * columns + 1] = s21;
      into[at + 3 * columns] = s30;
      into[at + 3 * columns + 1] = s31;
    }
  }
}

/** Writes the transpose to the start of `scratch`, and gives that part of it. */
export function transposed(matrix: Float64Array, columns: number, scratch: Float64Array): Float64Array {
  const rows = matrix.length / columns;
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) scratch[column * rows + row] = matrix[row * columns + column];
  }
  return scratch.subarray(0, matrix.length);
}
