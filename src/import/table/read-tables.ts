import { formatNumber } from '../../common/text.ts';
import type { Cell } from '../cells.ts';
import { splitPlainLine, type Delimiter } from '../delimited.ts';
import type { FileSheet } from '../file-sheets.ts';
import { findLayout } from '../layout/find-layout.ts';
import type { Layout, Row } from '../layout/layout.ts';
import { limitError, LIMITS } from '../limits.ts';
import { isNoTableError, noTableError, RowList, type Notes } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { SETTINGS_MARK } from '../sheet-mark.ts';
import { isBlank } from '../values/text.ts';
import { Collector } from './collector.ts';
import { LineBytes, type LineScanner } from './line-scanner.ts';
import { findOneColumn, splitOneColumn, type OneColumn } from './one-column.ts';
import type { Origin, Table } from './table.ts';
import { findTitledBlocks, type TitledBlocks } from './titled-blocks.ts';

/** A layout is judged from this many rows, or fewer if they are wide. */
const SAMPLE = { rows: 1000, cells: 40_000, leastRows: 40 };

/** Takes the rows of a sheet one by one. Holds back the first of each table until its layout is clear. */
class SheetReader {
  readonly tables: Table[] = [];
  private readonly origin: Origin;
  private readonly options: ReadOptions;
  private readonly notes: Notes;
  private sample: Row[] = [];
  private sampleCells = 0;
  private collector?: Collector;
  private scanner?: LineScanner;
  private oneColumn?: OneColumn;
  private titled?: TitledBlocks;
  private isFirstTable = true;
  /** Rows under the last table that are no table themselves. */
  private readonly leftOver = new RowList();

  constructor(origin: Origin, options: ReadOptions, notes: Notes) {
    this.origin = origin;
    this.options = options;
    this.notes = notes;
  }

  add(index: number, cells: Cell[]): void {
    if (cells.every(isBlank)) return;
    const split = this.oneColumn ? splitOneColumn(this.origin.name, { index, cells }, this.oneColumn) : cells;
    if (this.titled)
      for (const row of this.titled.take({ index, cells: split })) this.take(row.index, row.cells);
    else this.take(index, split);
    const isFull = this.sample.length >= SAMPLE.rows || this.sampleCells >= SAMPLE.cells;
    if (isFull && this.sample.length >= SAMPLE.leastRows) this.startTable();
  }

  /** Takes plain lines of a text file, and tells the index of the row after them. */
  addLines(firstIndex: number, text: string, delimiter: Delimiter): number {
    const lines = new LineBytes(text);
    let index = firstIndex;
    for (let start = 0; start < lines.length;) {
      const { scanner } = this;
      if (scanner) {
        index += scanner.take(lines, start, index);
        start = scanner.position;
        if (start === lines.length) break;
      }
      const end = lines.lineEnd(start);
      this.add(index++, splitPlainLine(lines.textOf(start, end), delimiter));
      scanner?.learn();
      start = end + 1;
    }
    return index;
  }

  finish(): void {
    if (this.isFirstTable && this.sample.length === 0) {
      throw noTableError(
        `${this.origin.name} is empty. It needs a table with times, elements and KPIs.`,
        'empty',
      );
    }
    if (this.isFirstTable) this.startTable();
    for (const row of this.titled?.rest() ?? []) this.take(row.index, row.cells);
    while (this.sample.length > 0) this.startTable();
    this.endTable();
    if (this.titled)
      this.notes.inform(`${this.origin.name}: the time was taken from ${this.titled.titleRows}.`);
    if (this.leftOver.count > 0) {
      this.notes.warn(
        `${this.origin.name}: skipped ${this.leftOver} under a header with no times and numbers.`,
      );
    }
  }

  private take(index: number, cells: Cell[]): void {
    if (cells.length > LIMITS.columns) {
      const limit = formatNumber(LIMITS.columns);
      throw limitError(
        `${this.origin.name} has over ${limit} columns in row ${index + 1}. Put the times down a column.`,
      );
    }
    if (this.collector?.add(index, cells)) return;
    this.endTable();
    this.sample.push({ index, cells });
    this.sampleCells += cells.length;
  }

  private endTable(): void {
    if (this.collector) this.tables.push(this.collector.finish(this.notes));
    this.collector = this.scanner = undefined;
  }

  private takeSample(): Row[] {
    const { sample } = this;
    this.sample = [];
    this.sampleCells = 0;
    const oneColumn = this.isFirstTable ? findOneColumn(sample) : undefined;
    if (!oneColumn) return sample;
    this.oneColumn = oneColumn;
    this.origin.delimiter = oneColumn.delimiter;
    const split = sample.map((row) => ({ ...row, cells: splitOneColumn(this.origin.name, row, oneColumn) }));
    return split.filter(({ cells }) => !cells.every(isBlank));
  }

  private withTitleTimes(sample: Row[]): Row[] {
    const titled = (this.titled = findTitledBlocks(sample, this.options));
    return titled ? sample.flatMap((row) => titled.take(row)) : sample;
  }

  private layoutOf(sample: Row[]): Layout | undefined {
    try {
      return findLayout(
        this.origin.name,
        sample,
        this.options,
        this.isFirstTable ? this.options.headerRow : undefined,
      );
    } catch (error) {
      if (this.isFirstTable || !isNoTableError(error)) throw error;
      for (const { index } of sample) this.leftOver.add(index);
      return undefined;
    }
  }

  private startTable(): void {
    let sample = this.takeSample();
    const top = sample.slice(0, SAMPLE.leastRows).map(({ cells }) => cells);
    if (this.isFirstTable && (top[0]?.[0] === SETTINGS_MARK || this.options.holdsSettings?.(top)))
      throw noTableError(`${this.origin.name} holds settings, not data.`);
    if (this.isFirstTable) sample = this.withTitleTimes(sample);
    const layout = this.layoutOf(sample);
    this.isFirstTable = false;
    if (!layout) return;
    const collector = (this.collector = new Collector(this.origin, layout));
    const { delimiter } = this.origin;
    this.scanner =
      delimiter && !this.oneColumn && !this.titled ? collector.lineScanner(delimiter) : undefined;
    const lastHeader = Math.max(-1, ...layout.headerRows.map(({ index }) => index));
    let isFirstRow = true;
    for (const row of sample) {
      if (layout.headerRows.includes(row)) continue;
      if (row.index < lastHeader) collector.skipTitle(row.index);
      // The first row never starts another table, or a table with no header would start for ever.
      else if (!isFirstRow) this.take(row.index, row.cells);
      else if (!collector.add(row.index, row.cells)) collector.skipTitle(row.index);
      isFirstRow &&= row.index < lastHeader;
    }
  }
}

/** The tables of a sheet: one, unless several with different headers were pasted under one another. */
export async function readTables(
  sheet: FileSheet,
  origin: Origin,
  options: ReadOptions,
  notes: Notes,
): Promise<Table[]> {
  const reader = new SheetReader(origin, options, notes);
  let index = 0;
  for await (const block of sheet.openLines?.() ?? sheet.open()) {
    origin.delimiter ??= sheet.delimiter;
    if (typeof block === 'string') index = reader.addLines(index, block, sheet.delimiter!);
    else {
      if (!Array.isArray(block)) index = block.firstRow;
      for (const cells of Array.isArray(block) ? block : block.rows) reader.add(index++, cells);
    }
  }
  reader.finish();
  return reader.tables;
}
