import { expect, test } from 'vitest';
import { copiedText, pastedRows } from '../../src/browser/grid/clipboard.ts';
import { viewOf } from '../../src/browser/grid/sheet-view.ts';
import { withCellsInSteps } from '../../src/browser/grid/write-in-steps.ts';
import { joinContent, splitContent } from '../../src/browser/parts.ts';
import { withTypedColumns } from '../../src/import/typed-columns.ts';
import { inputSheet, withCells } from '../../src/workbook/sheet-content.ts';
import { DAY_ONE, resultSheet } from '../workbook/examples.ts';

const downloaded = (texts) => withTypedColumns(texts.map((text) => [text])).flat();

test('a download turns plain numbers and ISO dates into cells of their kind', () => {
  expect(downloaded(['Load', '12.50', '1.234', '-3', 'n/a'])).toEqual(['Load', 12.5, 1.234, -3, 'n/a']);
  expect(downloaded(['2024-03-11', '03/11/2024'])).toEqual([{ kind: 'time', time: DAY_ONE }, '03/11/2024']);
});

test.each([
  ['marks that may be thousands', ['1.234', '987']],
  ['decimal commas', ['1,5', '2']],
  ['leading zeros', ['007', '123']],
  ['names that differ only as text', ['1.1', '1.10']],
  ['ids too long for a number', ['12345678901234567', '1']],
])('a download leaves a column of %s as text', (_, texts) => {
  expect(downloaded(texts)).toEqual(texts);
});

test('a paste is split at tabs, and at other marks only if it is a whole table', async () => {
  expect(await pastedRows('a\t"b\nc"\r\n1,5\r\n', true)).toEqual([
    ['a', 'b\nc'],
    ['1,5', null],
  ]);
  expect(await pastedRows('Day,Load\n2024-01-01,3\n', true)).toEqual([
    ['Day', 'Load'],
    ['2024-01-01', '3'],
  ]);
  expect(await pastedRows('1,5\n2,5', true)).toEqual([['1,5'], ['2,5']]);
  expect(await pastedRows('Load\n1,5\n2,5', true)).toEqual([['Load'], ['1,5'], ['2,5']]);
  expect(await pastedRows('Site A, north\nSite B, south', false)).toEqual([
    ['Site A, north'],
    ['Site B, south'],
  ]);
});

test('a long paste arrives whole, and lets the page run between its parts', async () => {
  const rows = Array.from({ length: 60_000 }, (_, i) => [
    `Cell ${i}`,
    i % 9000 ? 'plain' : 'two\nlines',
    `${i}`,
  ]);
  const text = rows.map((row) => row.join('\t').replace('two\nlines', '"$&"')).join('\r\n');
  const givesTurn = async (work) => {
    let hadTurn = false;
    setTimeout(() => (hadTurn = true));
    const result = await work();
    expect(hadTurn).toBe(true);
    return result;
  };
  const pasted = await givesTurn(() => pastedRows(`${text}\r\n`, false));
  expect(JSON.stringify(pasted)).toBe(JSON.stringify(rows));

  const sheet = inputSheet('Data', [['kept'], ['kept', 'replaced']]);
  const cells = { row: 1, column: 1, rows: pasted };
  const written = await givesTurn(() => withCellsInSteps(sheet, cells));
  expect(JSON.stringify(written)).toBe(JSON.stringify(withCells(sheet, cells)));
});

test('a copy has every digit, and a name that cannot run as a formula', () => {
  const view = viewOf(inputSheet('Data', [[-1 / 3, '=1+1', { kind: 'time', time: DAY_ONE }]]));
  expect(copiedText(view, { top: 0, left: 0, bottom: 0, right: 2 })).toBe(`${-1 / 3}\t"'=1+1"\t2024-03-11`);
});

test('a workbook comes back whole from its parts', () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [i, 'a']);
  const result = { name: 'Mine', result: 'Capacity', placed: resultSheet(), banner: 'Stale' };
  const content = {
    sheets: [inputSheet('Data', rows), inputSheet('Empty'), result],
    active: 'Mine',
    settings: '{}',
  };
  const parts = new Map();
  const outline = splitContent(content, (part) => String(parts.set(String(parts.size + 1), part).size));
  expect(parts.size).toBe(4);
  expect(joinContent(outline, parts)).toEqual(content);
});
