import { HeadroomError } from '../common/errors.ts';
import { cellAddress, type Cell } from '../import/cells.ts';
import { SETTINGS_MARK } from '../import/sheet-mark.ts';
import type { Validation } from '../report/column.ts';
import { cellText, rowCells } from '../study/tables/input-rows.ts';
import type { Field, InputRow, InputTable } from '../study/tables/input-table.ts';
import type { ValidatedCells } from './cell-features.ts';
import { findTable, readTable, type SettingsSheet, type TablePlace } from './settings-sheet.ts';
import type { Workbook } from './workbook.ts';

/** Tables are added side by side: a title, a description, the headers, then the rows. */
const TITLE_ROW = 3;
const TITLE_TO_HEADER = 2;
/** How many rows past a table's last one Excel checks. */
const SPARE_VALIDATED_ROWS = 500;
const INTRODUCTION =
  'Edit these tables here or in the pane. Add rows at the foot of a table, and keep its headers.';

/** Sorted numbers as runs of consecutive ones. */
function runsOf(numbers: number[]): number[][] {
  const runs: number[][] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    if (runs.at(-1)?.at(-1) === number - 1) runs.at(-1)!.push(number);
    else runs.push([number]);
  }
  return runs;
}

function validationOf({ kind, choices = [], length, hint }: Field): Validation | undefined {
  if (kind === 'choice') return { kind: 'list', choices, hint };
  if (kind === 'time') return { kind: 'date', hint };
  if (kind === 'text' || kind === 'limit') return hint ? { kind: 'text', length, hint } : undefined;
  return { kind: 'number', hint };
}

function validatedCells(
  fields: readonly Field[],
  { headerRow, endRow, columns }: Pick<TablePlace, 'headerRow' | 'endRow' | 'columns'>,
  rows: number,
): ValidatedCells[] {
  return fields.flatMap((field, i) => {
    const validation = validationOf(field);
    const height = Math.min(rows + SPARE_VALIDATED_ROWS, endRow - headerRow - 1);
    return validation && columns[i] >= 0 && height > 0
      ? [{ row: headerRow + 1, column: columns[i], height, validation }]
      : [];
  });
}

async function addTable<Row extends InputRow<Row>>(
  workbook: Workbook,
  sheet: SettingsSheet,
  table: InputTable<Row>,
  rows: Cell[][],
): Promise<void> {
  if (sheet.rows.length === 0) {
    await workbook.writeInput(sheet.name, { row: 0, column: 0, rows: [[SETTINGS_MARK], [INTRODUCTION]] });
  }
  const usedColumns = sheet.rows
    .filter((row, i) => i >= TITLE_ROW || row.slice(1).some(cellText))
    .reduce((most, row) => Math.max(most, row.findLastIndex(cellText) + 1), 0);
  const headers = table.fields.map(({ header }) => header);
  const fitted = headers.map(
    (header, i) =>
      24 +
      7 * rows.reduce((most, row) => Math.max(most, cellText(row[i]).length), Math.max(14, header.length)),
  );
  // The description runs on over the table's columns, and must end before the next table.
  const shortfall = Math.max(0, 6.5 * table.description.length - fitted.reduce((a, b) => a + b, 0));
  const line = (text: string): Cell[] => headers.map((_, i) => (i === 0 ? text : null));
  const column = usedColumns === 0 ? 0 : usedColumns + 1;
  const place = {
    headerRow: TITLE_ROW + TITLE_TO_HEADER,
    endRow: Infinity,
    columns: headers.map((_, i) => column + i),
  };
  await workbook.writeInput(sheet.name, {
    row: TITLE_ROW,
    column,
    validated: validatedCells(table.fields, place, rows.length),
    rows: [line(table.title), line(table.description), headers, ...rows],
    headerRows: TITLE_TO_HEADER + 1,
    columnWidths: fitted.map((width) => Math.min(560, Math.ceil(width + shortfall / headers.length))),
  });
}

/** Rows that stay keep their cells, formulas and side notes; new ones take the places of those that go. */
function changedRows(
  sheet: SettingsSheet,
  place: TablePlace,
  present: Map<number, Cell[]>,
  wanted: Cell[][],
): Map<number, Cell[]> {
  const textOf = (cells: Cell[]): string => JSON.stringify(cells.map(cellText));
  const unmatched = new Map<string, number[]>();
  for (const [row, cells] of present)
    unmatched.set(textOf(cells), [...(unmatched.get(textOf(cells)) ?? []), row]);
  const added = wanted.filter((cells) => unmatched.get(textOf(cells))?.shift() === undefined);
  const freed = [...unmatched.values()].flat().sort((a, b) => a - b);
  let lastRow = sheet.rows.findLastIndex(
    (row, i) => i < place.endRow && place.columns.some((column) => cellText(row[column])),
  );
  const changes = new Map(freed.map((row): [number, Cell[]] => [row, place.columns.map(() => null)]));
  for (const cells of added) changes.set(freed.shift() ?? ++lastRow, cells);
  return changes;
}

/** Gives the table the columns that `wanted` fills and an older workbook lacks, where there is room beside it. */
async function withColumns(
  workbook: Workbook,
  sheet: SettingsSheet,
  { title, fields }: { title: string; fields: readonly Field[] },
  place: TablePlace,
  wanted: Cell[][],
): Promise<TablePlace> {
  const { headerRow, endRow, right } = place;
  const lacking = fields.filter((_, i) => place.columns[i] < 0 && wanted.some((cells) => cells[i] !== null));
  if (lacking.length === 0) return place;
  const headers = lacking.map(({ header }) => header);
  const beside = sheet.rows
    .slice(headerRow, endRow)
    .flatMap((row) => row.slice(right + 1, right + 1 + headers.length));
  if (beside.some(cellText))
    throw new HeadroomError(
      'input',
      `The ${title} table needs a column for ${headers.join(', ')}. Insert empty columns at ${sheet.name}!${cellAddress(headerRow, right + 1)}.`,
    );
  await workbook.writeInput(sheet.name, {
    row: headerRow,
    column: right + 1,
    rows: [headers],
    headerRows: 1,
  });
  const columns = fields.map((field, i) =>
    lacking.includes(field) ? right + 1 + lacking.indexOf(field) : place.columns[i],
  );
  return { ...place, columns };
}

/** Makes a table hold `rows`. Rows that could not be read stay as the planner typed them. */
export async function writeTable<Row extends InputRow<Row>>(
  workbook: Workbook,
  sheet: SettingsSheet,
  table: InputTable<Row>,
  rows: readonly Row[],
): Promise<void> {
  const wanted = rows.map((row) => rowCells(table, row));
  const found = findTable(sheet, table);
  if (!found) return addTable(workbook, sheet, table, wanted);
  if (found.fault) throw new HeadroomError('input', found.fault);
  const place = await withColumns(workbook, sheet, table, found, wanted);
  const content = readTable(sheet, table);
  const present = new Map(content.rows.map((row, i) => [content.sheetRows[i], rowCells(table, row)]));
  const changes = changedRows(sheet, place, present, wanted);
  // An empty row stays above the next table, to show where its heading starts.
  if ([...changes.keys()].some((row) => row >= place.endRow - 1 && !present.has(row)))
    throw new HeadroomError(
      'input',
      `The ${table.title} table has no room for another row. Insert rows above ${sheet.name}!${cellAddress(place.endRow, place.left)}, or move the table that starts there.`,
    );
  for (const sheetRows of runsOf([...changes.keys()])) {
    for (const columns of runsOf(place.columns.filter((column) => column >= 0))) {
      const cells = sheetRows.map((row) =>
        columns.map((column) => changes.get(row)![place.columns.indexOf(column)]),
      );
      await workbook.writeInput(sheet.name, { row: sheetRows[0], column: columns[0], rows: cells });
    }
  }
  if (changes.size === 0) return;
  const validated = validatedCells(table.fields, place, sheet.rows.length + changes.size);
  await workbook.writeInput(sheet.name, { row: place.headerRow, column: 0, rows: [], validated });
}
