// Changes the references in a formula's text, as Excel does when a cell is filled or a sheet is renamed.
import { columnLetters } from '../../../import/cells.ts';
import { columnNumber } from './ranges.ts';

const TEXT = '"(?:[^"]|"")*"';
const QUOTED = "'(?:[^']|'')*'";
const LETTER = String.raw`[\p{L}\p{M}\p{N}_.\\]`;
const COLUMN_NAME = String.raw`(?:'[^]|[^\[\]'])*`;
const BRACKETS = String.raw`\[(?:'[^]|[^\[\]']|\[${COLUMN_NAME}\])*\]`;
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d+`];

const CELLS = new RegExp(
  `${TEXT}|${QUOTED}|${BRACKETS}|(?<!${LETTER})(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?!${LETTER}|[(!\\[])`,
  'gu',
);
/** A text, a place in another workbook, a sheet or a span of sheets, or a name with any columns of it. */
const NAMES = new RegExp(
  String.raw`(${TEXT})|\[\d+\](?:${LETTER}|[:!])*(?:${BRACKETS})?|(${QUOTED}|${LETTER}+(?::${LETTER}+)?)!|(${LETTER}+)(${BRACKETS}|\()?`,
  'gu',
);

/** The formula as it is in a cell that lies so many rows and columns on. */
export function shifted(formula: string, rows: number, columns: number): string {
  return formula.replace(
    CELLS,
    (token, cells?: string) =>
      cells?.replace(/\$?(?:[A-Z]+|\d+)/g, (part) => {
        if (part.startsWith('$')) return part;
        return /\d/.test(part) ? String(Number(part) + rows) : columnLetters(columnNumber(part) + columns);
      }) ?? token,
  );
}

/** From an old name, in lower case, to the new one, or to null if the thing is gone. */
export type NewNames = Map<string, string | null>;

export interface Renames {
  /** Every sheet of the file. */
  sheets: NewNames;
  /** By a Table's name in lower case: its columns that have changed, or null if it is gone. */
  tables: Map<string, NewNames | null>;
}

function renamedSheets(prefix: string, sheets: NewNames): string {
  const isQuoted = prefix.startsWith("'");
  const old = (isQuoted ? prefix.slice(1, -1).replaceAll("''", "'") : prefix).split(':');
  // In `Data!A1:Data!A9`, what comes before the colon is a cell.
  if (!isQuoted && old.length > 1 && !sheets.has(old[0].toLowerCase()))
    return `${old[0]}:${renamedSheets(old[1], sheets)}`;
  const names = old.map((name) => sheets.get(name.toLowerCase()));
  if (names.includes(null)) return '#REF';
  if (names.every((name, i) => name === undefined || name === old[i])) return prefix;
  return `'${names.join(':').replaceAll("'", "''")}'`;
}

/** Undefined if one of them is gone. */
function renamedColumns(brackets: string, columns: NewNames): string | undefined {
  let isGone = false;
  const renamed = brackets.replace(new RegExp(String.raw`\[(${COLUMN_NAME})\]`, 'g'), (old, text: string) => {
    const name = columns.get(text.replace(/'([^])/g, '$1').toLowerCase());
    isGone ||= name === null;
    return name ? `[${name.replace(/['#@[\]]/g, "'$&")}]` : old;
  });
  return isGone ? undefined : renamed;
}

/** `onBroken` is told of each reference that no longer leads anywhere. */
export function renamed(
  formula: string,
  { sheets, tables }: Renames,
  onBroken: (to: string) => void,
): string {
  return formula.replace(NAMES, (token, text?: string, prefix?: string, name?: string, after = '') => {
    if (text) {
      // INDIRECT takes an address as a text, which is not ours to change.
      const sheet = /^"'?(.+?)'?!/.exec(text)?.[1];
      const now = sheet && sheets.get(sheet.toLowerCase());
      if (now !== undefined && now?.toLowerCase() !== sheet?.toLowerCase()) onBroken(text);
      return token;
    }
    if (prefix) return `${renamedSheets(prefix, sheets)}!`;
    const columns = after === '(' ? undefined : tables.get(name?.toLowerCase() ?? '');
    if (columns === undefined) return token;
    const brackets = columns ? renamedColumns(after, columns) : undefined;
    if (brackets !== undefined) return name + brackets;
    onBroken(token);
    return '#REF!';
  });
}
