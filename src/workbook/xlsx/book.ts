import * as library from 'wasm-xlsxwriter';
import type { PlacedChart } from '../../report/placed.ts';
import { resolveCharts } from '../chart-plan.ts';
import { markFormula, markName } from '../marks.ts';
import type { WorkbookContent } from '../sheet-content.ts';
import { Formats } from './formats.ts';
import { finishPackage } from './package.ts';
import { writeInputSheet, writeResultSheet } from './sheets.ts';

export async function writeBook({ sheets, active, settings }: WorkbookContent): Promise<Uint8Array> {
  // The library's browser build has to be started; its Node build has no default export.
  const start: unknown = Reflect.get(library, 'default');
  if (typeof start === 'function') await start();

  const book = new library.Workbook();
  const formats = new Formats();
  const charts: PlacedChart[] = [];
  try {
    for (const sheet of sheets) {
      const target = book.addWorksheet();
      target.setName(sheet.name).free();
      if (sheet.name === active) target.setActive(true).free();
      if (sheet.result === undefined) {
        writeInputSheet(target, sheet, formats);
      } else {
        const placed = { ...sheet.placed, charts: resolveCharts(sheet.placed.charts, sheets) };
        writeResultSheet(target, { ...sheet, placed }, formats);
        charts.push(...placed.charts);
        book.defineName(markName(sheet.result), markFormula(sheet.name));
      }
      target.free();
    }
    return finishPackage(book.saveToBufferSync(), charts, settings);
  } finally {
    book.free();
  }
}
