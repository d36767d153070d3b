import fc from 'fast-check';
import { median } from 'simple-statistics';
import { expect, it } from 'vitest';
import { quantile } from '../../src/numeric/descriptive.ts';
import { medianOfSeven, runningMedian } from '../../src/series/robust-baseline.ts';

// Few distinct values, so that ties are common.
const withGaps = fc.array(
  fc.oneof({ arbitrary: fc.integer({ min: -4, max: 4 }), weight: 12 }, fc.constant(NaN)),
  { minLength: 1, maxLength: 60, size: 'max' },
);
const SEEDED = { seed: 1, numRuns: 200 };

function medianAround(values, centre, reach, stride = 1) {
  const known = values.filter(
    (value, i) =>
      Math.abs(i - centre) <= reach * stride && (i - centre) % stride === 0 && !Number.isNaN(value),
  );
  return known.length > 0 ? median(known) : NaN;
}

it('running and strided medians match a plain one, over gaps, ties and ends', () => {
  fc.assert(
    fc.property(withGaps, fc.integer({ min: 1, max: 7 }), (values, size) => {
      const typed = Float64Array.from(values);
      expect([...runningMedian(typed, size)]).toEqual(values.map((_, i) => medianAround(values, i, size)));
      expect(values.map((_, i) => medianOfSeven(typed, i - 3 * size, size))).toEqual(
        values.map((_, i) => medianAround(values, i, 3, size)),
      );
    }),
    SEEDED,
  );
});

it('a quantile among ties is the sorted value of its rank', () => {
  fc.assert(
    fc.property(withGaps, (values) => {
      const known = Float64Array.from([0, 1, ...values.filter(Number.isFinite)]);
      known
        .toSorted()
        .forEach((value, rank) => expect(quantile(known, rank / (known.length - 1))).toBeCloseTo(value, 9));
    }),
    SEEDED,
  );
});
