import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberText, parseNumber, settleNumbers } from '../../src/import/values/typed-number.ts';
import { effectsText, parseEffects } from '../../src/plans/plan-text.ts';

test.each([
  ['40,000', 40_000],
  ['1 200 000', 1_200_000],
  ['1\u202f200\u202f000', 1_200_000],
  ['1.200.000', 1_200_000],
  ["1'200", 1200],
  ['12,34,567', 1_234_567],
  ['0,5', 0.5],
  ['1.234,5', 1234.5],
  ['1,234.5', 1234.5],
  ['12k', 12_000],
  ['1.1k', 1100],
  ['1,5 M', 1_500_000],
  ['€12,000', 12_000],
  ['12 000 €', 12_000],
  ['EUR 12k', 12_000],
  ['-$5', -5],
  ['5e9', 5e9],
  ['+200', 200],
  ['30.000', 30],
  ['0,125', 0.125],
])('%s is %d', (text, value) => expect(parseNumber(text)).toBe(value));

test.each([
  '',
  'k',
  '€',
  '1,2,3',
  '12 GB',
  '12kB',
  '50%',
  'NaN',
  'Infinity',
  '0x10',
  '1 2',
  '12m',
  'n/a',
  '1e999',
])('"%s" is no number', (text) => expect(parseNumber(text)).toBeUndefined());

test.each([
  ['30.000', {}, '30', true],
  ['40,000', {}, '40000', false],
  ['1,234', {}, '1234', true],
  ['30.000', { decimal: 'comma' }, '30000', false],
  ['1,234', { decimal: 'comma' }, '1.2340', false],
  ['40,000', { decimal: 'comma' }, '40', true],
  ['1.234', { decimal: 'point' }, '1.2340', false],
  ['30.000', { decimal: 'point' }, '30', true],
  ['40,000', { asks: true }, '40000', false],
  [
    'a:v=+1.500,w=2.000k:€12.000:45:after=2.100@1.200',
    { decimal: 'comma' },
    'a:v=+1500,w=2000k:€12000:45:after=2.100@1.200',
    false,
  ],
  ['1.200.000', {}, '1.200.000', false],
  ['12.345%', {}, '12.345%', false],
  ['2.100 load=5', {}, '2.100 load=5', false],
])('%s, for %o, is %s', (typed, habit, text, warns) => {
  const settled = settleNumbers(typed, habit);
  expect([settled.text, settled.warnings.length]).toEqual([text, Number(warns)]);
});

test('where the region is not known, a form that could be a thousand times off is a question', () => {
  expect(() => settleNumbers('30.000', { asks: true })).toThrow('Is 30.000 meant as 30000, or as 30?');
});

test('a number that Headroom writes is read back the same in every region', () => {
  const numbers = fc.oneof(
    fc.integer({ min: -2e6, max: 2e6 }).map((n) => n / 1000),
    fc.double({ min: 1e-9, max: 1e15, noNaN: true }),
  );
  fc.assert(
    fc.property(numbers, fc.constantFrom('point', 'comma', undefined), (value, decimal) => {
      const { text, warnings } = settleNumbers(numberText(value), { decimal, asks: true });
      expect([parseNumber(text), warnings]).toEqual([value, []]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['a=+1,200,b=+50%', 'a=+1200; b=+50%'],
  ['a=+100,5G load=+12,5%', 'a=+100; 5G load=+12.5%'],
  ['Users, mean=2k;b=-0,5', 'Users, mean=2000; b=-0.5'],
])('the effects %s are %s', (typed, plain) => expect(effectsText(parseEffects(typed))).toBe(plain));
