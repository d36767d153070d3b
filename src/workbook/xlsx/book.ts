import * as library from 'wasm-xlsxwriter';
import { markFormula, markName } from '../../import/sheet-mark.ts';
import type { DateSystem } from '../../series/excel-serial.ts';
import { resolveCharts } from '../native-charts.ts';
import type { WorkbookContent } from '../sheet-content.ts';
import { Formats } from './formats.ts';
import type { OfficePackage } from './office-package.ts';
import { finishPackage } from './package.ts';
import { writeInputSheet, writeResultSheet } from './sheets.ts';

/** The sheets as a new package, without the settings. */
export async function writeBook(
  { active, ...content }: WorkbookContent,
  system?: DateSystem,
): Promise<OfficePackage> {
  // The library's browser build has to be started; its Node build has no default export.
  const start: unknown = Reflect.get(library, 'default');
  if (typeof start === 'function') await start();

  const sheets = content.sheets.map((sheet) =>
    sheet.result === undefined
      ? sheet
      : { ...sheet, placed: { ...sheet.placed, charts: resolveCharts(sheet.placed.charts, content.sheets) } },
  );
  const book = new library.Workbook();
  const formats = new Formats(system);
  try {
    for (const sheet of sheets) {
      const target = book.addWorksheet();
      target.setName(sheet.name).free();
      if (sheet.name === active) target.setActive(true).free();
      if (sheet.result === undefined) {
        writeInputSheet(target, sheet, formats);
      } else {
        writeResultSheet(target, sheet, formats);
        book.defineName(markName(sheet.result), markFormula(sheet.name));
      }
      target.free();
    }
    return finishPackage(book.saveToBufferSync(), sheets, system);
  } finally {
    book.free();
  }
}
