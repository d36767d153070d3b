import { wrap } from 'comlink';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { WorkbookContent } from '../../workbook/sheet-content.ts';
import type { WrittenFile } from '../../workbook/xlsx/original/update.ts';
import { splitContent, type Part } from '../parts.ts';
import type { XlsxWriter } from './xlsx-worker.ts';

const LINK_LIFE_MILLISECONDS = 60_000;

async function writeWith(worker: Worker, content: WorkbookContent): Promise<WrittenFile> {
  const writer = wrap<XlsxWriter>(worker);
  const parts: Part[] = [];
  const outline = splitContent(content, (part) => String(parts.push(part) - 1));
  for (const [key, part] of parts.entries()) await writer.addPart(String(key), part);
  return writer.write(outline);
}

/** Writes the workbook in a worker of its own, which gives its memory back when it ends. */
export async function prepareDownload(content: WorkbookContent): Promise<WrittenFile> {
  const worker = new Worker(new URL('./xlsx-worker.ts', import.meta.url));
  const crashed = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message || 'its writer could not be loaded'));
  });
  try {
    return await Promise.race([writeWith(worker, content), crashed]);
  } catch (error) {
    throw new HeadroomError(
      'host',
      `The workbook could not be written (${messageOf(error)}). Reload the page and try again; if it is very large, delete a sheet first.`,
    );
  } finally {
    worker.terminate();
  }
}

/** `name` has no ending. */
export function download({ bytes, ending }: WrittenFile, name: string): void {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MILLISECONDS);
}
