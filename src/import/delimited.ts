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

/** Whole lines with no quote in them, as most exports are. This takes half the time of the general parser. */
function splitPlainLines(text: string, delimiter: Delimiter): string[][] {
  const rows: string[][] = [];
  const fields: string[] = [];
  let next = text.indexOf(delimiter);
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start);
    let count = 0;
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
      fields[count++] = text.slice(start, next);
      start = next + 1;
    }
    fields[count++] = text.slice(start, end);
    rows.push(fields.slice(0, count));
    start = end + 1;
  }
  return rows;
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
    const text = this.endedInReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') this.endedInReturn = piece.endsWith('\r');
    this.pending += text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    this.delimiter ??= this.sniff(isLast);
    return this.delimiter ? this.takeRows(this.delimiter, isLast) : [];
  }

  private sniff(isLast: boolean): Delimiter | undefined {
    const lines = this.pending.split('\n', 2 * SAMPLE_LINES);
    if (!isLast && lines.length < 2 * SAMPLE_LINES && this.pending.length < LONGEST_QUOTED) return undefined;
    const declared = DELIMITERS.find((delimiter) => lines[0].replaceAll('"', '') === `sep=${delimiter}`);
    return declared ?? detectDelimiter(lines);
  }

  private takeRows(delimiter: Delimiter, isLast: boolean): string[][] {
    const end = isLast ? this.pending.length : this.pending.lastIndexOf('\n') + 1;
    if (this.pending.length - end > LIMITS.lineCharacters) {
      const limit = formatBytes(LIMITS.lineCharacters);
      throw limitError(`${this.name} has a line of over ${limit}. Check that it is a table of text.`);
    }
    const text = this.pending.slice(0, end);
    if (!isLast && !text.includes('"')) {
      this.pending = this.pending.slice(end);
      return splitPlainLines(text, delimiter);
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
