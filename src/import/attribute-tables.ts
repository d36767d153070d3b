// A sheet or file with a row for each element, and not for each time: a site database.
import { formatNumber } from '../common/text.ts';
import type { AttributeTable } from '../network/join.ts';
import { propertyOf } from '../network/properties.ts';
import { DAY } from '../series/time.ts';
import { columnLetters, type Cell } from './cells.ts';
import type { FileSheet } from './file-sheets.ts';
import { distinctNames } from './layout/header-names.ts';
import { mostly, widthOf } from './layout/layout.ts';
import { namesIdentifier, namesMeasure, timePartOf } from './layout/vocabulary.ts';
import { limitError } from './limits.ts';
import type { ReadOptions } from './options.ts';
import { nameIn } from './resolve/population.ts';
import { SETTINGS_MARK } from './sheet-mark.ts';
import type { Origin, Table } from './table/table.ts';
import { parseAnyDate, parseDate } from './values/dates.ts';
import { isMissing, isNumber } from './values/numbers.ts';
import { filledCount, isBlank } from './values/text.ts';
import { numberText } from './values/typed-number.ts';

const HEADER_SEARCH_ROWS = 20;
const SAMPLE_ROWS = 200;
const MOST_CELLS = 30_000_000;
/** As a share of the widest row. A title, or a row that heads groups of columns, has fewer. */
const LEAST_HEADER_WIDTH = 0.6;
const LIFE_DATE =
  /on.?air|integrat|commission|install|launch|activat|creat|built|since|rfs|(in|into).?service|modif|updat|开通|入网/i;

function textOf(cell: Cell | undefined): string {
  if (typeof cell === 'number') return numberText(cell);
  return cell === undefined || isMissing(cell) ? '' : nameIn(cell);
}

/** The row that heads a table of attributes, among a sheet's first. Undefined for Headroom's sheets, and their copies. */
export function attributeHeaderRow(top: readonly Cell[][], options: ReadOptions = {}): number | undefined {
  const isOurs = top.some(
    ([first]) => first === SETTINGS_MARK || (typeof first === 'string' && /^Made on \d{4}-/.test(first)),
  );
  if (isOurs || options.holdsSettings?.(top)) return undefined;
  const least = Math.max(2, LEAST_HEADER_WIDTH * Math.max(...top.map(filledCount)));
  const at = top.findIndex(
    (row) =>
      filledCount(row) >= least &&
      mostly(
        row.filter((cell) => !isBlank(cell)),
        (cell) => typeof cell === 'string' && !isNumber(cell),
      ),
  );
  return at < 0 || at >= HEADER_SEARCH_ROWS || at === top.length - 1 ? undefined : at;
}

/** "Date" does, and "On-air date" does not. */
export function namesMeasuredTime(header: Cell): boolean {
  return typeof header === 'string' && timePartOf(header) !== undefined && !LIFE_DATE.test(header);
}

/** Whether the rows under a header are one element's at several times, as an export's are. */
export function looksLikeSeries(header: readonly Cell[], rows: readonly Cell[][]): boolean {
  return (
    header.some((cell, i) => namesMeasuredTime(cell) && mostly(rows, (row) => parseAnyDate(row[i]))) ||
    mostly(header, parseDate)
  );
}

function isDetail(header: string, cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => !isMissing(cell));
  if (propertyOf(header) === 'band') return false;
  return (
    propertyOf(header) !== undefined ||
    mostly(filled, parseDate) ||
    (mostly(filled, isNumber) && !namesIdentifier(header))
  );
}

/** Undefined if the sheet has no such table. One that `isUnasked` is given up as soon as it looks like an export. */
export async function readAttributeTable(
  sheet: FileSheet,
  { name, shortName }: Origin,
  options: ReadOptions,
  isUnasked = false,
): Promise<AttributeTable | undefined> {
  const all: Cell[][] = [];
  let cellCount = 0;
  const headerRow = (): number | undefined => {
    const top = all.slice(0, SAMPLE_ROWS);
    const at = top.length > 0 ? attributeHeaderRow(top, options) : undefined;
    return at !== undefined && isUnasked && looksLikeSeries(top[at], top.slice(at + 1)) ? undefined : at;
  };
  for await (const { rows } of sheet.open()) {
    const wasShort = all.length < SAMPLE_ROWS;
    for (const row of rows) if (!row.every(isBlank)) cellCount += all[all.push(row) - 1].length;
    if (wasShort && all.length >= SAMPLE_ROWS && headerRow() === undefined) return undefined;
    if (cellCount > MOST_CELLS)
      throw limitError(
        `${name} has no time column, and over ${formatNumber(MOST_CELLS)} cells: too many for a table of attributes. Leave out some columns.`,
      );
  }
  const at = headerRow();
  if (at === undefined) return undefined;
  const body = all.slice(at + 1);
  const width = widthOf(all.slice(at, at + SAMPLE_ROWS).map((cells) => ({ index: 0, cells })));
  const headers = distinctNames(
    Array.from({ length: width }, (_, i) => textOf(all[at][i]) || `Column ${columnLetters(i)}`),
  );
  const sample = body.filter((_, i) => i % Math.ceil(body.length / SAMPLE_ROWS) === 0);
  return {
    ...{ name, shortName, headers, isUnasked },
    rows: body.map((row) => headers.map((_, i) => textOf(row[i]))),
    details: headers.filter((header, i) =>
      isDetail(
        header,
        sample.map((row) => row[i]),
      ),
    ),
  };
}

/**
 * Whether a table that has dates tells when each element came on air, or when the list was drawn up, and not when it
 * was measured.
 */
export function describesElements(table: Table): boolean {
  const { layout, rows, labels, times, timeColumns, values, labelColumns } = table;
  const isList =
    layout.pivot.length + table.kpiColumns.length === 0 && labels.distinct.length >= 0.9 * rows.length;
  if (!isList || rows.length < 2) return false;
  const days = new Set(
    times.distinct
      .flatMap(([cell]) => parseAnyDate(cell) ?? [])
      .map(({ dmy, mdy }) => Math.floor((dmy || mdy) / DAY)),
  );
  const hasProperty = [...labelColumns, ...values].some(
    ({ header }) => propertyOf(header) && propertyOf(header) !== 'band',
  );
  return (
    days.size > 2 ||
    timeColumns.every(({ header }) => LIFE_DATE.test(header)) ||
    (hasProperty && !values.some(({ header }) => namesMeasure(header) && !propertyOf(header)))
  );
}
