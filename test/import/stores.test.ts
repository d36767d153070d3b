import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RunStore } from '../../src/import/table/run-store.ts';
import { readData } from '../../src/jobs/read-data.ts';
import { CompactArray } from '../../src/series/compact-array.ts';
import { formatTime, HOUR } from '../../src/series/time.ts';
import { file, lines, range } from './reading.ts';

const decimal = fc
  .tuple(fc.oneof(fc.nat(70_000), fc.integer(), fc.constantFrom(65_534, 65_535, 2 ** 31)), fc.nat(7))
  .map(([digits, decimals]) => digits / 10 ** decimals);
const number = fc.oneof(
  { weight: 8, arbitrary: fc.nat(900).map((digits) => digits / 10) },
  { weight: 3, arbitrary: decimal },
  { weight: 1, arbitrary: fc.double({ noNaN: true }).filter((value) => value !== 0) },
);

it('gives back exactly the numbers that were set, singly or together', () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(11), number)), (changes) => {
      const [expected, singly] = [new Float64Array(12).fill(NaN), new CompactArray(12)];
      for (const [index, value] of changes) {
        singly.set(index, (expected[index] = value));
        expect(singly.toFloat64Array()).toEqual(expected);
      }
      const together = new CompactArray(12);
      together.write(0, expected);
      expect(range(12, (i) => together.at(i))).toEqual([...expected]);
    }),
    { seed: 1, numRuns: 500 },
  ));

it('gives back a list that it holds as runs, in any order and while it grows', () =>
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat())), (steps) => {
      const store = new RunStore();
      steps.forEach(([value, place], i) => {
        store.push(value);
        expect(store.at(place % (i + 1))).toBe(steps[place % (i + 1)][0]);
      });
      expect(steps.map((_, i) => store.at(i))).toEqual(steps.map(([value]) => value));
    }),
    { seed: 1, numRuns: 300 },
  ));

it('keeps a large network packed, and posts its series as plain ones', async () => {
  const rowOf = (hour, cell) => `${formatTime(Date.UTC(2024, 0, 1) + hour * HOUR, true)},C${cell},${hour}.25`;
  const rows = [...range(8760, (hour) => rowOf(hour, 0)), ...range(500, (cell) => rowOf(7, cell + 1))];
  const { dataset, summary } = await readData([file(lines('Time,Cell,Users', rows))]);
  const [first] = dataset.series;
  expect(summary.valueCount).toBe(9260);
  expect(first.values).not.toBe(first.values);
  expect(structuredClone(first)).toMatchObject({
    element: 'C0',
    meaning: { kind: 'users' },
    values: Float64Array.from(range(8760, (hour) => hour + 0.25)),
  });
});
