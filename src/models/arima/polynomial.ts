import type { Differences } from './shape.ts';

/** In the lag operator B: index k holds the weight of lag k, and index 0 holds 1. */
export type Polynomial = Float64Array;

const IDENTITY: Polynomial = Float64Array.of(1);

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length && a[i] !== 0; j++) product[i + j] += a[i] * b[j];
  }
  return product;
}

/** (1 − B)^d · (1 − B^m)^D. */
export function differencingPolynomial({ ordinary, seasonal }: Differences, season: number): Polynomial {
  let product = IDENTITY;
  for (let i = 0; i < ordinary + seasonal; i++) {
    const factor = new Float64Array((i < ordinary ? 1 : season) + 1);
    factor[0] = 1;
    factor[factor.length - 1] = -1;
    product = multiply(factor, product);
  }
  return product;
}

/** The lags after 0 that have a weight. A seasonal polynomial is nearly all zeros. */
export function activeLags(polynomial: Polynomial): number[] {
  const lags: number[] = [];
  for (let lag = 1; lag < polynomial.length; lag++) if (polynomial[lag] !== 0) lags.push(lag);
  return lags;
}

/** Shorter than `values` by the polynomial's degree. */
export function applyPolynomial(polynomial: Polynomial, values: Float64Array): Float64Array {
  const degree = polynomial.length - 1;
  const result = values.slice(degree);
  for (const lag of activeLags(polynomial)) {
    for (let t = 0; t < result.length; t++) result[t] += polynomial[lag] * values[t + degree - lag];
  }
  return result;
}

/** The values after `past` that `applyPolynomial` would turn into `inputs`. Before `past` lie zeros. */
export function undoPolynomial(
  polynomial: Polynomial,
  inputs: Float64Array,
  past: Float64Array = new Float64Array(0),
): Float64Array {
  const lags = activeLags(polynomial);
  const result = inputs.slice();
  for (let t = 0; t < result.length; t++) {
    for (const lag of lags) {
      if (lag <= t) result[t] -= polynomial[lag] * result[t - lag];
      else if (lag - t <= past.length) result[t] -= polynomial[lag] * past[past.length + t - lag];
    }
  }
  return result;
}
