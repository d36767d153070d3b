import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fillGaps } from '../../src/series/gaps.ts';
import { expectNear } from '../support/closeness.ts';

const busyHour = (t) => 100 + 60 * Math.sin((2 * Math.PI * t) / 24);
const hourly = Float64Array.from({ length: 1344 }, (_, t) => busyHour(t) * (t % 168 >= 120 ? 0.6 : 1));
const without = (values, from, to) => values.slice().fill(NaN, from, to);

describe('gap filling', () => {
  it.each([
    ['one hour', 500, 501],
    ['a weekend', 624, 672],
    ['three weeks', 400, 904],
    ['the first days', 0, 60],
    ['the last days', 1284, 1344],
  ])('restores %s with both seasons', (_, from, to) => {
    expectNear(fillGaps(without(hourly, from, to), [24, 168]), hourly, 0.06);
  });

  it('carries a trend across a gap', () => {
    const line = Float64Array.from({ length: 100 }, (_, t) => 50 + t);
    expectNear(fillGaps(without(line, 40, 55), []), line, 0.01);
  });

  it('fills at the new level after a step', () => {
    const stepped = Float64Array.from(
      { length: 140 },
      (_, t) => (t < 90 ? 100 : 200) * (t % 7 > 4 ? 0.7 : 1),
    );
    expectNear(fillGaps(without(stepped, 120, 124), [7]), stepped, 0.05);
  });

  it('fills negative values, such as dBm', () => {
    const dbm = hourly.map((value) => value / 10 - 110);
    expectNear(fillGaps(without(dbm, 300, 330), [24, 168]), dbm, 0.01);
  });

  it('repeats a lone value, and leaves a series with none missing', () => {
    expect([...fillGaps(Float64Array.of(NaN, 4, NaN), [7])]).toEqual([4, 4, 4]);
    expect([...fillGaps(Float64Array.of(NaN, NaN), [7])]).toEqual([NaN, NaN]);
  });

  it('keeps observations, stays within their range and follows a change of unit', () => {
    const gappy = fc.array(fc.option(fc.integer({ min: -5, max: 500 }), { nil: NaN, freq: 3 }), {
      maxLength: 80,
      size: 'max',
    });
    const holds = fc.property(gappy, fc.constantFrom(1e-6, 1e12), (rest, factor) => {
      const values = Float64Array.of(...rest, 7);
      const observed = values.filter(Number.isFinite);
      const filled = fillGaps(values, [7]);
      expect(filled.filter((_, t) => !Number.isNaN(values[t]))).toEqual(observed);
      expect([Math.min(...filled), Math.max(...filled)]).toEqual([
        Math.min(...observed),
        Math.max(...observed),
      ]);
      const scale = (some) => some.map((value) => value * factor);
      expectNear(fillGaps(scale(values), [7]), scale(filled));
    });
    fc.assert(holds, { seed: 3 });
  });
});
