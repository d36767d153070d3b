import { expect } from 'vitest';

/** Every value is within `share` of the largest expected value's size. */
export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, share = 1e-7): void {
  expect(actual.length).toBe(expected.length);
  const wanted = Array.from(expected);
  const gap = Math.max(...wanted.map((value, i) => Math.abs(actual[i] - value)));
  expect(gap / (Math.max(...wanted.map(Math.abs)) || 1)).toBeLessThanOrEqual(share);
}
