import type { Cell } from '../cells.ts';
import { findLayout, repeatsHeader } from '../layout/find-layout.ts';
import type { Layout, Row } from '../layout/layout.ts';
import { couldBeHeader } from '../layout/times-down.ts';
import { mentionsDate, titleTime, type TitleTime } from '../layout/title-time.ts';
import { namesCoordinate, namesMeasure, timePartOf } from '../layout/vocabulary.ts';
import { RowList, isNoTableError } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { clockOfCell } from '../values/clock.ts';
import { Form, isMissing, isNumber, readNumber } from '../values/numbers.ts';
import { cellText, filledCount, isBlank } from '../values/text.ts';

const MOST_TITLE_ROWS = 40;
const INVENTORY_TITLE = /\b(database|inventory|list|config\w*|parameters|limits|plan|register)\b/i;
const REPORT_TITLE = /\b(report|stat\w+|kpis?|counters?|performance|measurements?|period|interval)\b/i;
const EQUIPMENT = /height|azimuth|tilt|bandwidth|power|capacity|limit|licen[cs]e|elevation|altitude/i;

function isHeader(row: Row): boolean {
  return filledCount(row.cells) > 1 && couldBeHeader(row) && !hasNumbers(row) && !hasDate(row);
}

/** A mark such as NIL stands for one. */
function hasNumbers({ cells }: Row): boolean {
  return (
    filledCount(cells) > 1 && cells.some((cell) => isNumber(cell) || (isMissing(cell) && !isBlank(cell)))
  );
}

function hasDate({ index, cells }: Row): boolean {
  const texts = cells.filter((cell) => !isNumber(cell));
  return texts.some((cell) => /\d\d/.test(cellText(cell))) && mentionsDate({ index, cells: texts });
}

function isUndatedData(row: Row): boolean {
  return hasNumbers(row) && !hasDate(row);
}

/** Gives a column of times to a table whose time stands above it, or above each of its blocks. */
export class TitledBlocks {
  /** The rows that gave a time. */
  readonly titleRows = new RowList();
  /** First cells of title rows that look like data, such as `Interval, 15`. */
  private readonly titleStarts: Set<string>;
  private readonly hasOwnClock: boolean;
  private header?: Row;
  private time: TitleTime = { isEnd: false };
  /** The rows since the last row of data. */
  private pending: Row[] = [];
  /** A table with its own times has begun. */
  private isOver = false;

  constructor(titles: readonly Row[], header: Row, first: Row) {
    this.titleStarts = new Set(titles.filter(isUndatedData).map(({ cells }) => cellText(cells[0])));
    this.titleStarts.delete(cellText(first.cells[0]));
    this.hasOwnClock = header.cells.some((cell, i) => {
      const part = timePartOf(cellText(cell));
      return part === 'hour' || (part === 'date' && clockOfCell(first.cells[i]) !== undefined);
    });
  }

  /** The rows to read in place of this one. A row that is not data waits until it is clear what it is. */
  take(row: Row): Row[] {
    if (this.isOver) return [row];
    const isDated = hasDate(row);
    if (hasNumbers(row) && !isDated && !this.titleStarts.has(cellText(row.cells[0])))
      return [...this.settle(row), this.stamped(row)];
    const previous = this.pending.at(-1);
    this.pending.push(row);
    this.isOver = isDated && hasNumbers(row) && !!previous && hasNumbers(previous) && hasDate(previous);
    return this.isOver ? this.rest() : [];
  }

  /** The rows that no data follows, as they were written. */
  rest(): Row[] {
    return this.pending.splice(0);
  }

  /** Makes out the rows that stand before a row of data. */
  private settle(data: Row): Row[] {
    const rows = this.pending.splice(0);
    if (rows.length === 0) return [];
    const last = rows.findLast(({ cells }) => filledCount(cells) > 1) ?? rows[0];
    const time = titleTime(rows);
    const isRepeat = this.header !== undefined && repeatsHeader(last, [this.header]);
    const headsNumbers = data.cells.every(
      (cell, i) => !isNumber(cell) || readNumber(last.cells[i]).form === Form.text,
    );
    const startsAlike = cellText(last.cells[0]) === cellText(this.header?.cells[0]);
    const isNew = !isRepeat && isHeader(last) && (!this.header || (headsNumbers && (!!time || startsAlike)));
    if (!time && !isNew && !isRepeat) {
      // A title with no time that can be read leaves its block undated, which is reported.
      if (rows.some((row) => mentionsDate(row))) this.time = { isEnd: false };
      return rows.filter(({ cells }) => filledCount(cells) > 1).map((row) => this.stamped(row));
    }
    if (time) this.time = { ...time, date: time.date ?? this.time.date };
    for (const { index } of time ? rows.slice(0, isNew || isRepeat ? rows.indexOf(last) : undefined) : [])
      this.titleRows.add(index);
    if (!isNew) return [];
    this.header = last;
    return [this.withCell(last, this.time.isEnd ? 'Period end' : 'Period start')];
  }

  private stamped(row: Row): Row {
    const { date, clock } = this.time;
    return this.withCell(row, date && clock && !this.hasOwnClock ? `${date} ${clock}` : (date ?? null));
  }

  /** After the header's columns, so that those keep their letters. */
  private withCell({ index, cells }: Row, cell: Cell): Row {
    const width = this.header?.cells.length ?? cells.length;
    const own = Array.from({ length: width }, (_, i) => cells[i] ?? null);
    return { index, cells: [...own, cell, ...cells.slice(width)] };
  }
}

function layoutOrNone(rows: readonly Row[], options: ReadOptions): Layout | undefined {
  try {
    return findLayout('', rows, options);
  } catch (error) {
    if (isNoTableError(error)) return undefined;
    throw error;
  }
}

/** Rows of one cell may be elements with no value. */
function rowsUnder(sample: readonly Row[], at: number): Row[] {
  return sample.slice(at + 1, at + 1 + MOST_TITLE_ROWS).filter(({ cells }) => filledCount(cells) > 1);
}

/** The widest header with undated numbers under it, that comes before any run of dated rows. */
function undatedHeaderAt(sample: readonly Row[]): number {
  let best = -1;
  for (let at = 1; at < Math.min(MOST_TITLE_ROWS, sample.length - 1); at++) {
    if ([sample[at - 1], sample[at]].every((row) => hasNumbers(row) && hasDate(row))) break;
    if (!isHeader(sample[at])) continue;
    const [first, second] = rowsUnder(sample, at);
    if (!first || !isUndatedData(first)) continue;
    if (best < 0 || filledCount(sample[at].cells) > filledCount(sample[best].cells)) best = at;
    if (second && isUndatedData(second) && titleTime(sample.slice(0, at))) return at;
  }
  return best;
}

/** A list of sites has a date too, but its numbers describe equipment. */
function holdsMeasurements({ columns }: Layout, titles: readonly Row[], time: TitleTime): boolean {
  const title = titles.flatMap(({ cells }) => cells.map(cellText)).join(' ');
  const headers = columns.filter(({ use }) => use === 'value').map(({ header }) => header);
  const measures = headers.filter((header) => namesMeasure(header) && !EQUIPMENT.test(header)).length;
  const properties = columns.filter(({ header }) => EQUIPMENT.test(header) || namesCoordinate(header)).length;
  if (INVENTORY_TITLE.test(title)) return false;
  if (measures > 0 || properties > 0) return measures > properties;
  const hasClock = time.clock !== undefined || time.date!.includes(':');
  return hasClock || columns.filter(({ use }) => use === 'time').length > 1 || REPORT_TITLE.test(title);
}

/** Undefined unless the first rows of a sheet are measurements with no time but the one above them. */
export function findTitledBlocks(sample: readonly Row[], options: ReadOptions): TitledBlocks | undefined {
  const stated = sample.findIndex(({ index }) => index + 1 === options.headerRow);
  const at = stated < 0 ? undatedHeaderAt(sample) : stated;
  const titles = sample.slice(0, Math.max(0, at));
  const time = titleTime(titles);
  const [first] = time?.date ? rowsUnder(sample, at) : [];
  if (!time || !first || !isUndatedData(first)) return undefined;
  const ownHeader = layoutOrNone(sample, options)?.headerRows.at(-1);
  if (ownHeader && ownHeader.index >= sample[at].index) return undefined;
  const end = sample.findIndex((row) => row.index > first.index && !isUndatedData(row));
  if (layoutOrNone(sample.slice(at, end < 0 ? undefined : end), options)) return undefined;
  const create = (): TitledBlocks => new TitledBlocks(titles, sample[at], first);
  const trial = create();
  const layout = layoutOrNone(
    sample.flatMap((row) => trial.take(row)),
    options,
  );
  return layout && holdsMeasurements(layout, titles, time) ? create() : undefined;
}
