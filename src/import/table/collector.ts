import type { Cell } from '../cells.ts';
import type { Delimiter } from '../delimited.ts';
import { mayHeadPivot, repeatsHeader, startsTable } from '../layout/find-layout.ts';
import { flagTestFor } from '../layout/flags.ts';
import type { Column, ColumnUse, Layout, PivotColumn } from '../layout/layout.ts';
import { Unfolder } from '../layout/outline.ts';
import { isYear } from '../layout/time-columns.ts';
import { isTotal, namesStatistic, subtotalOf } from '../layout/vocabulary.ts';
import { noTableError, quoted, RowList, type Notes } from '../notes.ts';
import { parseWeek } from '../values/dates.ts';
import { isNumber } from '../values/numbers.ts';
import { cellText, filledCount, isBlank } from '../values/text.ts';
import { CodedCells } from './coded-cells.ts';
import { LineScanner } from './line-scanner.ts';
import { RunStore } from './run-store.ts';
import { IN_HEADER, UNNAMED_KPI, type Origin, type Table } from './table.ts';
import { ValueColumn } from './value-column.ts';

/** How far past the end of a row each thing that a pivot's header tells is put. */
const HEADER_CELL = { time: 0, element: 1, kpi: 2 };

function emptyTable(origin: Origin, layout: Layout): Table {
  const withUse = (...uses: ColumnUse[]): Column[] => layout.columns.filter(({ use }) => uses.includes(use));
  const inHeader = (field: keyof PivotColumn, header: string, use: ColumnUse): Column[] =>
    layout.pivot[0]?.[field] === undefined
      ? []
      : [{ index: IN_HEADER, header, use, example: '', fillsDown: false }];
  const valueHeaders = layout.pivot.length > 0 ? [UNNAMED_KPI] : withUse('value').map(({ header }) => header);
  return {
    ...origin,
    layout,
    rows: new RunStore(),
    timeColumns: [...withUse('time', 'granularity'), ...inHeader('time', 'Time', 'time')],
    times: new CodedCells(origin.name),
    timeHasValue: [],
    labelColumns: [...withUse('label'), ...inHeader('element', 'Element', 'label')],
    labels: new CodedCells(origin.name),
    kpiColumns: [...withUse('kpi-name', 'unit', 'bin', 'kpi-group'), ...inHeader('kpi', 'KPI', 'kpi-name')],
    kpis: new CodedCells(origin.name),
    values: valueHeaders.map((header) => new ValueColumn(header)),
  };
}

/** Stores the rows of one table, and keeps account of those it skips. */
export class Collector {
  private readonly table: Table;
  /** Where a row has the table's time, label and KPI cells. A pivot's header cells are put after its end. */
  private readonly at: Record<keyof typeof HEADER_CELL, number[]>;
  private readonly end: number;
  private readonly valueAt: number[];
  private readonly outlineAt: number[];
  private readonly above: Cell[] = [];
  private readonly unfolder?: Unfolder;
  private readonly flags: { index: number; header: string; isUnsound(cell: Cell): boolean }[];
  /** By code of the table's times. */
  private readonly isDated: boolean[] = [];
  private readonly skipped = {
    text: new RowList(),
    headers: new RowList(),
    totals: new RowList(),
    undated: new RowList(),
    long: new RowList(),
    unsound: new RowList(),
  };
  private readonly short = new RowList();
  private undatedExample?: string;
  private unsoundExample?: string;

  constructor(origin: Origin, layout: Layout) {
    const table = (this.table = emptyTable(origin, layout));
    this.end = [...layout.columns, ...layout.pivot].reduce((end, { index }) => Math.max(end, index + 1), 0);
    const places = (columns: Column[], field: number): number[] =>
      columns.map(({ index }) => (index === IN_HEADER ? this.end + field : index));
    this.at = {
      time: places(table.timeColumns, HEADER_CELL.time),
      element: places(table.labelColumns, HEADER_CELL.element),
      kpi: places(table.kpiColumns, HEADER_CELL.kpi),
    };
    const valueColumns =
      layout.pivot.length > 0 ? layout.pivot : layout.columns.filter(({ use }) => use === 'value');
    this.valueAt = valueColumns.map(({ index }) => index);
    this.outlineAt = layout.columns.filter(({ fillsDown }) => fillsDown).map(({ index }) => index);
    this.unfolder = layout.outline && new Unfolder(layout.outline);
    this.flags = layout.columns
      .filter(({ use }) => use === 'flag')
      .map(({ index, header }) => ({ index, header, isUnsound: flagTestFor(header) }));
  }

  /** Undefined for a layout in which a line is not simply one record. */
  lineScanner(delimiter: Delimiter): LineScanner | undefined {
    const { table } = this;
    const isSimple =
      table.layout.pivot.length === 0 && this.outlineAt.length === 0 && this.end <= table.layout.width;
    return isSimple ? new LineScanner(table, this.valueAt, delimiter) : undefined;
  }

  /** Takes a row from above the header. */
  skipTitle(row: number): void {
    this.skipped.text.add(row);
  }

  /** Takes a row that is not empty. False if it is the header of another table. */
  add(row: number, given: Cell[]): boolean {
    const { layout, times } = this.table;
    const unfolded = this.unfolder?.unfold(given) ?? given;
    if (unfolded === 'total') this.skipped.totals.add(row);
    if (typeof unfolded === 'string') return true;
    if (layout.pivot.length > 0) return this.addPivotRow(row, given, unfolded);
    const cells = this.filledDown(unfolded);
    const time = times.codeOf(cells, this.at.time);
    if (!this.hasDate(time)) return this.skip(row, given);
    if (!this.fitsHeader(row, given) || this.isFlagged(row, given)) return true;
    this.addRecord(row, cells, time);
    let hasValue = false;
    for (let i = 0; i < this.valueAt.length; i++) {
      if (this.table.values[i].add(cells[this.valueAt[i]], row, this.valueAt[i])) hasValue = true;
    }
    if (hasValue) this.table.timeHasValue[time] = true;
    return true;
  }

  private addPivotRow(row: number, given: Cell[], unfolded: Cell[]): boolean {
    const { layout, times, values, timeHasValue } = this.table;
    const asRow = { index: row, cells: given };
    const isHeader =
      mayHeadPivot(given, layout.pivot) &&
      (repeatsHeader(asRow, layout.headerRows) || startsTable(asRow, layout));
    if (isHeader || !this.valueAt.some((column) => isNumber(given[column]))) return this.skip(row, given);
    if (!this.fitsHeader(row, given)) return true;
    const cells = [...this.filledDown(unfolded)];
    if (this.isFlagged(row, given)) return true;
    for (const column of layout.pivot) {
      cells[this.end + HEADER_CELL.time] = column.time ?? null;
      cells[this.end + HEADER_CELL.element] = column.element ?? null;
      cells[this.end + HEADER_CELL.kpi] = column.kpi ?? null;
      const time = times.codeOf(cells, this.at.time);
      if (!this.hasDate(time)) return this.skip(row, given);
      this.addRecord(row, cells, time);
      if (values[0].add(given[column.index], row, column.index)) timeHasValue[time] = true;
    }
    return true;
  }

  private addRecord(row: number, cells: Cell[], time: number): void {
    const { rows, times, labels, kpis } = this.table;
    rows.push(row);
    times.codes.push(time);
    labels.codes.push(labels.codeOf(cells, this.at.element));
    if (this.at.kpi.length > 0) kpis.codes.push(kpis.codeOf(cells, this.at.kpi));
  }

  /** A rough test, by the widest reading of each cell. What it lets through is judged once all rows are in. */
  private hasDate(time: number): boolean {
    if (time === this.isDated.length) {
      this.isDated.push(this.table.times.distinct[time].some((cell) => parseWeek(cell) ?? isYear(cell)));
      this.table.timeHasValue.push(false);
    }
    return this.isDated[time];
  }

  private filledDown(given: Cell[]): Cell[] {
    if (this.outlineAt.length === 0 || given.some(marksTotal) || filledCount(given) < 2) return given;
    const cells = [...given];
    for (const column of this.outlineAt) {
      if (isBlank(cells[column])) cells[column] = this.above[column];
      else this.above[column] = cells[column];
    }
    return cells;
  }

  /** In a text file, a field too many means that a stray delimiter has moved the values along. */
  private fitsHeader(row: number, cells: Cell[]): boolean {
    const { layout, delimiter } = this.table;
    if (!delimiter || cells.length === layout.width) return true;
    if (cells.length < Math.min(this.end, layout.width)) this.short.add(row);
    const fits = cells.slice(layout.width).every(isBlank);
    if (!fits) this.skipped.long.add(row);
    return fits;
  }

  private isFlagged(row: number, cells: Cell[]): boolean {
    const flag = this.flags.find(({ index, isUnsound }) => isUnsound(cells[index]));
    if (!flag) return false;
    this.skipped.unsound.add(row);
    this.unsoundExample ??= `${flag.header} is ${quoted(cellText(cells[flag.index]))} in row ${row + 1}`;
    return true;
  }

  private skip(row: number, cells: Cell[]): boolean {
    const { layout } = this.table;
    if (startsTable({ index: row, cells }, layout)) return false;
    if (repeatsHeader({ index: row, cells }, layout.headerRows)) this.skipped.headers.add(row);
    else if (!this.valueAt.some((column) => isNumber(cells[column]))) this.skipped.text.add(row);
    else if (cells.some(marksTotal) || namesStatistic(cellText(cells[this.at.time[0]])))
      this.skipped.totals.add(row);
    else {
      this.skipped.undated.add(row);
      this.undatedExample ??= `row ${row + 1} has ${quoted(cellText(cells[this.at.time[0]]))}`;
    }
    return true;
  }

  finish(notes: Notes): Table {
    const { name } = this.table;
    const { text, headers, totals, undated, long, unsound } = this.skipped;
    if (unsound.count > 0) {
      const cause = `marked as unreliable or incomplete; ${this.unsoundExample}. To keep such rows, set that column's role to ignore.`;
      if (this.table.rows.length === 0) throw noTableError(`${name} has only rows ${cause}`);
      notes.warn(`${name}: skipped ${unsound} ${cause}`);
    }
    if (text.count > 0) notes.inform(`${name}: skipped ${text}: titles, notes or no numbers.`);
    if (headers.count > 0) notes.inform(`${name}: skipped ${headers}: the header again.`);
    if (totals.count > 0) notes.inform(`${name}: skipped ${totals}: totals.`);
    if (undated.count > 0) {
      notes.warn(
        `${name}: skipped ${undated} without a valid time; ${this.undatedExample}. Correct the time there.`,
      );
    }
    if (long.count > 0) {
      notes.warn(
        `${name}: skipped ${long} with more fields than the header. Put quotes round any field that holds the delimiter.`,
      );
    }
    if (this.short.count > 0) {
      notes.warn(
        `${name}: fewer fields than the header in ${this.short}. The last ones count as missing; check that the file is whole.`,
      );
    }
    return { ...this.table, hasLongRows: long.count > 0 };
  }
}

function marksTotal(cell: Cell): boolean {
  return typeof cell === 'string' && (isTotal(cell.trim()) || subtotalOf(cell) !== undefined);
}
