import { areaAddress, type Area } from '../../area.ts';
import type { InputSheet, SheetContent } from '../../sheet-content.ts';
import { shownText } from '../../shown-text.ts';
import { decodeText } from '../../../import/files/xlsx.ts';
import { attribute, elements, encodeText, replaceElements, withAttributes, withList } from '../markup.ts';
import type { OfficePackage, PartLink } from '../office-package.ts';
import { cellIn, type Edits, type Rows } from './edits.ts';
import type { NewNames, Renames } from './formulas.ts';
import { areaOf } from './ranges.ts';

const LONGEST_COLUMN_NAME = 255;

export function tableName(table: string): string {
  return attribute(table, 'displayName') ?? '';
}

function columnNames(table: string): string[] {
  return elements(table, 'tableColumn').map((column) => decodeText(attribute(column, 'name') ?? ''));
}

/** Notes what becomes of the Tables of a sheet that is deleted, or that a run has written again. */
export function noteReplacedTables(
  file: OfficePackage,
  path: string,
  now: SheetContent | undefined,
  { tables }: Renames,
): void {
  const successor = now?.result === undefined ? undefined : now.placed.table;
  const headers = new Set(successor?.headers.map((header) => header.toLowerCase()));
  for (const link of file.links(path, 'table')) {
    const table = file.read(link.path);
    const name = tableName(table).toLowerCase();
    const gone = columnNames(table).filter((column) => !headers.has(column.toLowerCase()));
    if (name !== successor?.name.toLowerCase()) tables.set(name, null);
    else if (gone.length > 0) tables.set(name, new Map(gone.map((column) => [column.toLowerCase(), null])));
  }
}

/** As in Excel, a Table takes in the rows that are entered directly below it. */
function grown(table: string, area: Area, before: Rows, after: Rows): string {
  const isFilled = (rows: Rows, row: number): boolean =>
    Array.from({ length: area.width }).some((_, i) => cellIn(rows, row, area.column + i) !== null);
  let { height } = area;
  while (isFilled(after, area.row + height) && !isFilled(before, area.row + height)) height++;
  if (height === area.height) return table;
  const ref = areaAddress({ ...area, height });
  return replaceElements(withAttributes(table, { ref }), 'autoFilter', (filter) =>
    withAttributes(filter, { ref }),
  );
}

/** A Table describes the cells of its row of totals, and must agree with them. */
function withTotals(table: string, { row, column, height }: Area, edits: Edits): string {
  let next = column;
  return replaceElements(table, 'tableColumn', (element) => {
    const [bottom, place] = [row + height - 1, next++];
    const cell = edits.at(bottom, place);
    if (cell === undefined) return element;
    const label = shownText(cell);
    if (label) edits.set(bottom, place, label);
    const plain = replaceElements(element, 'totalsRowFormula', () => '');
    return withAttributes(plain, {
      totalsRowFunction: undefined,
      totalsRowLabel: encodeText(label) || undefined,
    });
  });
}

/** Undefined if the headers can no longer name the columns. A header that was typed as a number becomes text. */
function withHeaders(
  table: string,
  { row, column }: Area,
  sheet: InputSheet,
  edits: Edits,
  renames: Renames,
): string | undefined {
  const old = columnNames(table);
  const isEdited = (i: number): boolean => edits.at(row, column + i) !== undefined;
  const names = old.map((name, i) => (isEdited(i) ? shownText(cellIn(sheet.rows, row, column + i)) : name));
  const distinct = new Set(names.map((name) => name.toLowerCase()));
  if (distinct.size < names.length || names.some((name) => !name || name.length > LONGEST_COLUMN_NAME))
    return undefined;
  const columns: NewNames = new Map();
  names.forEach((name, i) => {
    if (isEdited(i)) edits.set(row, column + i, name);
    // A column that has only moved is still found by its name.
    if (!distinct.has(old[i].toLowerCase())) columns.set(old[i].toLowerCase(), name);
  });
  if (columns.size > 0) renames.tables.set(tableName(table).toLowerCase(), columns);
  let next = -1;
  return replaceElements(table, 'tableColumn', (element) =>
    isEdited(++next) ? withAttributes(element, { name: encodeText(names[next]) }) : element,
  );
}

function removeTable(file: OfficePackage, path: string, { id }: PartLink): void {
  file.edit(path, (xml) => {
    const others = elements(xml, 'tablePart').filter((part) => attribute(part, ':id') !== id);
    return withList(xml, [], 'tableParts', others);
  });
  file.unlink(path, id);
}

/** Keeps the Tables of an edited sheet true to its cells. Gives what is lost. */
export function mendTables(
  file: OfficePackage,
  path: string,
  { sheet, before, edits }: { sheet: InputSheet; before: Rows; edits: Edits },
  renames: Renames,
): string[] {
  return file.links(path, 'table').flatMap((link) => {
    const old = file.read(link.path);
    const area = areaOf(attribute(old, 'ref') ?? '');
    const table =
      attribute(old, 'headerRowCount') === '0' ? old : withHeaders(old, area, sheet, edits, renames);
    if (table === undefined) {
      removeTable(file, path, link);
      renames.tables.set(tableName(old).toLowerCase(), null);
      return `The Table ${tableName(old)} on "${sheet.name}" becomes plain cells, since a header is empty, repeated or too long.`;
    }
    const hasTotals = Number(attribute(table, 'totalsRowCount')) > 0;
    file.edit(link.path, () =>
      hasTotals ? withTotals(table, area, edits) : grown(table, area, before, sheet.rows),
    );
    return [];
  });
}
