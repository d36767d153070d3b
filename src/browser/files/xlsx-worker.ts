import { expose, transfer } from 'comlink';
import { withTypedColumns } from '../../import/typed-columns.ts';
import { workbookToXlsx } from '../../workbook/xlsx-writer.ts';
import { joinContent, type Outline, type Part } from '../parts.ts';

const parts = new Map<string, Part>();

const writer = {
  addPart(key: string, part: Part): void {
    parts.set(key, part);
  },

  async write(outline: Outline): Promise<Uint8Array> {
    const content = joinContent(outline, parts);
    const sheets = content.sheets.map((sheet) =>
      sheet.result === undefined ? { ...sheet, rows: withTypedColumns(sheet.rows) } : sheet,
    );
    const file = await workbookToXlsx({ ...content, sheets });
    return transfer(file, [file.buffer]);
  },
};

export type XlsxWriter = typeof writer;

expose(writer);
