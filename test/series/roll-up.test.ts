import { expect, it } from 'vitest';
import { RunningRollUp } from '../../src/forecast/running-roll-up.ts';
import { createRandom } from '../../src/numeric/random.ts';
import { rollUp } from '../../src/series/roll-up.ts';
import { range } from '../import/reading.ts';

const KINDS = ['sum', 'mean', 'harmonic'] as const;
const members = (...pairs) => pairs.map(([value, weight]) => ({ value, weight }));

it('gives the values that an engineer would', () => {
  expect(rollUp('harmonic', members([25, 5], [1, 5]))).toBeCloseTo(1.923, 3);
  expect(rollUp('mean', members([90, 10], [30, 20]))).toBe(50);
  expect(rollUp('harmonic', members([25, 5], [0, 0], [3, 0], [NaN, 9]))).toBe(25);
  expect(rollUp('harmonic', members([0, 0], [0, 0]))).toBe(0);
  expect(rollUp('mean', members([10, 0], [30, 0]))).toBe(20);
  expect(rollUp('sum', members([NaN, 1]))).toBeNaN();
});

it.each(KINDS)(
  '%s is the same in any order, unit of weight or nesting, and lies among its members',
  (kind) => {
    const random = createRandom(7);
    for (let trial = 0; trial < 300; trial++) {
      const all = range(2 + (trial % 9), () => ({
        value: 0.1 + 99 * random.uniform(),
        weight: 0.1 + 20 * random.uniform(),
      }));
      const whole = rollUp(kind, all);
      expect(rollUp(kind, all.toReversed())).toBeCloseTo(whole, 9);
      expect(
        rollUp(
          kind,
          all.map(({ value, weight }) => ({ value, weight: 1000 * weight })),
        ),
      ).toBeCloseTo(whole, 9);
      const cut = 1 + Math.floor(random.uniform() * (all.length - 1));
      const parents = [all.slice(0, cut), all.slice(cut)].map((part) => ({
        value: rollUp(kind, part),
        weight: part.reduce((sum, { weight }) => sum + weight, 0),
      }));
      expect(rollUp(kind, parents)).toBeCloseTo(whole, 9);
      const values = all.map(({ value }) => value);
      expect(whole).toBeGreaterThanOrEqual(Math.min(...values));
      expect(whole).toBeLessThanOrEqual(Math.max(...values) * (kind === 'sum' ? all.length : 1));
    }
  },
);

it.each(KINDS)('%s is the same from running sums, with idle, missing and unweighed members', (kind) => {
  const random = createRandom(11);
  const orElse = (...odd) => odd[Math.floor(6 * random.uniform())] ?? 1 + 50 * random.uniform();
  for (let trial = 0; trial < 300; trial++) {
    const all = range(1 + (trial % 5), () => ({ value: orElse(0, NaN), weight: orElse(0, NaN) }));
    const running = new RunningRollUp(kind);
    for (const { value, weight } of all)
      running.add(
        0,
        Float64Array.of(value),
        kind === 'sum' ? () => 1 : Number.isNaN(weight) ? undefined : () => weight,
      );
    const [got, wanted] = [running.finish(0, 1).values[0], rollUp(kind, all)];
    expect(got).toEqual(Number.isNaN(wanted) ? NaN : expect.closeTo(wanted, 6));
  }
});
