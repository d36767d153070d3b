import { gammaln } from 'simple-statistics';

const MAX_TERMS = 1000;
const LOG_GAMMA_HALF = Math.log(Math.PI) / 2;

/** The share of a standard normal distribution at or below `z`. */
export function normalCdf(z: number): number {
  const tail = upperGammaShare(0.5, (z * z) / 2) / 2;
  return z < 0 ? tail : 1 - tail;
}

/** The inverse of `normalCdf`, to full precision. NaN outside [0, 1]. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  if (probability === 0.5) return 0;
  if (probability === 0) return -Infinity;
  // Hastings' approximation is good to 0.003, and each step of Halley's method triples the digits.
  const root = Math.sqrt(-2 * Math.log(probability));
  let z = (2.30753 + 0.27061 * root) / (1 + root * (0.99229 + 0.04481 * root)) - root;
  for (let step = 0; step < 3; step++) {
    const excess = ((normalCdf(z) - probability) * Math.sqrt(2 * Math.PI)) / Math.exp((-z * z) / 2);
    z -= excess / (1 + (z * excess) / 2);
  }
  return z;
}

/** The share of a chi-square distribution above `statistic`: the p-value of a test. */
export function chiSquareTail(statistic: number, degreesOfFreedom: number): number {
  return upperGammaShare(degreesOfFreedom / 2, statistic / 2);
}

/** The regularised upper incomplete gamma function, Q(a, x). */
function upperGammaShare(shape: number, x: number): number {
  if (Number.isNaN(x)) return NaN;
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const weight = Math.exp(shape * Math.log(x) - x - (shape === 0.5 ? LOG_GAMMA_HALF : gammaln(shape)));
  return x < shape + 2 ? 1 - weight * lowerSeries(shape, x) : weight / upperFraction(shape, x);
}

function lowerSeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let k = 1; k < MAX_TERMS && term > sum * Number.EPSILON; k++) {
    term *= x / (shape + k);
    sum += term;
  }
  return sum;
}

/** Legendre's continued fraction, evaluated forwards as a product of ratios of its convergents. */
function upperFraction(shape: number, x: number): number {
  let value = x + 1 - shape;
  let numeratorRatio = value;
  let denominatorRatio = Infinity;
  for (let k = 1; k < MAX_TERMS; k++) {
    const partialNumerator = k * (shape - k);
    const partialDenominator = x + 2 * k + 1 - shape;
    numeratorRatio = partialDenominator + partialNumerator / numeratorRatio;
    denominatorRatio = partialDenominator + partialNumerator / denominatorRatio;
    const change = numeratorRatio / denominatorRatio;
    value *= change;
    if (Math.abs(change - 1) <= Number.EPSILON) break;
  }
  return value;
}
