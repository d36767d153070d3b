import { DAY } from '../../series/time.ts';
import type { Cell } from '../cells.ts';
import { noTableError, quoted } from '../notes.ts';
import type { ReadOptions } from '../options.ts';
import { parseAnyDate, parseDate } from '../values/dates.ts';
import { isNumber } from '../values/numbers.ts';
import { cellText, filledCount } from '../values/text.ts';
import { describeColumns } from './column-uses.ts';
import type { Header, Layout, PivotColumn, Row } from './layout.ts';
import { headingsFirst, withOutline } from './outline.ts';
import { crossedHeader, dateColumnsOf, elementColumns, findTimesAcross, hourColumns } from './pivots.ts';
import { isDateOrYear } from './time-columns.ts';
import { couldBeHeader, findTimesDown, namesTime } from './times-down.ts';
import { isTotal } from './vocabulary.ts';

function textOf({ cells }: Row): string {
  return cells.map(cellText).join('\t').trimEnd();
}

/** Whether a row repeats the table's header, as each of several pastes does. */
export function repeatsHeader(row: Row, headerRows: readonly Row[]): boolean {
  const text = textOf(row);
  return headerRows.some((header) => textOf(header) === text);
}

/** A quick look at a few cells: are they dates, written as numbers only if the pivot's own are? */
export function mayHeadPivot(cells: readonly Cell[], pivot: readonly PivotColumn[]): boolean {
  const parse = parseDate(pivot[0].time) ? parseDate : isDateOrYear;
  return pivot.slice(0, 4).some(({ index }) => parse(cells[index]));
}

/** Whether a row is the header of another table, pasted under this one. */
export function startsTable(row: Row, { headerRows, pivot }: Pick<Layout, 'headerRows' | 'pivot'>): boolean {
  if (isDateOrYear(pivot[0]?.time)) {
    return mayHeadPivot(row.cells, pivot) && dateColumnsOf(row).length > 1 && !repeatsHeader(row, headerRows);
  }
  if (filledCount(row.cells) < 2 || !couldBeHeader(row) || repeatsHeader(row, headerRows)) return false;
  const known = new Set(headerRows[0]?.cells.map(cellText).filter((text) => text !== '' && !isNumber(text)));
  const shared = row.cells.filter((cell) => known.has(cellText(cell))).length;
  return shared >= 2 || (namesTime(row) && !row.cells.some(isNumber));
}

function hasClockTimes(body: readonly Row[]): boolean {
  const isTimeOfDay = (cell: Cell): boolean => !isNumber(cell) && (parseAnyDate(cell)?.dmy ?? 0) % DAY > 0;
  return body.slice(0, 30).some((row) => row.cells.some(isTimeOfDay));
}

function findHeader(sample: readonly Row[], options: ReadOptions, headerRow?: number): Header | undefined {
  const statedAt = sample.findIndex((row) => row.index + 1 === headerRow);
  const at = statedAt < 0 ? undefined : statedAt;
  const down = findTimesDown(sample, options, at);
  const [header] = down?.rows ?? [];
  const across = header && namesTime(header) ? undefined : findTimesAcross(sample, at);
  if (across || !header) return across ?? down;
  const position = sample.indexOf(header);
  const crossed = crossedHeader(down!, sample);
  if (crossed) return crossed;
  const hours = hasClockTimes(sample.slice(position + 1)) ? [] : hourColumns(header);
  return { ...down!, pivot: hours.length > 0 ? hours : elementColumns(header, sample[position - 1]) };
}

/** Throws if all there is under a header with a word for time is a footer, or nothing. */
function refuseBareHeader(name: string, sample: readonly Row[]): void {
  const at = sample.findLastIndex((row) => filledCount(row.cells) > 1);
  if (sample.length === 1 || (at >= 0 && couldBeHeader(sample[at]) && namesTime(sample[at]))) {
    throw noTableError(`${name} has no rows of data. Paste or export the rows under the header too.`);
  }
}

function noTimeError(name: string, sample: readonly Row[]): Error {
  refuseBareHeader(name, sample);
  const at = sample.findIndex((row) => filledCount(row.cells) > 1 && namesTime(row));

  const row = sample[at + 1] && at >= 0 ? sample[at + 1] : sample[Math.min(1, sample.length - 1)];
  const shown = quoted(row.cells.map(cellText).join(', '));
  return noTableError(
    `${name} has no time column: no column or header row holds dates (row ${row.index + 1} is ${shown}). ` +
      'Add a column headed Time, with dates such as 2024-03-11 or 2024-03-11 09:00.',
  );
}

/** How a table is laid out, from its first rows that are not empty. `headerRow` is the planner's, one-based. */
export function findLayout(
  name: string,
  sample: readonly Row[],
  options: ReadOptions,
  headerRow?: number,
): Layout {
  const header = findHeader(sample, options, headerRow);
  if (!header) throw noTimeError(name, sample);
  const { rows: headerRows, pivot } = header;
  const under = sample.filter((row) => headerRows.every(({ index }) => row.index > index));
  const end = under.findIndex(
    (row, i) => i > 0 && headerRows.length > 0 && startsTable(row, { headerRows, pivot }),
  );
  const [unfolded, section, outline] = withOutline(header, end < 0 ? under : under.slice(0, end));
  const numbered = section.filter((row) => filledCount(row.cells) > 1 && row.cells.some(isNumber));
  const isData = (row: Row): boolean =>
    pivot.length > 0 ? !repeatsHeader(row, headerRows) : !isTotal(cellText(row.cells[0]));
  const body = numbered.filter(isData);
  const columns = headingsFirst(
    describeColumns(unfolded, body.length > 0 ? body : section, options),
    outline,
  );
  if (pivot.length === 0 && !columns.some((column) => column.use === 'value')) {
    refuseBareHeader(name, sample);
    throw noTableError(
      `${name} has no column of numbers to read as a KPI. Add one, or set a column's role to KPI.`,
    );
  }
  if (!columns.some((column) => column.use === 'time') && !pivot.some(({ time }) => isDateOrYear(time))) {
    throw noTimeError(name, sample);
  }
  return { headerRows, columns, pivot, outline, width: headerRows[0]?.cells.length ?? header.names.length };
}
