import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchArray, scratchCopy } from '../../src/numeric/scratch.ts';

it('gives zeros that no other array shares, at any length', () => {
  const areApart = (lengths) => {
    const arrays = lengths.map((length, i) => {
      const array = scratchArray(length);
      expect(array).toHaveLength(length);
      expect(array.every((value) => value === 0)).toBe(true);
      return array.fill(i + 1);
    });
    expect(arrays.every((array, i) => array.every((value) => value === i + 1))).toBe(true);
  };
  fc.assert(fc.property(fc.array(fc.nat(3000), { maxLength: 40, size: 'max' }), areApart), { seed: 1 });
});

it('copies', () => {
  const values = Float64Array.from({ length: 20 }, (_, i) => i);
  expect([...scratchCopy(values).reverse()]).toEqual([...values].reverse());
  expect(values[0]).toBe(0);
});
