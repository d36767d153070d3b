import type { Cell } from '../../../import/cells.ts';
import { concatenate, inChunksOf, UnpackBudget } from '../../../import/files/bytes.ts';
import { openWorkbook } from '../../../import/files/xlsx.ts';
import { openZip } from '../../../import/files/zip.ts';
import type { FileSource } from '../../../import/source.ts';
import type { DateSystem } from '../../../series/excel-serial.ts';
import { attribute, childOf } from '../markup.ts';
import { OfficePackage, SPREADSHEET_XML } from '../office-package.ts';
import type { Rows } from './edits.ts';

const CHUNK_BYTES = 1 << 20;

export interface Original {
  file: OfficePackage;
  system: DateSystem;
  /** The values of a sheet, as they were read when the file was opened. */
  rowsOf(sheet: string): Promise<Rows>;
}

function sourceOf(name: string, bytes: Uint8Array): FileSource {
  return { kind: 'file', name, size: bytes.length, open: () => inChunksOf(CHUNK_BYTES, [bytes]) };
}

export async function openOriginal(bytes: Uint8Array): Promise<Original> {
  const source = sourceOf('The opened file', bytes);
  const file = new OfficePackage([]);
  for (const [path, part] of await openZip(source, new UnpackBudget(source))) {
    const chunks: Uint8Array[] = [];
    for await (const chunk of part.open()) chunks.push(chunk);
    file.parts.set(path, concatenate(chunks));
  }
  const book = file.read(file.bookPath);
  if (attribute(book, 'xmlns') !== SPREADSHEET_XML) throw new Error('it is a Strict Open XML file');

  const parts = new Map([...file.parts].map(([path, part]) => [path, sourceOf(path, part)]));
  const sheets = await openWorkbook(source.name, parts, file.bookPath);
  const is1904 = /^(1|true)$/.test(attribute(childOf(book, 'workbookPr') ?? '<none/>', 'date1904') ?? '');
  return {
    file,
    system: is1904 ? 1904 : 1900,
    async rowsOf(name) {
      const rows: Cell[][] = [];
      for await (const block of sheets.find((sheet) => sheet.name === name)!.open())
        block.rows.forEach((cells, i) => (rows[block.firstRow + i] = cells));
      return rows;
    },
  };
}
