import { HeadroomError } from '../common/errors.ts';
import type { Cell } from '../import/cells.ts';
import { SETTINGS_MARK } from '../import/sheet-mark.ts';
import type { Validation } from '../report/column.ts';
import { cellText, rowCells } from '../settings/input-rows.ts';
import type { Field, InputRow, InputTable } from '../settings/input-table.ts';
import type { ValidatedCells } from './cell-features.ts';
import {
  findTable,
  readTable,
  TITLE_TO_HEADER,
  type SettingsSheet,
  type TablePlace,
} from './settings-sheet.ts';
import type { Workbook } from './workbook.ts';

const TITLE_ROW = 3;
/** How many rows past a table's last one Excel checks. */
const SPARE_VALIDATED_ROWS = 500;
const INTRODUCTION =
  'Edit these tables here or in the pane. Add rows at the foot of a table, and keep its title and headers.';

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
  if (kind === 'text') return hint ? { kind, length, hint } : undefined;
  return { kind: 'number', hint };
}

function validatedCells(
  fields: readonly Field[],
  { headerRow, columns }: TablePlace,
  rows: number,
): ValidatedCells[] {
  return fields.flatMap((field, i) => {
    const validation = validationOf(field);
    const height = rows + SPARE_VALIDATED_ROWS;
    return validation ? [{ row: headerRow + 1, column: columns[i], height, validation }] : [];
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
    .slice(TITLE_ROW)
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
  const place = { headerRow: TITLE_ROW + TITLE_TO_HEADER, columns: headers.map((_, i) => column + i) };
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
  let lastRow = sheet.rows.findLastIndex((row) => place.columns.some((column) => cellText(row[column])));
  const changes = new Map(freed.map((row): [number, Cell[]] => [row, place.columns.map(() => null)]));
  for (const cells of added) changes.set(freed.shift() ?? ++lastRow, cells);
  return changes;
}

/** Makes a table hold `rows`. Rows that could not be read stay as the planner typed them. */
export async function writeTable<Row extends InputRow<Row>>(
  workbook: Workbook,
  sheet: SettingsSheet,
  table: InputTable<Row>,
  rows: readonly Row[],
): Promise<void> {
  const wanted = rows.map((row) => rowCells(table, row));
  const place = findTable(sheet, table);
  if (!place) return addTable(workbook, sheet, table, wanted);
  const content = readTable(sheet, table);
  if (place.columns.includes(-1)) throw new HeadroomError('input', content.problems[0]);
  const present = new Map(content.rows.map((row, i) => [content.sheetRows[i], rowCells(table, row)]));
  const changes = changedRows(sheet, place, present, wanted);
  for (const sheetRows of runsOf([...changes.keys()])) {
    for (const columns of runsOf(place.columns)) {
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
