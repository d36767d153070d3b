// A year of daily forecasts with four bounds is 1,825 numbers. These forms hold it in about 90.

import type { Bands } from '../../forecast/result.ts';
import { mean, sum } from '../../numeric/descriptive.ts';

/** Of the curve's largest value: how far a step may be off before it is stored for itself. */
export const TOLERANCE = 0.005;
const DIGITS = 4;
/** Keeps a bound's share finite where the forecast is near zero. Of the curve's largest value. */
const SMALLEST_SIZE = 0.01;

/** A forecast as a mean for each week, times a factor for each weekday. Coarser data has "weeks" of one step. */
export interface Curve {
  length: number;
  weeks: number[];
  weekdays: number[];
  /** The steps that this misses, such as holidays, and their values. */
  exceptions: [step: number, value: number][];
}

/** Each bound's distance from the forecast, in thousandths of it, as a mean over spans that double in length. */
export type Reaches = Record<Exclude<keyof Bands, 'point'>, number[]>;

function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

function largestOf(values: Float64Array): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

/** `period` is 7 for daily values, else 1. */
export function curveOf(values: Float64Array, period: number): Curve {
  const totals = new Float64Array(period);
  const whole = values.length - (values.length % period);
  for (let i = 0; i < whole; i++) totals[i % period] += values[i];
  const isPositive = totals.every((total) => total > 0);
  const factors = totals.map((total) => (isPositive ? rounded(total / mean(totals)) : 1));
  const weeks = Array.from({ length: Math.ceil(values.length / period) }, (_, week) => {
    const days = values.subarray(week * period, (week + 1) * period);
    return rounded(sum(days) / sum(factors.subarray(0, days.length)));
  });
  const curve: Curve = { length: values.length, weeks, weekdays: [...factors], exceptions: [] };
  const tolerance = TOLERANCE * largestOf(values);
  valuesOfCurve(curve).forEach((value, step) => {
    if (Math.abs(value - values[step]) > tolerance) curve.exceptions.push([step, rounded(values[step])]);
  });
  return curve;
}

export function valuesOfCurve({ length, weeks, weekdays, exceptions }: Curve): Float64Array {
  const period = weekdays.length;
  const values = new Float64Array(length).map((_, i) => weeks[Math.floor(i / period)] * weekdays[i % period]);
  for (const [step, value] of exceptions) values[step] = value;
  return values;
}

/** Each from its first step to just past its last. */
export function spansOf({ length, weekdays }: Pick<Curve, 'length' | 'weekdays'>): [number, number][] {
  const spans: [number, number][] = [];
  for (let from = 0, to = weekdays.length; from < length; from = to, to *= 2)
    spans.push([from, Math.min(to, length)]);
  return spans;
}

function sizesOf(point: Float64Array): Float64Array {
  const smallest = SMALLEST_SIZE * largestOf(point) || 1;
  return point.map((value) => Math.max(Math.abs(value), smallest));
}

function forEachBound<Value>(valueOf: (bound: keyof Reaches) => Value): Record<keyof Reaches, Value> {
  return { lo80: valueOf('lo80'), hi80: valueOf('hi80'), lo95: valueOf('lo95'), hi95: valueOf('hi95') };
}

export function reachesOf(bands: Bands, curve: Curve): Reaches {
  const sizes = sizesOf(bands.point);
  return forEachBound((bound) => {
    const distances = bands[bound].map((value, i) => value - bands.point[i]);
    return spansOf(curve).map(
      ([from, to]) =>
        Math.round((1000 * sum(distances.subarray(from, to))) / sum(sizes.subarray(from, to))) + 0,
    );
  });
}

/** The reaches run straight from the middle of one span to the next. */
export function bandsOf(curve: Curve, reaches: Reaches): Bands {
  const point = valuesOfCurve(curve);
  const sizes = sizesOf(point);
  const middles = spansOf(curve).map(([from, to]) => (from + to - 1) / 2);
  const reachAt = (known: number[], step: number): number => {
    const next = middles.findIndex((middle) => middle > step);
    if (next <= 0) return known.at(next)!;
    const share = (step - middles[next - 1]) / (middles[next] - middles[next - 1]);
    return known[next - 1] + share * (known[next] - known[next - 1]);
  };
  return {
    point,
    ...forEachBound((bound) =>
      point.map((value, i) => value + (sizes[i] * reachAt(reaches[bound], i)) / 1000),
    ),
  };
}
