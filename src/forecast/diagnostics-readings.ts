// What each diagnostic finds, and one line on it for a reader who knows networks and not statistics.

import { counted, formatNumber } from '../common/text.ts';
import { variance } from '../numeric/descriptive.ts';
import { normalQuantile } from '../numeric/distributions.ts';
import { SIGNIFICANCE, type TestResult } from '../series/statistical-tests.ts';
import { STRONG } from '../series/strength.ts';
import type { Grid } from '../series/time.ts';

/** By STL. The three parts add up to `values`, the cleaned history. */
export interface DecomposedHistory {
  values: Float64Array;
  trend: Float64Array;
  seasonal: Float64Array;
  remainder: Float64Array;
  /** Those of which the history holds two cycles. */
  seasons: number[];
  /** From 0 to 1. */
  trendStrength: number;
  seasonalStrength: number;
}

export interface Correlogram {
  /** From lag 1. Empty where there is nothing to correlate. */
  values: Float64Array;
  /** Pure noise stays within plus or minus this at 95% of lags. */
  limit: number;
}

/** The sorted errors, in standard deviations, beside those of a normal distribution. */
export interface QuantilePlot {
  expected: Float64Array;
  observed: Float64Array;
}

const MODERATE = 0.35;
/** A correlation under this explains less than a twenty-fifth of the variation. */
const SLIGHT_CORRELATION = 0.2;
/** How far past a normal distribution's extreme an error must lie to count as a heavy tail. */
const HEAVY_TAIL = 1.35;

const NO_HISTORY = 'The history is too short or too regular to judge.';
const NO_ERRORS = 'There are too few errors to judge, or the fit is exact.';

export function ofDecomposition(
  { trend, seasons, trendStrength, seasonalStrength }: DecomposedHistory,
  grid: Grid,
): string {
  if (Number.isNaN(trendStrength)) return 'The history does not vary, so it has no trend or season.';
  const cycles = seasons.map((season) => span(season, grid)).join(' and ');
  const season = seasons.length > 0 ? `a ${grade(seasonalStrength)} season of ${cycles}` : 'no season';
  const path = `from ${formatNumber(trend[0])} to ${formatNumber(trend[trend.length - 1])}`;
  return `There is a ${grade(trendStrength)} trend, ${path}, and ${season}.`;
}

export function ofRemainder({ values, remainder, trendStrength }: DecomposedHistory): string {
  if (Number.isNaN(trendStrength)) return NO_HISTORY;
  const explained = Math.max(0, 1 - variance(remainder) / variance(values));
  return `Trend and season account for ${Math.round(100 * explained)}% of the variation; the remainder is the rest.`;
}

export function ofAcf(correlogram: Correlogram, grid: Grid): string {
  const { values } = correlogram;
  if (values.length === 0) return NO_HISTORY;
  const limit = limitOverAllLags(correlogram);
  const echoes = lagsByStrength(values, limit).filter(
    (lag) =>
      values[lag - 1] > 0 && values[lag - 1] - Math.min(...values.subarray(0, lag)) > correlogram.limit,
  );
  if (echoes.length > 0) return `Values echo those ${span(echoes[0], grid)} earlier: the series has a cycle.`;
  if (values[0] > limit) {
    const lasting = values.findIndex((value) => value < correlogram.limit);
    const length = lasting < 0 ? `over ${span(values.length, grid)}` : `about ${span(lasting + 1, grid)}`;
    return `A high or low spell lasts ${length}: recent values are a good guide.`;
  }
  return values.some((value) => value < -limit)
    ? 'A high value tends to be followed by a low one, and the reverse.'
    : 'Values show no clear link to earlier ones: little more than the average can be forecast.';
}

export function ofPacf(correlogram: Correlogram, grid: Grid): string {
  if (correlogram.values.length === 0) return NO_HISTORY;
  const lags = lagsByStrength(correlogram.values, limitOverAllLags(correlogram)).slice(0, 3);
  if (lags.length === 0) return 'No earlier value clearly adds information of its own.';
  const distances = lags.sort((a, b) => a - b).map((lag) => span(lag, grid));
  const list = new Intl.ListFormat('en-GB').format(distances);
  return `What happened ${list} earlier tells the most about a value.`;
}

export function ofResidualAcf(correlogram: Correlogram, grid: Grid): string {
  const { values } = correlogram;
  if (values.length === 0) return NO_ERRORS;
  const [lag] = lagsByStrength(values, limitOverAllLags(correlogram));
  if (!lag) return 'No lag stands out clearly: about one bar in twenty passes the limits by chance.';
  return Math.abs(values[lag - 1]) < SLIGHT_CORRELATION
    ? `Errors ${span(lag, grid)} apart are slightly linked, too little to change the forecast much.`
    : `Errors ${span(lag, grid)} apart are linked: the method misses a pattern that another may catch.`;
}

export function ofQuantilePlot({ expected, observed }: QuantilePlot): string {
  if (observed.length === 0) return NO_ERRORS;
  const isHeavyAt = (index: number): boolean => observed.at(index)! / expected.at(index)! > HEAVY_TAIL;
  const [dips, peaks] = [isHeavyAt(0), isHeavyAt(-1)];
  if (dips && peaks)
    return 'Large errors, up and down, go beyond a bell curve: expect an occasional surprise.';
  if (peaks) return 'Sudden peaks go beyond a bell curve: keep a margin above the upper bound.';
  if (dips) return 'Sudden dips go beyond a bell curve: outages or holidays may belong in the Events table.';
  return 'The largest errors are no larger than a bell curve predicts.';
}

export function ofLjungBox({ pValue }: TestResult): string {
  if (Number.isNaN(pValue)) return NO_ERRORS;
  return pValue < SIGNIFICANCE
    ? 'Taken together the errors are not pure noise: some pattern is left, so compare other methods.'
    : 'Taken together the errors look like noise: no sign of a pattern that the method missed.';
}

export function ofAdf({ pValue }: TestResult): string {
  if (Number.isNaN(pValue)) return NO_HISTORY;
  return pValue < SIGNIFICANCE
    ? 'After a jump or a dip, the series returns to its trend line.'
    : 'A jump or a dip may last: there is no clear sign of a return to a trend line.';
}

export function ofKpss({ pValue }: TestResult): string {
  if (Number.isNaN(pValue)) return NO_HISTORY;
  return pValue < SIGNIFICANCE
    ? 'The level moves over time: prefer a method that follows it, such as Auto, ETS or SARIMA.'
    : 'There is no clear sign that the level moves: the series swings about one average.';
}

function grade(strength: number): string {
  return strength > STRONG ? 'strong' : strength > MODERATE ? 'moderate' : 'weak';
}

/** "7 days". */
function span(steps: number, { step }: Grid): string {
  return counted(steps * step.count, step.unit);
}

/** One lag in twenty passes the drawn limit by chance, so naming one out of many takes more (Bonferroni). */
function limitOverAllLags({ values, limit }: Correlogram): number {
  return (limit * normalQuantile(SIGNIFICANCE / 2 / values.length)) / normalQuantile(SIGNIFICANCE / 2);
}

/** Those beyond `limit`, strongest first. */
function lagsByStrength(values: Float64Array, limit: number): number[] {
  const strengthAt = (lag: number): number => Math.abs(values[lag - 1]);
  return Array.from(values, (_, i) => i + 1)
    .filter((lag) => strengthAt(lag) > limit)
    .sort((a, b) => strengthAt(b) - strengthAt(a));
}
