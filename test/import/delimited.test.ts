import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { DelimitedParser } from '../../src/import/delimited.ts';

function rowsInPieces(text, size) {
  const parser = new DelimitedParser('Text', ';');
  const rows = [];
  for (let start = 0; start < text.length; start += size)
    rows.push(...parser.push(text.slice(start, start + size), false));
  return [...rows, ...parser.push('', true)];
}

it('keeps quoted delimiters and line breaks', () =>
  expect(rowsInPieces('a;"b;c"\r\n"d\ne";""""\r\n', 100)).toEqual([
    ['a', 'b;c'],
    ['d\ne', '"'],
  ]));

it('gives back any table, wherever its text is cut into pieces', () => {
  const field = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom('', 'a', '1,5', 'é小', 'two words') },
    { weight: 1, arbitrary: fc.constantFrom('a;b', 'say "x"', 'two\nlines') },
  );
  const table = fc.array(fc.array(field, { minLength: 1, maxLength: 5 }), { minLength: 1 });
  fc.assert(
    fc.property(
      table,
      fc.integer({ min: 1, max: 60 }),
      fc.constantFrom('\n', '\r\n'),
      (rows, size, newline) => {
        const text = rows.map((row) => Papa.unparse([row], { delimiter: ';' }) + newline).join('');
        expect(rowsInPieces(text, size)).toEqual(rows);
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});
