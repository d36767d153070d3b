import type { HeadroomError } from '../common/errors.ts';
import { compareText, formatNumber, listed } from '../common/text.ts';
import type { CellBlock } from './cells.ts';
import { DelimitedParser, rowsOfLines, type Delimiter, type Lines } from './delimited.ts';
import { UnpackBudget, firstBytes, startsWith } from './files/bytes.ts';
import { decode, markedEncoding, type DecodeOptions } from './files/decode.ts';
import { openGzip } from './files/inflate.ts';
import { measurementBlocks } from './files/measurements/blocks.ts';
import { isTarHeader, tarEntries } from './files/tar.ts';
import { openWorkbook, workbookPath, type Worksheet } from './files/xlsx.ts';
import { openZip } from './files/zip.ts';
import { LIMITS, formatBytes, limitError } from './limits.ts';
import { isNoTableError, noTableError } from './notes.ts';
import { holdsValues, startsLikeResult, startsLikeValues, UNFINISHED } from './own-output.ts';
import { isLitter, type FileOrFolder, type FileSource } from './source.ts';

/** A worksheet, or a text or XML file seen as one. */
export interface FileSheet extends Worksheet {
  /** The workbook that holds it, if it is a worksheet. */
  workbook?: string;
  /** A text file such as `read` and `kpis` write. */
  isTidy?: boolean;
  /** Of a text file, once its first rows have been read. */
  delimiter?: Delimiter;
  /** The rows of a text file, left unsplit where they are plain. */
  openLines?(): AsyncGenerator<Lines>;
}

const ZIP = [0x50, 0x4b];
const GZIP = [0x1f, 0x8b];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];
const SAVE_AS_XLSX = 'Open it in Excel, choose File > Save As > Excel Workbook (.xlsx), and read that.';
/** As a share of the first characters. Text has a stray one at most; other files have a tenth or more. */
const MOST_CONTROL_CHARACTERS = 0.06;

function textSheet(file: FileSource, head: string, options: DecodeOptions): FileSheet {
  const [isResult, isTidy] = [startsLikeResult(head), startsLikeValues(head)];
  const sheet: FileSheet = { kind: 'sheet', name: file.name, isResult, isTidy, open, openLines };
  async function* openLines(): AsyncGenerator<Lines> {
    const parser = new DelimitedParser(file.name);
    const linesOf = (piece: string, isLast: boolean): Lines => {
      const lines = parser.pushLines(piece, isLast);
      sheet.delimiter = parser.delimiter;
      return lines;
    };
    for await (const piece of decode(file, options)) yield linesOf(piece, false);
    yield linesOf('', true);
  }
  async function* open(): AsyncGenerator<CellBlock> {
    let firstRow = 0;
    for await (const lines of openLines()) {
      const rows = rowsOfLines(lines, sheet.delimiter!);
      yield { firstRow, rows };
      firstRow += rows.length;
    }
  }
  return sheet;
}

/** What a file holds: sheets, and XML files, which are read together. */
type Content = FileSheet | FileSource;

function isResult(content: Content): boolean {
  return content.kind === 'sheet' && content.isResult === true;
}

function resultError(name: string, advice = ''): HeadroomError {
  return noTableError(`${name} is a result that Headroom wrote, not an export.${advice}`);
}

/** A file that holds no table, or only our results, is skipped, unless all are like it. */
async function contentsOfEach(
  name: string,
  files: AsyncIterable<FileSource> | Iterable<FileSource>,
  contentsOfOne: (file: FileSource) => Promise<Content[]>,
  { notes }: DecodeOptions,
): Promise<Content[]> {
  const contents: Content[] = [];
  const failures: Error[] = [];
  let count = 0;
  for await (const file of files) {
    if (++count > LIMITS.files)
      throw limitError(`${name} holds over ${formatNumber(LIMITS.files)} files. Read fewer at a time.`);
    try {
      const own = await contentsOfOne(file);
      if (own.every(isResult)) throw resultError(file.name);
      for (const content of own) contents.push(content);
    } catch (error) {
      if (!isNoTableError(error)) throw error;
      failures.push(error);
    }
  }
  if (count === 0) throw noTableError(`${name} holds no files.`);
  if (failures.length === count) throw failures[0];
  for (const { message } of failures) notes?.warn(`Skipped: ${message}`);
  const tidy = contents.filter((one) => one.kind === 'sheet' && one.isTidy).map((one) => one.name);
  if (tidy.length > 0 && tidy.length < contents.length) {
    notes?.warn(
      `Read as data, though laid out as Headroom's own output: ${listed(tidy)}. Move it out of ${name} if it was made from the other files.`,
    );
  }
  return contents;
}

function inOrderOfName(files: readonly FileSource[]): FileSource[] {
  return files.toSorted((a, b) => compareText(a.name, b.name));
}

async function contentsOfZip(file: FileSource, context: Context): Promise<Content[]> {
  const entries = await openZip(file, context.budget);
  const path = await workbookPath(entries);
  if (path?.endsWith('.bin') || entries.has('content.xml')) {
    throw noTableError(`${file.name} is an .xlsb or OpenDocument file. ${SAVE_AS_XLSX}`);
  }
  if (path)
    return (await openWorkbook(file.name, entries, path)).map((sheet) => ({ ...sheet, workbook: file.name }));
  const files = [...entries].filter(([own]) => !isLitter(own)).map(([, entry]) => entry);
  return contentsOfEach(file.name, inOrderOfName(files), (one) => contentsOf(one, context), context);
}

async function* filesOfTar(file: FileSource): AsyncGenerator<FileSource> {
  for await (const [path, entry] of tarEntries(file)) if (!isLitter(path)) yield entry;
}

interface Context extends DecodeOptions {
  budget: UnpackBudget;
  /** How many archives the file lies within. */
  depth: number;
}

/** Goes by what a file holds, not by its name: many an ".xls" export is really text. */
async function contentsOf(file: FileSource, context: Context): Promise<Content[]> {
  if (context.depth > LIMITS.archiveDepth) {
    throw limitError(`${file.name} lies within over ${LIMITS.archiveDepth} archives. Unpack it first.`);
  }
  if (file.name.endsWith(UNFINISHED))
    throw noTableError(`${file.name} is an unfinished file, left by a run that was stopped. Delete it.`);
  const head = await firstBytes(file, 1024);
  const inner = { ...context, depth: context.depth + 1 };
  if (isTarHeader(head))
    return contentsOfEach(file.name, filesOfTar(file), (one) => contentsOf(one, inner), context);
  if (startsWith(head, ZIP) && head[2] < 8) return contentsOfZip(file, inner);
  if (startsWith(head, GZIP)) return contentsOf(await openGzip(file, context.budget), inner);
  if (startsWith(head, OLD_OFFICE)) {
    throw noTableError(`${file.name} is an old .xls workbook, or has a password. ${SAVE_AS_XLSX}`);
  }
  const text = new TextDecoder(markedEncoding(head)).decode(head);
  if (
    (text.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > MOST_CONTROL_CHARACTERS * text.length ||
    text.startsWith('%PDF')
  ) {
    throw noTableError(
      `${file.name} is not a CSV, text, .xlsx, XML, .zip, .tar or .gz file. Export it as one of these.`,
    );
  }
  return /^\s*<(\?xml|!|(\w+:)?(meas|mdc|omes)|html|table)/i.test(text)
    ? [file]
    : [textSheet(file, text, context)];
}

function contentsOfFile(file: FileSource, options: DecodeOptions): Promise<Content[]> {
  if ((file.size ?? 0) > LIMITS.fileBytes) {
    throw limitError(
      `${file.name} is over ${formatBytes(LIMITS.fileBytes)}, the limit for one file. Split it.`,
    );
  }
  return contentsOf(file, { ...options, budget: new UnpackBudget(file), depth: 0 });
}

export async function isOwnOutput(file: FileSource): Promise<boolean> {
  return contentsOfFile(file, {}).then(
    (contents) => contents.every(isResult),
    () => false,
  );
}

/**
 * The sheets of a source that are data, and not Headroom's results. What `read` and `kpis` wrote is data where it is
 * named, and so is any text file that `isOnlySource`.
 */
export function dataSheets(name: string, sheets: FileSheet[], isOnlySource: boolean): FileSheet[] {
  if (!sheets.every(isResult)) return sheets.filter((sheet) => !isResult(sheet));
  const values = sheets.filter((sheet) => (sheet.workbook ? holdsValues(sheet.name) : isOnlySource));
  if (values.length > 0) return values;
  throw resultError(
    name,
    sheets[0].workbook && ' To read one of its sheets all the same, choose that sheet.',
  );
}

/** Any supported file, or a folder of them, as sheets of cells. The cells of a text file are all text. */
export async function sheetsOfFile(source: FileOrFolder, options: DecodeOptions = {}): Promise<FileSheet[]> {
  const contents = await (source.kind === 'file'
    ? contentsOfFile(source, options)
    : contentsOfEach(
        source.name,
        inOrderOfName(source.files),
        (one) => contentsOfFile(one, options),
        options,
      ));
  const sheets = contents.filter((one) => one.kind === 'sheet');
  const xml = contents.filter((one) => one.kind === 'file');
  if (xml.length === 0) return sheets;
  const { name } = xml.length === 1 ? xml[0] : source;
  return [...sheets, { kind: 'sheet', name, open: () => measurementBlocks(name, xml, options) }];
}
