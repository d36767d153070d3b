import { messageOf } from '../../common/errors.ts';
import type { SheetContent, WorkbookContent } from '../../workbook/sheet-content.ts';
import { workbookToXlsx } from '../../workbook/xlsx-writer.ts';
import { typedSheet, updateOriginal, type WrittenFile } from '../../workbook/xlsx/original/update.ts';

const ALL_BUT_VALUES = 'formulas, Tables, formats, charts and all else';

/** The last release kept no more of a file than its values, and a result that was read so has no page set-up. */
function cameFromFile(sheet: SheetContent): boolean {
  if (sheet.origin) return true;
  return sheet.result !== undefined && sheet.placed.blocks.length > 0 && !sheet.placed.print;
}

async function write(content: WorkbookContent): Promise<WrittenFile> {
  let reason = content.sheets.some(cameFromFile) ? 'an earlier Headroom did not keep it' : undefined;
  try {
    if (content.original) return await updateOriginal(content.original, content);
  } catch (error) {
    // The planner's edits and results are still worth having.
    reason = messageOf(error);
  }
  return {
    bytes: await workbookToXlsx({ ...content, sheets: content.sheets.map(typedSheet) }),
    ending: 'xlsx',
    losses: reason
      ? [`The opened file cannot be updated (${reason}), so its values come without its ${ALL_BUT_VALUES}.`]
      : [],
  };
}

/** The workbook as a file, with what that lacks of the files that were opened. */
export async function writeFile(content: WorkbookContent): Promise<WrittenFile> {
  const file = await write(content);
  const copies = content.sheets.flatMap((sheet) =>
    sheet.result === undefined && sheet.valuesFrom
      ? `"${sheet.name}" has the values from ${sheet.valuesFrom}, without its ${ALL_BUT_VALUES}.`
      : [],
  );
  return { ...file, losses: [...file.losses, ...copies] };
}
