import type { DateSystem } from '../../series/excel-serial.ts';
import type { Cell, CellBlock } from '../cells.ts';
import { formatKind, formattedCell, type FormatKind } from '../formatted-cell.ts';
import { LIMITS } from '../limits.ts';
import { noTableError } from '../notes.ts';
import { readMark } from '../sheet-mark.ts';
import type { FileSource, SheetSource } from '../source.ts';
import { damagedError } from './bytes.ts';
import { readXml, scanXml, type Attribute, type XmlHandler } from './xml.ts';

type Parts = ReadonlyMap<string, FileSource>;

interface Link {
  id?: string;
  type: string;
  /** Absent if the package has no such part. */
  path?: string;
}

interface Book {
  name: string;
  system: DateSystem;
  strings: string[];
  /** By style index. */
  formats: FormatKind[];
}

/** Formats that a file names only by number. Those from 27 up are East Asian. */
export function builtInKind(id: number): FormatKind {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (within(9, 10)) return 'percent';
  if (within(18, 21) || within(32, 35) || within(45, 47)) return 'clock';
  return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : 'number';
}

/** A file stores an awkward character by its code, as in `_x000D_`. */
export function decodeText(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Joins the runs of a string, without the phonetic guides of Japanese text. */
class RichText {
  private text = '';
  private before = '';

  open(tag: string): void {
    if (tag === 'rPh') this.before = this.text;
  }

  close(tag: string, text: string): void {
    if (tag === 't') this.text += text;
    else if (tag === 'rPh') this.text = this.before;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return decodeText(text);
  }
}

async function readStrings(part: FileSource | undefined): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  await readXml(part, {
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === 'si' ? strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

async function readFormats(part: FileSource | undefined): Promise<FormatKind[]> {
  const custom = new Map<number, FormatKind>();
  const formats: FormatKind[] = [];
  let isCellStyle = false;
  await readXml(part, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') custom.set(id, formatKind(attribute('formatCode') ?? ''));
      else if (tag === 'cellXfs') isCellStyle = true;
      else if (tag === 'xf' && isCellStyle) formats.push(custom.get(id) ?? builtInKind(id));
    },
    close: (tag) => (isCellStyle &&= tag !== 'cellXfs'),
  });
  return formats;
}

function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + address.charCodeAt(i) - 64;
  return column - 1;
}

class SheetRows implements XmlHandler {
  readonly blocks: CellBlock[] = [];
  private readonly book: Book;
  private readonly rich = new RichText();
  private cells: Cell[] = [];
  private row = -1;
  private column = -1;
  private type?: string;
  private style = 0;

  constructor(book: Book) {
    this.book = book;
  }

  open(tag: string, attribute: Attribute): void {
    if (tag === 'c') {
      const address = attribute('r');
      this.column = address ? columnOf(address) : this.column + 1;
      this.type = attribute('t');
      this.style = Number(attribute('s') ?? 0);
    } else if (tag === 'row') {
      this.row = Number(attribute('r') ?? this.row + 2) - 1;
      this.column = -1;
      this.cells = [];
    } else this.rich.open(tag);
  }

  close(tag: string, text: string): void {
    if (tag === 'v') this.put(this.cellOf(text));
    else if (tag === 'is') this.put(this.rich.take());
    else if (tag === 'row') this.endRow();
    else this.rich.close(tag, text);
  }

  private cellOf(text: string): Cell {
    if (text === '') return null;
    if (this.type === 's') {
      const shared = this.book.strings[Number(text)];
      if (shared === undefined) throw damagedError(this.book.name);
      return shared;
    }
    if (this.type === 'e') return { kind: 'error', code: text };
    if (this.type === 'b') return text === '1';
    const value = Number(text);
    // Some writers store an id as a number with more digits than a double holds.
    const isLongId = text.length > 15 && !Number.isSafeInteger(value) && /^\d+$/.test(text);
    if ((this.type && this.type !== 'n') || Number.isNaN(value) || isLongId) return text;
    return formattedCell(value, this.book.formats[this.style] ?? 'number', this.book.system);
  }

  private put(cell: Cell): void {
    if (cell === null || this.column < 0 || this.column >= LIMITS.columns) return;
    while (this.cells.length < this.column) this.cells.push(null);
    this.cells[this.column] = cell;
  }

  private endRow(): void {
    if (this.cells.length === 0) return;
    const block = this.blocks.at(-1);
    if (block && block.firstRow + block.rows.length === this.row) block.rows.push(this.cells);
    else this.blocks.push({ firstRow: this.row, rows: [this.cells] });
  }
}

async function* sheetBlocks(part: FileSource, book: Book): AsyncGenerator<CellBlock> {
  const rows = new SheetRows(book);
  const scan = scanXml(part, rows);
  while (!(await scan.next()).done) yield* rows.blocks.splice(0);
}

export interface Worksheet extends SheetSource {
  /** Headroom made it. */
  isResult?: boolean;
}

/** Part names are addresses: relative, escaped, and in any letter case. */
function addressOf(target: string, from = ''): string {
  try {
    return new URL(target, `file:///${from}`).pathname.toLowerCase();
  } catch {
    return target;
  }
}

/** The relationships of a part, or with an empty path, those of the package. */
async function linksOf(parts: Parts, from: string): Promise<Link[]> {
  const paths = new Map([...parts.keys()].map((path) => [addressOf(path), path]));
  const list = paths.get(addressOf(`_rels/${from.replace(/^.*\//, '')}.rels`, from));
  const links: Link[] = [];
  await readXml(list === undefined ? undefined : parts.get(list), {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const path = paths.get(addressOf(attribute('Target') ?? '', from));
      links.push({ id: attribute('Id'), type: attribute('Type')?.split('/').at(-1) ?? '', path });
    },
  });
  return links;
}

/** The path of the main part, if the archive is an Office file. */
export async function workbookPath(parts: Parts): Promise<string | undefined> {
  const main = (await linksOf(parts, '')).find(({ type }) => type === 'officeDocument');
  return main?.path ?? [...parts.keys()].find((path) => /^xl\/workbook\.(xml|bin)$/i.test(path));
}

/** The worksheets of a workbook, under their own names. */
export async function openWorkbook(name: string, parts: Parts, bookPath: string): Promise<Worksheet[]> {
  const links = await linksOf(parts, bookPath);
  const partAt = ({ path }: Partial<Link> = {}): FileSource => {
    if (path === undefined) throw damagedError(name);
    return parts.get(path)!;
  };
  const partOf = (type: string): FileSource | undefined => {
    const link = links.find((one) => one.type === type);
    return link?.path === undefined ? undefined : partAt(link);
  };
  const book: Book = {
    name,
    system: 1900,
    strings: await readStrings(partOf('sharedStrings')),
    formats: await readFormats(partOf('styles')),
  };
  const byId = new Map(links.map((link) => [link.id, link]));
  const used = new Set<FileSource>();
  const sheets: SheetSource[] = [];
  const results = new Set<string | undefined>();
  let definedName = '';
  await readXml(parts.get(bookPath), {
    open(tag, attribute) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) book.system = 1904;
      if (tag === 'definedName') definedName = attribute('name') ?? '';
      if (tag !== 'sheet') return;
      const link = byId.get(attribute('id'));
      if (link && link.type !== 'worksheet') return;
      const part = partAt(link);
      if (used.has(part)) throw damagedError(name);
      used.add(part);
      sheets.push({ kind: 'sheet', name: attribute('name') ?? '', open: () => sheetBlocks(part, book) });
    },
    close(tag, text) {
      if (tag === 'definedName') results.add(readMark(definedName, text)?.sheet);
    },
  });
  if (sheets.length === 0) throw noTableError(`${name} is an Office file with no worksheet.`);
  return sheets.map((sheet) => ({ ...sheet, isResult: results.has(sheet.name) }));
}
