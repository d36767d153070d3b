import type { PlacedSheet } from '../report/placed.ts';
import { checkResultFits } from './limits.ts';
import type { SheetContent, WorkbookContent } from './sheet-content.ts';
import { resultSheetName } from './sheet-names.ts';
import { storeSettings } from './xlsx/settings-part.ts';

/** A new workbook of result sheets, with native charts. */
export async function reportToXlsx(placedSheets: readonly PlacedSheet[]): Promise<Uint8Array> {
  const sheets: SheetContent[] = [];
  for (const placed of placedSheets) {
    checkResultFits(placed);
    sheets.push({ name: resultSheetName(placed.name, sheets), result: placed.name, placed, banner: '' });
  }
  return workbookToXlsx({ sheets });
}

/** The planner's sheets, Headroom's sheets with their marks, and the settings. */
export async function workbookToXlsx(content: WorkbookContent): Promise<Uint8Array> {
  // The library is over a megabyte of WebAssembly, so it loads when first used.
  const { writeBook } = await import('./xlsx/book.ts');
  const file = await writeBook(content);
  if (content.settings !== undefined) storeSettings(file, content.settings);
  return file.zip();
}
