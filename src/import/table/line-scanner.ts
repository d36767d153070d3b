import { fieldEnd, NEWLINE, QUOTE, type Delimiter } from '../delimited.ts';
import type { Column } from '../layout/layout.ts';
import { Form, NumberScanner } from '../values/numbers.ts';
import type { CodedCells } from './coded-cells.ts';
import { FieldDictionary } from './field-dictionary.ts';
import type { Table } from './table.ts';

const BATCH_VALUES = 4096;
const SPARE_BYTES = 4;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Whole lines of delimited text as UTF-8. Only the latest is valid, since all share one buffer. */
export class LineBytes {
  private static buffer = new Uint8Array();
  /** It has a few bytes more than the lines, so that they can be compared four at a time. */
  readonly view: DataView;
  readonly length: number;
  private readonly text: string;

  constructor(text: string) {
    if (LineBytes.buffer.length < 3 * text.length + SPARE_BYTES)
      LineBytes.buffer = new Uint8Array(4 * text.length + SPARE_BYTES);
    const { written } = encoder.encodeInto(text, LineBytes.buffer);
    this.view = new DataView(LineBytes.buffer.buffer, 0, written + SPARE_BYTES);
    this.length = written;
    this.text = text;
  }

  textOf(start: number, end: number): string {
    const isAscii = this.text.length === this.length;
    return isAscii ? this.text.slice(start, end) : decoder.decode(LineBytes.buffer.subarray(start, end));
  }

  /** Where the line that begins at `start` has its line break. */
  lineEnd(start: number): number {
    return LineBytes.buffer.indexOf(NEWLINE, start);
  }
}

/** The table's times, labels, KPI cells or flags. */
interface Group {
  columns: readonly Column[];
  /** Flags are not stored. Those of an unsound row never become known, since it becomes no record. */
  cells?: CodedCells;
  /** Of the line being read. */
  entry: number;
  /** By entry; -1 until a line with it has become a record. */
  codes: number[];
}

/** Adjacent columns of one group, or a single other column. */
interface Span {
  group?: Group;
  dictionary?: FieldDictionary;
  /** Of its group's spans. */
  isFirst: boolean;
  isValue: boolean;
}

function spansOf(table: Table, groups: readonly Group[], delimiter: number): Span[] {
  const groupAt = new Map<number, Group>();
  for (const group of groups) for (const { index } of group.columns) groupAt.set(index, group);
  const values = new Set(table.layout.columns.filter(({ use }) => use === 'value').map(({ index }) => index));
  const spans: Span[] = [];
  for (let index = 0, count = 1; index < table.layout.width; index += count) {
    const group = groupAt.get(index);
    for (count = 1; group && groupAt.get(index + count) === group;) count++;
    spans.push({
      group,
      dictionary: group && new FieldDictionary(count, delimiter),
      isFirst: !spans.some((span) => span.group === group),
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
  /** Where the line after those last taken begins. */
  position = 0;
  private readonly table: Table;
  private readonly delimiter: number;
  private readonly groups: Group[];
  private readonly spans: Span[];
  private readonly valueAt: number[];
  private readonly batchLength: number;
  /** The values of a batch of lines, column after column, and where their text lies. */
  private readonly numbers: NumberScanner;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The record that the line last refused would become, if only its time or names were new. */
  private awaited = -1;

  constructor(table: Table, valueAt: number[], delimiter: Delimiter) {
    this.table = table;
    this.valueAt = valueAt;
    this.delimiter = delimiter.charCodeAt(0);
    const groupOf = (columns: Column[], cells?: CodedCells): Group => ({
      columns,
      cells,
      entry: 0,
      codes: [],
    });
    const flags = table.layout.columns.filter(({ use }) => use === 'flag');
    this.groups = [
      groupOf(table.timeColumns, table.times),
      groupOf(table.labelColumns, table.labels),
      ...[groupOf(table.kpiColumns, table.kpis), groupOf(flags)].filter(({ columns }) => columns.length > 0),
    ];
    this.spans = spansOf(table, this.groups, this.delimiter);
    this.batchLength = Math.ceil(BATCH_VALUES / valueAt.length);
    this.numbers = new NumberScanner(this.batchLength * valueAt.length);
    this.starts = new Int32Array(this.numbers.values.length);
    this.ends = new Int32Array(this.numbers.values.length);
  }

  /** Takes lines from `start` on, up to the first that it must refuse, and tells how many. */
  take(lines: LineBytes, start: number, firstRow: number): number {
    this.position = start;
    this.awaited = -1;
    for (let row = firstRow; ; row += this.batchLength) {
      const count = this.scanBatch(lines, row);
      this.storeValues(lines, row, count);
      if (count < this.batchLength) return row + count - firstRow;
    }
  }

  /** Takes note of what the `Collector` made of the line that was refused. */
  learn(): void {
    if (this.awaited < 0 || this.awaited === this.table.rows.length) return;
    for (const { cells, codes, entry } of this.groups) {
      while (codes.length < entry) codes.push(-1);
      codes[entry] = cells?.codes.at(this.awaited) ?? 0;
    }
  }

  private scanBatch({ view, length }: LineBytes, firstRow: number): number {
    const { groups, batchLength } = this;
    const { rows, timeHasValue } = this.table;
    let count = 0;
    for (; count < batchLength && this.position < length; count++) {
      const next = this.scanLine(view, this.position, count);
      if (next < 0) break;
      let isKnown = true;
      for (let i = 0; i < groups.length; i++) {
        const { codes, entry } = groups[i];
        isKnown &&= entry < codes.length && codes[entry] >= 0;
      }
      if (!isKnown || !timeHasValue[groups[0].codes[groups[0].entry]]) {
        this.awaited = rows.length;
        break;
      }
      rows.push(firstRow + count);
      for (let i = 0; i < groups.length; i++) groups[i].cells?.codes.push(groups[i].codes[groups[i].entry]);
      this.position = next;
    }
    return count;
  }

  /** Tells where the next line begins; -1 if this one has other fields than the header. */
  private scanLine(lines: DataView, start: number, place: number): number {
    const { spans, delimiter } = this;
    let end = start - 1;
    for (let i = 0; i < spans.length; i++) {
      if (i > 0 && lines.getUint8(end) !== delimiter) return -1;
      const { group, dictionary, isValue, isFirst } = spans[i];
      if (isValue) {
        end = this.scanValue(lines, end + 1, place);
        place += this.batchLength;
      } else if (group !== undefined && dictionary !== undefined) {
        group.entry = dictionary.find(lines, end + 1, isFirst ? 0 : group.entry);
        if (group.entry < 0) return -1;
        end = dictionary.end;
      } else end = fieldEnd(lines, end + 1, delimiter);
    }
    // Some tools end each row with a delimiter, but not the header.
    if (lines.getUint8(end) === delimiter) end++;
    return lines.getUint8(end) === NEWLINE ? end + 1 : -1;
  }

  private scanValue(lines: DataView, start: number, place: number): number {
    const { numbers, delimiter } = this;
    const quotes = lines.getUint8(start) === QUOTE ? 1 : 0;
    const stop = quotes === 1 ? QUOTE : delimiter;
    let end = numbers.scan(lines, start + quotes, stop, place);
    const after = lines.getUint8(end);
    if (after !== stop && after !== NEWLINE) {
      numbers.forms[place] = Form.text;
      end = fieldEnd(lines, start, delimiter) - quotes;
    }
    this.starts[place] = start + quotes;
    this.ends[place] = end;
    return end + quotes;
  }

  private storeValues(lines: LineBytes, firstRow: number, count: number): void {
    const { values, forms } = this.numbers;
    for (let i = 0; i < this.valueAt.length && count > 0; i++) {
      const column = this.table.values[i];
      const from = i * this.batchLength;
      for (let at = from; (at = column.addScanned(values, forms, at, from + count)) < from + count; at++)
        column.add(lines.textOf(this.starts[at], this.ends[at]), firstRow + at - from, this.valueAt[i]);
    }
  }
}
