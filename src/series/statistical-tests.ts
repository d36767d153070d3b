import { mean, standardDeviation } from '../numeric/descriptive.ts';
import { chiSquareTail } from '../numeric/distributions.ts';
import { leastSquares } from '../numeric/least-squares.ts';
import { autocorrelations, laggedProduct } from './autocorrelation.ts';

/** The statistic and the p-value are NaN where the series is too short or too regular to be tested. */
export interface TestResult {
  statistic: number;
  lags: number;
  pValue: number;
}

/** A p-value under this counts as evidence. */
export const SIGNIFICANCE = 0.05;

// Critical values: Kwiatkowski, Phillips, Schmidt and Shin's for a level; Dickey and Fuller's with a trend.
const KPSS_CRITICAL = [0.347, 0.463, 0.574, 0.739];
const KPSS_P_VALUES = [0.1, 0.05, 0.025, 0.01];
const ADF_LENGTHS = [25, 50, 100, 250, 500, 100_000];
const ADF_P_VALUES = [0.01, 0.025, 0.05, 0.1, 0.9, 0.95, 0.975, 0.99];
const ADF_CRITICAL = [
  [-4.38, -4.15, -4.04, -3.99, -3.98, -3.96],
  [-3.95, -3.8, -3.73, -3.69, -3.68, -3.66],
  [-3.6, -3.5, -3.45, -3.43, -3.42, -3.41],
  [-3.24, -3.18, -3.15, -3.13, -3.13, -3.12],
  [-1.14, -1.19, -1.22, -1.23, -1.24, -1.25],
  [-0.8, -0.87, -0.9, -0.92, -0.93, -0.94],
  [-0.5, -0.58, -0.62, -0.64, -0.65, -0.66],
  [-0.15, -0.24, -0.28, -0.31, -0.32, -0.33],
];

/**
 * A small p-value says that the values are correlated at some lag up to `lags`. For a model's errors, pass
 * the number of its AR and MA coefficients as `fittedTerms`. NaN values are missing.
 */
export function ljungBoxTest(values: Float64Array, lags: number, fittedTerms = 0): TestResult {
  const count = values.reduce((total, value) => (Number.isNaN(value) ? total : total + 1), 0);
  if (lags <= fittedTerms || lags >= count) return untestable(lags);
  const correlations = autocorrelations(values, lags);
  let statistic = 0;
  for (let lag = 1; lag <= lags; lag++) {
    statistic += (count * (count + 2) * correlations[lag] ** 2) / (count - lag);
  }
  return { statistic, lags, pValue: chiSquareTail(statistic, lags - fittedTerms) };
}

/** A small p-value says that the series has no steady level. The table holds it between 0.01 and 0.1. */
export function kpssTest(
  values: Float64Array,
  lags = Math.floor(4 * (values.length / 100) ** 0.25),
): TestResult {
  const deviations = standardised(values);
  if (!deviations) return untestable(lags);
  let longRunSquares = laggedProduct(deviations, 0);
  for (let lag = 1; lag <= lags; lag++) {
    longRunSquares += 2 * (1 - lag / (lags + 1)) * laggedProduct(deviations, lag);
  }
  let runningSum = 0;
  let runningSquares = 0;
  for (let t = 0; t < deviations.length; t++) {
    runningSum += deviations[t];
    runningSquares += runningSum * runningSum;
  }
  const statistic = runningSquares / (values.length * longRunSquares);
  return { statistic, lags, pValue: interpolate(KPSS_CRITICAL, KPSS_P_VALUES, statistic) };
}

/**
 * Augmented Dickey-Fuller. A small p-value says that the series returns to a straight line after a shock.
 * The table holds it between 0.01 and 0.99.
 */
export function adfTest(values: Float64Array): TestResult {
  const lags = Math.floor(Math.cbrt(Math.max(0, values.length - 1)));
  const rows = values.length - 1 - lags;
  const levels = standardised(values);
  if (!levels || rows <= lags + 3) return untestable(lags);
  const changes = levels.subarray(1).map((level, t) => level - levels[t]);
  const columns = [
    new Float64Array(rows).fill(1),
    new Float64Array(rows).map((_, t) => t / rows),
    ...Array.from({ length: lags }, (_, start) => changes.subarray(start, start + rows)),
    levels.subarray(lags, lags + rows),
  ];
  const fit = leastSquares(columns, changes.subarray(lags));
  const errorVariance = fit.sse / (rows - fit.rank);
  const last = columns.length - 1;
  const statistic = fit.coefficients[last] / (fit.unitStandardErrors()[last] * Math.sqrt(errorVariance));
  if (!Number.isFinite(statistic) || errorVariance < Number.EPSILON) return untestable(lags);
  const critical = ADF_CRITICAL.map((byLength) => interpolate(ADF_LENGTHS, byLength, changes.length));
  return { statistic, lags, pValue: interpolate(critical, ADF_P_VALUES, statistic) };
}

function untestable(lags: number): TestResult {
  return { statistic: NaN, lags, pValue: NaN };
}

/** Undefined where the values differ by no more than rounding. */
function standardised(values: Float64Array): Float64Array | undefined {
  const centre = mean(values);
  const spread = standardDeviation(values);
  return spread > 1e-12 * Math.abs(centre) ? values.map((value) => (value - centre) / spread) : undefined;
}

/** Linear between the points of a table, and flat beyond its ends. */
function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const above = xs.findIndex((edge) => edge > x);
  if (above <= 0) return ys[above === 0 ? 0 : ys.length - 1];
  const share = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
  return ys[above - 1] + share * (ys[above] - ys[above - 1]);
}
