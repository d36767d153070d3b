import Papa from 'papaparse';
import { LIMITS, formatBytes, limitError } from './limits.ts';
import { parseCompactDate, parseDate } from './values/dates.ts';
import { isNumber } from './values/numbers.ts';

/** The comma is last because it loses ties: it also occurs within numbers and names. */
const DELIMITERS = ['\t', ';', '|', ','] as const;
export type Delimiter = (typeof DELIMITERS)[number];

const SAMPLE_LINES = 120;
const SAMPLE_FIELDS = 40;
/** A quoted field that runs on for longer than this has lost its closing quote. */
const LONGEST_QUOTED = 1 << 20;

function parse(text: string, delimiter: Delimiter, keepsLastLine: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, keepsLastLine);
}

/** Rows, or plain lines: whole ones, with quotes only round fields that hold no quote or line break. */
export type Lines = string[][] | string;

export const [NEWLINE, QUOTE] = [0x0a, 0x22];

function arePlain(text: string, delimiter: Delimiter): boolean {
  const code = delimiter.charCodeAt(0);
  const isEdge = (at: number): boolean =>
    at < 0 || text.charCodeAt(at) === code || text.charCodeAt(at) === NEWLINE;
  let lineEnd = -1;
  for (let open = text.indexOf('"'); open >= 0;) {
    const close = text.indexOf('"', open + 1);
    if (lineEnd < open) lineEnd = text.indexOf('\n', open);
    if (close < 0 || close > lineEnd || !isEdge(open - 1) || !isEdge(close + 1)) return false;
    open = text.indexOf('"', close + 2);
  }
  return true;
}

/** Where the field that begins at `start` of a plain line has its delimiter or line break. */
export function fieldEnd(lines: DataView, start: number, delimiter: number): number {
  let end = start;
  if (lines.getUint8(start) === QUOTE) {
    while (lines.getUint8(++end) !== QUOTE);
    return end + 1;
  }
  for (let byte = lines.getUint8(end); byte !== delimiter && byte !== NEWLINE;) byte = lines.getUint8(++end);
  return end;
}

export function splitPlainLine(line: string, delimiter: Delimiter): string[] {
  const fields: string[] = [];
  for (let start = 0; start <= line.length;) {
    const quotes = line.charCodeAt(start) === QUOTE ? 1 : 0;
    const found = line.indexOf(quotes === 1 ? '"' : delimiter, start + quotes);
    const end = found < 0 ? line.length : found;
    fields.push(line.slice(start + quotes, end));
    start = end + quotes + 1;
  }
  return fields;
}

export function rowsOfLines(lines: Lines, delimiter: Delimiter): string[][] {
  if (typeof lines !== 'string') return lines;
  return lines
    .split('\n')
    .slice(0, -1)
    .map((line) => splitPlainLine(line, delimiter));
}

/** The fields of one line. If its quotes do not pair up, they are taken as text. */
export function splitLine(line: string, delimiter: Delimiter): string[] {
  const { data, errors } = parse(line, delimiter, false);
  return errors.length === 0 && data.length === 1 ? data[0] : line.split(delimiter);
}

/** The delimiter that sets free the most dates, then the most numbers; failing both, the most fields. */
export function detectDelimiter(lines: readonly string[]): Delimiter {
  const sample = lines.filter((line) => /[^\s,;|]/.test(line)).slice(0, SAMPLE_LINES);
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sample.map((line) => splitLine(line, delimiter).slice(0, SAMPLE_FIELDS));
    const split = rows.filter((row) => row.length > 1);
    const dated = split.filter((row) => row.some((cell) => parseDate(cell) ?? parseCompactDate(cell)));
    const numbers = split.flat().filter(isNumber).length;
    return (dated.length * SAMPLE_FIELDS + numbers) * SAMPLE_LINES + split.length;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** Turns text into rows as it arrives, in pieces that may end anywhere. */
export class DelimitedParser {
  /** Known once the first rows have been given. */
  delimiter?: Delimiter;
  private pending = '';
  private endedInReturn = false;
  private readonly name: string;

  constructor(name: string, delimiter?: Delimiter) {
    this.name = name;
    this.delimiter = delimiter;
  }

  /** The rows that this piece completes. */
  push(piece: string, isLast: boolean): string[][] {
    return rowsOfLines(this.pushLines(piece, isLast), this.delimiter!);
  }

  pushLines(piece: string, isLast: boolean): Lines {
    const text = this.endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') this.endedInReturn = piece.endsWith('\r');
    this.pending += text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    this.delimiter ??= this.sniff(isLast);
    return this.delimiter ? this.takeLines(this.delimiter, isLast) : [];
  }

  private sniff(isLast: boolean): Delimiter | undefined {
    const lines = this.pending.split('\n', 2 * SAMPLE_LINES);
    if (!isLast && lines.length < 2 * SAMPLE_LINES && this.pending.length < LONGEST_QUOTED) return undefined;
    const declared = DELIMITERS.find((delimiter) => lines[0].replaceAll('"', '') === `sep=${delimiter}`);
    return declared ?? detectDelimiter(lines);
  }

  private takeLines(delimiter: Delimiter, isLast: boolean): Lines {
    const end = isLast ? this.pending.length : this.pending.lastIndexOf('\n') + 1;
    if (this.pending.length - end > LIMITS.lineCharacters) {
      const limit = formatBytes(LIMITS.lineCharacters);
      throw limitError(`${this.name} has a line of over ${limit}. Check that it is a table of text.`);
    }
    const text = this.pending.slice(0, end);
    if (!isLast && arePlain(text, delimiter)) {
      this.pending = this.pending.slice(end);
      return text;
    }
    const { data, errors, meta } = parse(text, delimiter, !isLast);
    const isOpen = !isLast && end - meta.cursor < LONGEST_QUOTED;
    const isSound = errors.length === 0 && (isOpen || meta.cursor >= end || isLast);
    this.pending = this.pending.slice(isSound ? meta.cursor : end);
    if (isSound) return data;
    // A stray quote must not swallow the lines after it.
    const lines = text.replace(/\n$/, '').split('\n');
    return lines.map((line) => splitLine(line, delimiter));
  }
}
