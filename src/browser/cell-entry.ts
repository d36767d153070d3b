import { typedCell } from '../import/typed-columns.ts';
import { withCells, type WorkbookContent } from '../workbook/sheet-content.ts';

const KEY = 'headroom-entry';

/** What is being typed in a cell. */
export interface CellEntry {
  sheet: string;
  row: number;
  column: number;
  text: string;
}

/** In the one store that is written at once, since a page that closes waits for no other. */
export function keepEntry(entry: CellEntry | undefined): void {
  try {
    if (entry) localStorage.setItem(KEY, JSON.stringify(entry));
    else localStorage.removeItem(KEY);
  } catch {
    // This store may be turned off or full. The entry is still saved when it ends.
  }
}

/** The workbook with the entry that its last page closed on, if there was one. */
export function withKeptEntry(content: WorkbookContent): WorkbookContent {
  try {
    const { sheet: name, row, column, text }: CellEntry = JSON.parse(localStorage.getItem(KEY) ?? '');
    const cells = { row, column, rows: [[typedCell(text)]] };
    const sheets = content.sheets.map((sheet) =>
      sheet.name === name && sheet.result === undefined ? withCells(sheet, cells) : sheet,
    );
    return { ...content, sheets, active: name };
  } catch {
    return content;
  }
}
