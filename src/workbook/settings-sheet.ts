import { HeadroomError } from '../common/errors.ts';
import { warning } from '../common/text.ts';
import { cellAddress, type Cell, type CellBlock } from '../import/cells.ts';
import { SETTINGS_MARK } from '../import/sheet-mark.ts';
import type { NumberHabit } from '../import/values/typed-number.ts';
import { cellText, parseRow } from '../settings/input-rows.ts';
import type { InputRow, InputTable } from '../settings/input-table.ts';
import type { Workbook } from './workbook.ts';

/** Tables stand side by side: a title, a description, the headers, then rows down to the end of the sheet. */
export const TITLE_TO_HEADER = 2;
const TITLE_SEARCH_ROWS = 20;

export interface SettingsSheet {
  name: string;
  /** Empty until the first table is written. */
  rows: Cell[][];
  /** How numbers in its text cells are read. */
  numbers?: NumberHabit;
}

export interface TablePlace {
  headerRow: number;
  /** For each field, its column; -1 if its header is gone. */
  columns: number[];
}

export interface TableContent<Row> {
  /** Whether the sheet has this table at all. */
  exists: boolean;
  rows: Row[];
  /** The sheet row of each of `rows`. */
  sheetRows: number[];
  /** One for each row that could not be read, naming its cell. */
  problems: string[];
  /** Of numbers that could have been meant otherwise. */
  warnings: string[];
}

/** The cells of a sheet that bears the mark; undefined for any other sheet, of which only the first block is read. */
export async function markedCells(
  blocks: AsyncIterable<CellBlock> | Iterable<CellBlock>,
): Promise<Cell[][] | undefined> {
  const rows: Cell[][] = [];
  for await (const block of blocks) {
    while (rows.length < block.firstRow) rows.push([]);
    for (const row of block.rows) rows.push(row);
    if (cellText(rows[0]?.[0]) !== SETTINGS_MARK) return undefined;
  }
  return rows.length > 0 ? rows : undefined;
}

/** Finds the Settings sheet or, if there is none, a free name for it. `anyName` also looks for a renamed one. */
export async function readSettingsSheet(workbook: Workbook, anyName = false): Promise<SettingsSheet> {
  const sheets = await workbook.listSheets();
  const names = sheets.filter(({ result }) => !result).map(({ name }) => name);
  const likely = names.filter((name) => /settings/i.test(name));
  for (const name of new Set([...likely, ...(anyName ? names : [])])) {
    const rows = await markedCells(workbook.readSheet(name));
    if (rows) return { name, rows };
  }
  const taken = new Set(sheets.map(({ name }) => name.toLowerCase()));
  for (let attempt = 0; ; attempt++) {
    const name = attempt === 0 ? 'Settings' : `Headroom Settings${attempt > 1 ? ` ${attempt}` : ''}`;
    if (!taken.has(name.toLowerCase())) return { name, rows: [] };
  }
}

function headersAt({ rows }: SettingsSheet, row: number, column: number): string[] {
  const headers: string[] = [];
  while (cellText(rows[row]?.[column + headers.length]))
    headers.push(cellText(rows[row][column + headers.length]).toLowerCase());
  return headers;
}

function findTitle({ rows }: SettingsSheet, title: string): { row: number; column: number } | undefined {
  for (const [row, cells] of rows.slice(0, TITLE_SEARCH_ROWS).entries()) {
    // Only a title has an empty cell above it and a description below.
    const column = cells.findIndex((cell, i) => cellText(cell) === title && !cellText(rows[row - 1]?.[i]));
    if (column >= 0) return { row, column };
  }
  return undefined;
}

export function findTable<Row extends InputRow<Row>>(
  sheet: SettingsSheet,
  table: InputTable<Row>,
): TablePlace | undefined {
  const title = findTitle(sheet, table.title);
  if (!title) return undefined;
  const headerRow = title.row + TITLE_TO_HEADER;
  const headers = headersAt(sheet, headerRow, title.column);
  const indices = table.fields.map(({ header }) => headers.indexOf(header.toLowerCase()));
  return { headerRow, columns: indices.map((index) => (index < 0 ? -1 : title.column + index)) };
}

/** The text under a title, for telling whether that table has changed. */
export function tableText(sheet: SettingsSheet, title: string): string {
  const place = findTitle(sheet, title);
  if (!place) return '';
  const headerRow = place.row + TITLE_TO_HEADER;
  const width = headersAt(sheet, headerRow, place.column).length;
  const rows = sheet.rows
    .slice(headerRow + 1)
    .map((row) => Array.from({ length: width }, (_, i) => cellText(row[place.column + i])));
  return rows.flatMap((row) => (row.some(Boolean) ? [row.join('\t')] : [])).join('\n');
}

export function readTable<Row extends InputRow<Row>>(
  sheet: SettingsSheet,
  table: InputTable<Row>,
): TableContent<Row> {
  const place = findTable(sheet, table);
  const content: TableContent<Row> = {
    exists: place !== undefined,
    rows: [],
    sheetRows: [],
    problems: [],
    warnings: [],
  };
  if (!place) return content;
  const lost = table.fields.find((_, i) => place.columns[i] < 0);
  if (lost) {
    const problem = `The ${table.title} table on the ${sheet.name} sheet has lost its header "${lost.header}". Type it back in row ${place.headerRow + 1}.`;
    return { ...content, problems: [problem] };
  }
  for (let sheetRow = place.headerRow + 1; sheetRow < sheet.rows.length; sheetRow++) {
    const cells = place.columns.map((column) => sheet.rows[sheetRow][column]);
    if (!cells.some(cellText)) continue;
    const parsed = parseRow(table, cells, sheet.numbers);
    if ('row' in parsed) {
      content.rows.push(parsed.row);
      content.sheetRows.push(sheetRow);
      for (const text of parsed.warnings)
        content.warnings.push(warning(`${table.title}, row ${sheetRow + 1}: ${text}`));
    } else {
      const column =
        place.columns[
          Math.max(
            0,
            table.fields.findIndex((field) => field === parsed.field),
          )
        ];
      content.problems.push(
        `${sheet.name}!${cellAddress(sheetRow, column)} (${table.title}): ${parsed.problem}`,
      );
    }
  }
  return content;
}

/** For a run: a row that cannot be read stops it, since leaving the row out would change the answer unseen. */
export function requireRows<Row extends InputRow<Row>>(
  sheet: SettingsSheet,
  table: InputTable<Row>,
  warn?: (note: string) => void,
): Row[] {
  const { rows, problems, warnings } = readTable(sheet, table);
  if (warn) warnings.forEach(warn);
  if (problems.length > 0) throw new HeadroomError('input', problems[0]);
  return rows;
}
