import Papa from 'papaparse';
import type { Cell } from '../../import/cells.ts';
import { DelimitedParser } from '../../import/delimited.ts';
import { typedCell } from '../../import/typed-columns.ts';
import { nextTask } from '../../jobs/next-task.ts';
import { widthOf } from '../../workbook/area.ts';
import type { Bounds } from './selection.ts';
import { fullText, type SheetView } from './sheet-view.ts';

/** A line with a word and a delimiter, and another line after it. */
const HEADER_LINE = /^(?=.*\p{L}).*[,;|].*\r?\n./mu;

const CHARACTERS_PER_TASK = 1 << 19;

/** As Excel puts cells on the clipboard. */
export function copiedText(view: SheetView, { top, left, bottom, right }: Bounds): string {
  const rows = Array.from({ length: bottom - top + 1 }, (_, r) =>
    Array.from({ length: right - left + 1 }, (_, c) => fullText(view.at(top + r, left + c)?.cell ?? null)),
  );
  return Papa.unparse(rows, { delimiter: '\t', escapeFormulae: /^[=@]|^[+-](?![\d.]+(e[-+]?\d+)?%?$)/ });
}

/**
 * Cells from a spreadsheet, or the text of a CSV file, as a rectangle. Only a whole table is split at commas or
 * semicolons: a column of "1,5" and "2,5" is one column.
 */
export async function pastedRows(text: string, isAtTop: boolean): Promise<Cell[][]> {
  const mayBeCsv = isAtTop && !text.includes('\t') && HEADER_LINE.test(text.slice(0, 4000));
  const parser = new DelimitedParser('The pasted text', mayBeCsv ? undefined : '\t');
  const end = text.length - (text.endsWith('\r\n') ? 2 : text.endsWith('\n') ? 1 : 0);
  const rows: (string | null)[][] = [];
  for (let start = 0; start < end; start += CHARACTERS_PER_TASK) {
    if (start > 0) await nextTask();
    const next = Math.min(end, start + CHARACTERS_PER_TASK);
    for (const row of parser.push(text.slice(start, next), next === end)) rows.push(row);
  }
  const width = widthOf(rows);
  if (rows.length === 1 && width === 1) return [[typedCell(rows[0][0]!)]];
  for (const row of rows) while (row.length < width) row.push(null);
  return rows;
}
