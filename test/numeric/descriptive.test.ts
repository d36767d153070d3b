import fc from 'fast-check';
import * as reference from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import {
  finiteValues,
  fitLine,
  mean,
  median,
  quantile,
  robustDeviation,
  variance,
} from '../../src/numeric/descriptive.ts';

// Few distinct values, so that ties are common.
const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 60 });

describe('descriptive statistics', () => {
  it('agree with simple-statistics', () => {
    const property = fc.property(lists, (list) => {
      const values = Float64Array.from(list);
      const { m, b } = reference.linearRegression(list.map((value, t) => [t, value]));
      expect(mean(values)).toBeCloseTo(reference.mean(list), 9);
      expect(variance(values)).toBeCloseTo(reference.sampleVariance(list), 9);
      expect(median(values)).toBeCloseTo(reference.median(list), 9);
      expect(robustDeviation(values)).toBeCloseTo(1.4826 * reference.medianAbsoluteDeviation(list), 9);
      expect(fitLine(values)).toEqual({ slope: expect.closeTo(m, 9), intercept: expect.closeTo(b, 9) });
      expect([...values]).toEqual(list);
    });
    fc.assert(property, { seed: 2 });
  });

  it('interpolate quantiles between the sorted values', () => {
    const property = fc.property(lists, fc.integer({ min: 0, max: 100 }), (list, percent) => {
      const sorted = list.toSorted((a, b) => a - b);
      const place = (percent / 100) * (list.length - 1);
      const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
      expect(quantile(Float64Array.from(list), percent / 100)).toBeCloseTo(
        low + (place % 1) * (high - low),
        9,
      );
    });
    fc.assert(property, { seed: 3 });
  });

  it('give NaN where there are too few values', () => {
    const none = finiteValues(Float64Array.of(NaN, Infinity));
    expect([mean(none), median(none), variance(Float64Array.of(1))]).toEqual([NaN, NaN, NaN]);
  });
});
