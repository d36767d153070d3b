import { NEWLINE, QUOTE, fieldEnd, type Delimiter } from '../delimited.ts';
import { Form, NumberScanner } from '../values/numbers.ts';
import type { CodedCells } from './coded-cells.ts';
import { FieldDictionary, NO_ENTRY } from './field-dictionary.ts';
import type { Table } from './table.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Whole lines of delimited text as UTF-8. Only the latest is valid, since all share one buffer. */
export class LineBytes {
  private static buffer = new Uint8Array();
  readonly view: DataView;
  private readonly text: string;

  constructor(text: string) {
    if (LineBytes.buffer.length < 3 * text.length) LineBytes.buffer = new Uint8Array(4 * text.length);
    const { written } = encoder.encodeInto(text, LineBytes.buffer);
    this.view = new DataView(LineBytes.buffer.buffer, 0, written);
    this.text = text;
  }

  textOf(start: number, end: number): string {
    const isAscii = this.text.length === this.view.byteLength;
    return isAscii ? this.text.slice(start, end) : decoder.decode(LineBytes.buffer.subarray(start, end));
  }

  /** Where the line that begins at `start` has its line break. */
  lineEnd(start: number): number {
    return LineBytes.buffer.indexOf(NEWLINE, start);
  }
}

/** The table's times, labels or KPI cells. */
interface Group {
  cells: CodedCells;
  /** Of the line being read. */
  entry: number;
  /** By entry; -1 until a line with it has become a record. */
  codes: number[];
}

/** Adjacent columns of one group, or a single other column. */
interface Span {
  group?: Group;
  dictionary?: FieldDictionary;
  isValue: boolean;
}

function spansOf(table: Table, groups: readonly Group[], delimiter: number): Span[] {
  const groupAt = new Map<number, Group>();
  [table.timeColumns, table.labelColumns, table.kpiColumns].forEach((columns, i) =>
    columns.forEach(({ index }) => groupAt.set(index, groups[i])),
  );
  const values = new Set(table.layout.columns.filter(({ use }) => use === 'value').map(({ index }) => index));
  const spans: Span[] = [];
  for (let index = 0, count = 1; index < table.layout.width; index += count) {
    const group = groupAt.get(index);
    for (count = 1; group && groupAt.get(index + count) === group;) count++;
    spans.push({
      group,
      dictionary: group && new FieldDictionary(count, delimiter),
      isValue: values.has(index),
    });
  }
  return spans;
}

/**
 * The short cut for the bulk of a text file: a line with the header's fields, and with a time and names that earlier
 * records have, goes from its bytes into the table. Any other is left to the `Collector`, which alone judges rows.
 */
export class LineScanner {
  private readonly table: Table;
  private readonly delimiter: number;
  private readonly groups: Group[];
  private readonly spans: Span[];
  private readonly valueAt: number[];
  private readonly scanner = new NumberScanner();
  /** By value column, for the line being read. `Form.text` stands for any field that is no simple number. */
  private readonly numbers: Float64Array;
  private readonly forms: Uint8Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The record that the line last refused would become, if only its time or names were new. */
  private awaited = -1;

  constructor(table: Table, valueAt: number[], delimiter: Delimiter) {
    this.table = table;
    this.valueAt = valueAt;
    this.delimiter = delimiter.charCodeAt(0);
    const coded = [table.times, table.labels, ...(table.kpiColumns.length > 0 ? [table.kpis] : [])];
    this.groups = coded.map((cells) => ({ cells, entry: 0, codes: [] }));
    this.spans = spansOf(table, this.groups, this.delimiter);
    this.numbers = new Float64Array(valueAt.length);
    this.forms = new Uint8Array(valueAt.length);
    this.starts = new Int32Array(valueAt.length);
    this.ends = new Int32Array(valueAt.length);
  }

  /** Takes the line that begins at `start`, and tells where the next begins; -1 if it is not taken. */
  take(lines: LineBytes, start: number, row: number): number {
    this.awaited = -1;
    const next = this.scan(lines.view, start);
    if (next < 0) return -1;
    const { groups } = this;
    for (let i = 0; i < groups.length; i++) {
      const { codes, entry } = groups[i];
      if (entry < codes.length && codes[entry] >= 0) continue;
      this.awaited = this.table.rows.length;
      return -1;
    }
    this.store(lines, row);
    return next;
  }

  /** Takes note of what the `Collector` made of the line that was last refused. */
  learn(): void {
    if (this.awaited < 0 || this.awaited === this.table.rows.length) return;
    for (const { cells, codes, entry } of this.groups) {
      while (codes.length < entry) codes.push(-1);
      codes[entry] = cells.codes.at(this.awaited);
    }
  }

  private scan(lines: DataView, start: number): number {
    const { spans, groups, delimiter } = this;
    for (let i = 0; i < groups.length; i++) groups[i].entry = 0;
    let end = start - 1;
    for (let i = 0, column = 0; i < spans.length; i++) {
      if (i > 0 && lines.getUint8(end) === NEWLINE) return -1;
      const { group, dictionary, isValue } = spans[i];
      if (dictionary) {
        group!.entry = dictionary.find(lines, end + 1, group!.entry);
        if (group!.entry === NO_ENTRY) return -1;
        end = dictionary.end;
      } else end = isValue ? this.scanValue(lines, end + 1, column++) : fieldEnd(lines, end + 1, delimiter);
    }
    // Some tools end each row with a delimiter, but not the header.
    if (lines.getUint8(end) === delimiter) end++;
    return lines.getUint8(end) === NEWLINE ? end + 1 : -1;
  }

  private scanValue(lines: DataView, start: number, column: number): number {
    const { scanner, delimiter } = this;
    const quotes = lines.getUint8(start) === QUOTE ? 1 : 0;
    const stop = quotes === 1 ? QUOTE : delimiter;
    let end = scanner.scan(lines, start + quotes, stop);
    const after = lines.getUint8(end);
    const isSimple = after === stop || after === NEWLINE;
    if (!isSimple) end = fieldEnd(lines, start, delimiter) - quotes;
    this.numbers[column] = scanner.value;
    this.forms[column] = isSimple ? scanner.form : Form.text;
    this.starts[column] = start + quotes;
    this.ends[column] = end;
    return end + quotes;
  }

  private store(lines: LineBytes, row: number): void {
    const { table, groups } = this;
    table.rows.push(row);
    for (let i = 0; i < groups.length; i++) groups[i].cells.codes.push(groups[i].codes[groups[i].entry]);
    let hasValue = false;
    for (let i = 0; i < table.values.length; i++) {
      const column = table.values[i];
      const form = this.forms[i] as Form;
      const isNumber = column.needsText(form)
        ? column.add(lines.textOf(this.starts[i], this.ends[i]), row, this.valueAt[i])
        : column.addWritten(this.numbers[i], form);
      if (isNumber) hasValue = true;
    }
    if (hasValue) table.timeHasValue[groups[0].codes[groups[0].entry]] = true;
  }
}
