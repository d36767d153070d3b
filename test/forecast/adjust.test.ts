import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { adjustBands } from '../../src/forecast/adjust.ts';
import { parseGrowth, parseLevelOffset, parseSlopeFrom } from '../../src/forecast/adjustment-text.ts';
import { assumptionLookup, NO_ASSUMPTIONS } from '../../src/forecast/assumptions.ts';
import { adjustmentsOf } from '../../src/forecast/element/kpi-assumptions.ts';
import { columnKpi } from '../../src/kpi/compile.ts';

/** Ten days of 2, 4, ... 20 from 1 January 2024, then `point`. */
function resultWith(point, changes = {}) {
  const history = Float64Array.from({ length: 10 }, (_, i) => 2 * (i + 1));
  const band = (shift) => Float64Array.from(point, (value) => value + shift);
  return {
    grid: { start: Date.UTC(2024, 0, 1), step: { unit: 'day', count: 1 } },
    seasons: [],
    history,
    cleaning: { values: history },
    range: { min: 0, max: Infinity },
    forecast: { point: band(0), lo80: band(-10), hi80: band(10), lo95: band(-20), hi95: band(20) },
    ...changes,
  };
}

const rounded = (values) => [...values].map((value) => Number(value.toFixed(6)));

describe('adjustments', () => {
  test('slope comes first, then growth, then the offsets in turn', () => {
    const offsets = [parseLevelOffset('-50%@2024-01-12'), parseLevelOffset('7@2024-01-13')];
    const { bands } = adjustBands(resultWith([100, 100, 100]), {
      slopeFrom: 4,
      growth: parseGrowth('10%'),
      offsets,
    });
    expect(rounded(bands.point)).toEqual(rounded([102 * 1.1, 104 * 1.21 * 0.5, 106 * 1.331 * 0.5 + 7]));
    expect(bands.hi95[1]).toBeCloseTo(124 * 1.21 * 0.5);
  });

  test('a yearly rate compounds to itself over a year of steps', () => {
    const monthly = { grid: { start: Date.UTC(2024, 0, 1), step: { unit: 'month', count: 1 } } };
    const { bands } = adjustBands(resultWith(Array(12).fill(100), monthly), {
      growth: parseGrowth('30%/year'),
    });
    expect(bands.point[11]).toBeCloseTo(130, 9);
  });

  test('an offset that ends on a date covers all the hours of that day', () => {
    const hourly = { grid: { start: Date.UTC(2024, 0, 1, 12), step: { unit: 'hour', count: 1 } } };
    const { bands } = adjustBands(resultWith([50, 50, 50], hourly), {
      offsets: [parseLevelOffset('100%@2024-01-01..2024-01-01')],
    });
    expect([...bands.point]).toEqual([100, 100, 50]);
  });

  test('growth figures ignore the season, and count an offset once', () => {
    const week = [100, 100, 100, 100, 100, 40, 30];
    const result = resultWith([...week, ...week, ...week], { seasons: [7] });
    expect(adjustBands(result, {}).overallGrowth).toBeCloseTo(0);
    expect(adjustBands(result, { growth: parseGrowth('1%') }).meanGrowth).toBeCloseTo(0.01, 9);
    expect(adjustBands(result, { offsets: [parseLevelOffset('-50%@2024-01-20')] }).overallGrowth).toBeCloseTo(
      -0.5,
    );
  });

  test('bounds stay ordered and within the range of the KPI', () => {
    fc.assert(
      fc.property(
        fc.double({ min: -0.9, max: 1, noNaN: true }),
        fc.integer({ min: -200, max: 200 }),
        (rate, amount) => {
          const result = resultWith([30, 60, 80], { range: { min: 0, max: 100 } });
          const { bands } = adjustBands(result, {
            growth: { rate, per: 'step' },
            offsets: [{ amount, relative: false }],
          });
          for (let i = 0; i < 3; i++) {
            const ladder = [
              0,
              bands.lo95[i],
              bands.lo80[i],
              bands.point[i],
              bands.hi80[i],
              bands.hi95[i],
              100,
            ];
            expect(ladder).toEqual([...ladder].sort((a, b) => a - b));
          }
        },
      ),
      { seed: 2 },
    );
  });

  test.each([
    [parseGrowth, '30'],
    [parseGrowth, '30%/decade'],
    [parseGrowth, '-100%'],
    [parseLevelOffset, '1,5,0%'],
    [parseLevelOffset, '-150%'],
    [parseLevelOffset, '5%@2024-02-30'],
    [parseLevelOffset, '5%@2024-03-02..2024-03-01'],
    [parseSlopeFrom, '1'],
  ])('%O refuses "%s"', (parse, text) => {
    expect(() => parse(text)).toThrow(expect.objectContaining({ kind: 'usage' }));
  });
});

test('the most specific growth wins, while offsets add up', () => {
  const rule = (scope, rate) => ({
    ...scope,
    adjustments: { growth: { rate, per: 'year' }, offsets: [{ amount: rate, relative: true }] },
  });
  const assumptions = {
    ...NO_ASSUMPTIONS,
    adjustments: [
      rule({ target: 'A1' }, 1),
      rule({ target: 'North' }, 2),
      rule({}, 3),
      rule({ scenario: 'high' }, 4),
      rule({ kpi: 'other' }, 5),
    ],
  };
  const elements = ['A1', 'A2', 'B1', 'B2'].map((name) => ({
    name,
    attributes: { Site: name < 'B' ? 'North' : 'South' },
  }));
  const volume = columnKpi('volume', {});
  const adjustmentsFor = (index, scenario?) =>
    adjustmentsOf(
      assumptionLookup(elements, assumptions)(elements[index]).adjustments,
      volume,
      [volume],
      scenario,
    );
  expect([0, 1, 2].map((index) => adjustmentsFor(index).growth.rate)).toEqual([1, 2, 3]);
  expect(adjustmentsFor(0, 'High').growth.rate).toBe(4);
  expect(adjustmentsFor(0).offsets.map(({ amount }) => amount)).toEqual([1, 2, 3]);
});
