import { compareText } from '../common/text.ts';
import type { CellBlock } from './cells.ts';
import { DelimitedParser, type Delimiter } from './delimited.ts';
import { UnpackBudget, firstBytes, startsWith } from './files/bytes.ts';
import { decode, markedEncoding, type DecodeOptions } from './files/decode.ts';
import { inflate, probeGzip } from './files/inflate.ts';
import { measCollecBlocks } from './files/meas-collec.ts';
import { WORKBOOK_PART, openWorkbook, type Worksheet } from './files/xlsx.ts';
import { openZip } from './files/zip.ts';
import { LIMITS, formatBytes, limitError } from './limits.ts';
import { isNoTableError, noTableError } from './notes.ts';
import type { FileSource } from './source.ts';

/** A worksheet, or a text or XML file seen as one. */
export interface FileSheet extends Worksheet {
  /** The workbook that holds it, if it is a worksheet. */
  workbook?: string;
  /** Of a text file, once its first rows have been read. */
  delimiter?: Delimiter;
}

const ZIP = [0x50, 0x4b];
const GZIP = [0x1f, 0x8b];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const SAVE_AS_XLSX = 'Open it in Excel, choose File > Save As > Excel Workbook (.xlsx), and read that.';
/** As a share of the first characters. Text has a stray one at most; other files have a tenth or more. */
const MOST_CONTROL_CHARACTERS = 0.06;
/** Files that macOS and Excel leave beside the real ones. */
const LITTER = /(^|\/)(__MACOSX\/|\.|~\$)(?!\/)/;

function textSheet(file: FileSource, options: DecodeOptions): FileSheet {
  const sheet: FileSheet = { kind: 'sheet', name: file.name, open };
  async function* open(): AsyncGenerator<CellBlock> {
    const parser = new DelimitedParser(file.name);
    let firstRow = 0;
    const blockOf = (piece: string, isLast: boolean): CellBlock => {
      const block = { firstRow, rows: parser.push(piece, isLast) };
      firstRow += block.rows.length;
      sheet.delimiter = parser.delimiter;
      return block;
    };
    for await (const piece of decode(file, options)) yield blockOf(piece, false);
    yield blockOf('', true);
  }
  return sheet;
}

async function sheetsOfZip(file: FileSource, context: Context): Promise<FileSheet[]> {
  const entries = await openZip(file, context.budget);
  if (entries.has(WORKBOOK_PART)) {
    return (await openWorkbook(file.name, entries)).map((sheet) => ({ ...sheet, workbook: file.name }));
  }
  if (entries.has('xl/workbook.bin') || entries.has('content.xml')) {
    throw noTableError(`${file.name} is an .xlsb or OpenDocument file. ${SAVE_AS_XLSX}`);
  }
  const sheets: FileSheet[] = [];
  for (const path of [...entries.keys()].filter((one) => !LITTER.test(one)).sort(compareText)) {
    try {
      sheets.push(...(await sheetsOf(entries.get(path)!, context)));
    } catch (error) {
      if (!isNoTableError(error) || entries.size === 1) throw error;
      context.notes?.warn(`Skipped: ${error.message}`);
    }
  }
  return sheets;
}

interface Context extends DecodeOptions {
  budget: UnpackBudget;
  /** How many archives the file lies within. */
  depth: number;
}

/** Goes by what a file holds, not by its name: many an ".xls" export is really text. */
async function sheetsOf(file: FileSource, context: Context): Promise<FileSheet[]> {
  if (context.depth > LIMITS.archiveDepth) {
    throw limitError(`${file.name} lies within over ${LIMITS.archiveDepth} archives. Unpack it first.`);
  }
  const head = await firstBytes(file, 1024);
  const inner = { ...context, depth: context.depth + 1 };
  if (startsWith(head, ZIP) && head[2] < 8) return sheetsOfZip(file, inner);
  if (startsWith(head, GZIP)) {
    await probeGzip(file);
    const open = (): AsyncIterable<Uint8Array> => inflate(file.name, file.open(), 'gzip', context.budget);
    return sheetsOf({ kind: 'file', name: file.name, open }, inner);
  }
  if (startsWith(head, OLD_OFFICE)) {
    throw noTableError(`${file.name} is an old .xls workbook, or has a password. ${SAVE_AS_XLSX}`);
  }
  const text = new TextDecoder(markedEncoding(head)).decode(head);
  if (
    (text.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > MOST_CONTROL_CHARACTERS * text.length ||
    text.startsWith('%PDF')
  ) {
    throw noTableError(
      `${file.name} is not a CSV, text, .xlsx, XML, .zip or .gz file. Export it as one of these.`,
    );
  }
  if (!/^\s*<(\?xml|!|[\w:]*meas|html|table)/i.test(text)) return [textSheet(file, context)];
  return [{ kind: 'sheet', name: file.name, open: () => measCollecBlocks(file, context) }];
}

/** Any supported file as sheets of cells. The cells of a text file are all text. */
export async function sheetsOfFile(file: FileSource, options: DecodeOptions = {}): Promise<FileSheet[]> {
  if ((file.size ?? 0) > LIMITS.fileBytes) {
    throw limitError(
      `${file.name} is over ${formatBytes(LIMITS.fileBytes)}, the limit for one file. Split it.`,
    );
  }
  return sheetsOf(file, { ...options, budget: new UnpackBudget(file), depth: 0 });
}
