import { HeadroomError } from '../common/errors.ts';
import { warning } from '../common/text.ts';
import { cellAddress, type Cell, type CellBlock } from '../import/cells.ts';
import type { NumberHabit } from '../import/values/typed-number.ts';
import { findSettingsTables, holdsSettings, type FoundTable } from '../study/sheet-layout.ts';
import { cellText, parseRow } from '../study/tables/input-rows.ts';
import type { InputRow, InputTable } from '../study/tables/input-table.ts';
import type { Workbook } from './workbook.ts';

const LIKELY_NAME = /settings/i;
/** Taken only when a sheet called Settings is not Headroom's. */
const SECOND_NAME = 'Headroom Settings';
/** How far down a sheet of any other name is searched. */
const SEARCHED_ROWS = 100;

export interface SettingsSheet {
  name: string;
  /** Empty until the first table is written. */
  rows: Cell[][];
  /** How numbers in its text cells are read. */
  numbers?: NumberHabit;
}

export interface TablePlace {
  headerRow: number;
  /** The row after the last that it may use; Infinity if no table stands under it. */
  endRow: number;
  /** Its first and last columns, with any of the planner's own. */
  left: number;
  right: number;
  /** For each field, its column; -1 if it has none. */
  columns: number[];
  /** Why it can be neither read nor written. */
  fault?: string;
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

interface OpenableSheet {
  name: string;
  open(): AsyncIterable<CellBlock> | Iterable<CellBlock>;
}

const foundTables = new WeakMap<Cell[][], FoundTable[]>();

function tablesOn({ rows }: SettingsSheet): FoundTable[] {
  if (!foundTables.has(rows)) foundTables.set(rows, findSettingsTables(rows));
  return foundTables.get(rows)!;
}

/** Undefined for a sheet of anything else, of which only the top is read unless its name is a likely one. */
async function asSettings(source: OpenableSheet): Promise<SettingsSheet | undefined> {
  const sheet: SettingsSheet = { name: source.name, rows: [] };
  const isLikely = LIKELY_NAME.test(sheet.name);
  for await (const block of source.open()) {
    while (sheet.rows.length < block.firstRow) sheet.rows.push([]);
    for (const row of block.rows) sheet.rows.push(row);
    if (!isLikely && !holdsSettings(sheet.rows.slice(0, SEARCHED_ROWS))) return undefined;
  }
  return holdsSettings(sheet.rows) || tablesOn(sheet).some(({ missing }) => missing === 0)
    ? sheet
    : undefined;
}

/** The Settings sheet among a workbook's or a file's, known by its mark or by its tables. */
export async function findSettingsSheet(
  sheets: readonly OpenableSheet[],
): Promise<SettingsSheet | undefined> {
  const rank = ({ name }: OpenableSheet): number =>
    name.startsWith(SECOND_NAME) ? 0 : LIKELY_NAME.test(name) ? 1 : 2;
  for (const source of sheets.toSorted((a, b) => rank(a) - rank(b))) {
    const sheet = await asSettings(source);
    if (sheet) return sheet;
  }
  return undefined;
}

/** Finds the Settings sheet or, if there is none, a free name for it. `anyName` also looks for a renamed one. */
export async function readSettingsSheet(workbook: Workbook, anyName = false): Promise<SettingsSheet> {
  const sheets = await workbook.listSheets();
  const found = await findSettingsSheet(
    sheets
      .filter(({ name, result }) => !result && (anyName || LIKELY_NAME.test(name)))
      .map(({ name }) => ({ name, open: () => workbook.readSheet(name) })),
  );
  if (found) return found;
  const taken = new Set(sheets.map(({ name }) => name.toLowerCase()));
  for (let attempt = 0; ; attempt++) {
    const name = attempt === 0 ? 'Settings' : `${SECOND_NAME}${attempt > 1 ? ` ${attempt}` : ''}`;
    if (!taken.has(name.toLowerCase())) return { name, rows: [] };
  }
}

/** The titles of the tables that the sheet has, readable or not. */
export function tableTitles(sheet: SettingsSheet): string[] {
  return [...new Set(tablesOn(sheet).map(({ title }) => title))];
}

function placesOf(sheet: SettingsSheet, title: string): FoundTable[] {
  return tablesOn(sheet).filter((table) => table.title === title);
}

function textsIn({ rows }: SettingsSheet, row: number, { left, right }: FoundTable): string[] {
  return Array.from({ length: right - left + 1 }, (_, i) => cellText(rows[row][left + i]));
}

/** A column that may be a field's under another header, or with its header cleared. */
function strayColumn({ rows }: SettingsSheet, found: FoundTable, columns: number[]): number | undefined {
  const { row, end, left, right } = found;
  const hasValues = (column: number): boolean =>
    rows.slice(row + 1, end).some((cells) => cellText(cells[column]));
  return Array.from({ length: right - left + 3 }, (_, i) => left - 1 + i).find((column) =>
    cellText(rows[row][column])
      ? column >= left && column <= right && !columns.includes(column)
      : hasValues(column),
  );
}

export function findTable<Row extends InputRow<Row>>(
  sheet: SettingsSheet,
  { title, fields }: InputTable<Row>,
): TablePlace | undefined {
  const [found, twin] = placesOf(sheet, title);
  if (!found) return undefined;
  const { row, end, left, right } = found;
  const headers = textsIn(sheet, row, found).map((text) => text.toLowerCase());
  const indices = fields.map(({ header }) => headers.indexOf(header.toLowerCase()));
  const columns = indices.map((index) => (index < 0 ? -1 : left + index));

  function fault(): string | undefined {
    const named = `The ${title} table at ${sheet.name}!${cellAddress(row, left)}`;
    if (found.matched === 0)
      return `${named} has lost its headers. Type them back under its title (${fields.map(({ header }) => header).join(', ')}), or clear the title.`;
    if (twin) return `${named} is also at ${cellAddress(twin.row, twin.left)}. Keep one of the two.`;
    const twice = fields.find(
      (_, i) => indices[i] >= 0 && headers.includes(headers[indices[i]], indices[i] + 1),
    );
    if (twice) return `${named} has the header "${twice.header}" twice. Rename one.`;
    // A workbook that is older than a field lacks its column, and that is no fault.
    const stray = columns.includes(-1) ? strayColumn(sheet, found, columns) : undefined;
    const lost = fields.find(({ required }, i) => columns[i] < 0 && (required || stray !== undefined));
    if (!lost) return undefined;
    const where =
      stray === undefined ? 'in a new column' : `in ${cellAddress(row, stray)}, or in a new column`;
    return `${named} has lost its header "${lost.header}". Type it back ${where}.`;
  }
  return { headerRow: row, endRow: end, left, right, columns, fault: fault() };
}

/** The text under a table's headers, for telling whether it has changed. */
export function tableText(sheet: SettingsSheet, title: string): string {
  return placesOf(sheet, title)
    .flatMap((found) => {
      // A header that is renamed, or mended, is a change too.
      const hasStrays = found.missing > 0 && found.matched <= found.right - found.left;
      const first = hasStrays ? found.row : found.row + 1;
      const length = Math.max(found.row + 1, Math.min(found.end, sheet.rows.length)) - first;
      return Array.from({ length }, (_, i) => textsIn(sheet, first + i, found));
    })
    .flatMap((row) => (row.some(Boolean) ? [row.join('\t')] : []))
    .join('\n');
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
  if (place.fault) return { ...content, problems: [place.fault] };
  const endRow = Math.min(place.endRow, sheet.rows.length);
  for (let sheetRow = place.headerRow + 1; sheetRow < endRow; sheetRow++) {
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
