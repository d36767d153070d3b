import { dot } from '../../numeric/least-squares.ts';

export function zeroVectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

export function transposed(rows: readonly Float64Array[]): Float64Array[] {
  const columns = zeroVectors(rows[0].length, rows.length);
  rows.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) columns[j][i] = row[j];
  });
  return columns;
}

/** The dot product of every pair of `vectors`. */
export function gramMatrix(vectors: readonly Float64Array[]): Float64Array[] {
  const gram = zeroVectors(vectors.length, vectors.length);
  for (let i = 0; i < vectors.length; i++) {
    for (let j = 0; j <= i; j++) gram[i][j] = gram[j][i] = dot(vectors[i], vectors[j]);
  }
  return gram;
}
