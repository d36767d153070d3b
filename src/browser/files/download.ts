import { wrap } from 'comlink';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { WorkbookContent } from '../../workbook/sheet-content.ts';
import { splitContent, type Part } from '../parts.ts';
import type { XlsxWriter } from './xlsx-worker.ts';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const LINK_LIFE_MILLISECONDS = 60_000;

async function writeWith(worker: Worker, content: WorkbookContent): Promise<Uint8Array> {
  const writer = wrap<XlsxWriter>(worker);
  const parts: Part[] = [];
  const outline = splitContent(content, (part) => String(parts.push(part) - 1));
  for (const [key, part] of parts.entries()) await writer.addPart(String(key), part);
  return writer.write(outline);
}

/** Writes the workbook in a worker of its own, which gives its memory back when it ends. */
export async function download(content: WorkbookContent, fileName: string): Promise<void> {
  const worker = new Worker(new URL('./xlsx-worker.ts', import.meta.url));
  const crashed = new Promise<never>((_, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message || 'its writer could not be loaded'));
  });
  try {
    const file = await Promise.race([writeWith(worker, content), crashed]);
    const href = URL.createObjectURL(new Blob([file as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }));
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MILLISECONDS);
  } catch (error) {
    throw new HeadroomError(
      'host',
      `The workbook could not be written (${messageOf(error)}). Reload the page and try again; if it is very large, delete a sheet first.`,
    );
  } finally {
    worker.terminate();
  }
}
