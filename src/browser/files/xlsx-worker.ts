import { expose, transfer } from 'comlink';
import type { WrittenFile } from '../../workbook/xlsx/original/update.ts';
import { joinContent, type Outline, type Part } from '../parts.ts';
import { writeFile } from './write-file.ts';

const parts = new Map<string, Part>();

const writer = {
  addPart(key: string, part: Part): void {
    parts.set(key, part);
  },

  async write(outline: Outline): Promise<WrittenFile> {
    const file = await writeFile(joinContent(outline, parts));
    return transfer(file, [file.bytes.buffer]);
  },
};

export type XlsxWriter = typeof writer;

expose(writer);
