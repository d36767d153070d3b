import { sheetPart } from '../../study/parts.ts';
import { mergeStudy, type Study, type StudyPart } from '../../study/study.ts';
import type { RowReader } from '../../study/tables/input-table.ts';
import { readTable, type SettingsSheet } from '../../workbook/settings-sheet.ts';

/** For a form, which must show whatever the sheet holds: a wrong row is left out, and named by the next run. */
export function shownStudy(choices: StudyPart, sheet: SettingsSheet): Study {
  const rowsOf: RowReader = (table) => readTable(sheet, table).rows;
  return mergeStudy(choices, sheetPart(rowsOf, choices));
}
