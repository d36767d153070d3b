import fc from 'fast-check';
import { expect, it } from 'vitest';
import { reusingScratch, scratchArray, scratchCopy } from '../../src/numeric/scratch.ts';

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
  const lengths = fc.array(fc.nat(3000), { maxLength: 40, size: 'max' });
  const kept = scratchArray(100).fill(-1);
  fc.assert(fc.property(lengths, areApart), { seed: 1 });
  fc.assert(
    fc.property(lengths, (each) => reusingScratch(() => areApart(each))),
    { seed: 2 },
  );
  reusingScratch(() => areApart([700_000, 700_000, 50]));
  expect(kept.every((value) => value === -1)).toBe(true);
});

it('uses memory again only once the outermost work has ended, by a throw too', () => {
  const placeOf = ({ buffer, byteOffset }) => ({ buffer, byteOffset });
  let first;
  reusingScratch(() => {
    const outer = scratchArray(100).fill(1);
    reusingScratch(() => scratchArray(100).fill(2));
    expect([outer[0], scratchArray(100)[0]]).toEqual([1, 0]);
    first = placeOf(outer);
  });
  expect(() =>
    reusingScratch(() => {
      scratchArray(100).fill(3);
      throw new Error('Stopped');
    }),
  ).toThrow('Stopped');
  expect(scratchArray(100).buffer).not.toBe(first.buffer);
  reusingScratch(() => {
    const again = scratchArray(100);
    expect([again.buffer === first.buffer, again.byteOffset, again[0]]).toEqual([true, first.byteOffset, 0]);
  });
});

it('copies', () => {
  const values = Float64Array.from({ length: 20 }, (_, i) => i);
  expect([...scratchCopy(values).reverse()]).toEqual([...values].reverse());
  expect(values[0]).toBe(0);
});

it('refuses a result that would be wiped', () => {
  const holding = (values) => ({ rows: [new Map([['cell', { values }]])] });
  expect(() => reusingScratch(() => holding(scratchArray(100).subarray(5)))).toThrow(/holds a scratch array/);
  expect(() => reusingScratch(async () => 1)).toThrow(/synchronous/);
  expect(reusingScratch(() => holding(scratchArray(100).fill(7).slice()))).toEqual(
    holding(new Float64Array(100).fill(7)),
  );
});
