import type { FileSource } from '../source.ts';
import { concatenate, damagedError } from './bytes.ts';

const BLOCK = 512;
/** Of a long name, or of an entry's extended header. */
const MOST_HEADER_BYTES = 1 << 20;
/** Enough to read a file again after its first bytes have shown its kind. */
const LOOK_BACK_BYTES = 1 << 18;
const FILE_TYPES = ['0', '', '7'];

/**
 * Reads parts of a stream. A .tar.gz can only be unpacked from its start, so this keeps its place, and starts
 * again only for a part that lies well behind it.
 */
class StreamCursor {
  private readonly file: FileSource;
  private chunks?: AsyncGenerator<Uint8Array>;
  private held: { start: number; bytes: Uint8Array }[] = [];
  private end = 0;

  constructor(file: FileSource) {
    this.file = file;
  }

  async *part(start: number, length: number): AsyncGenerator<Uint8Array> {
    for (let at = start; at < start + length;) {
      const bytes = (await this.from(at))?.subarray(0, start + length - at);
      if (!bytes) throw damagedError(this.file.name);
      at += bytes.length;
      yield bytes;
    }
  }

  async bytes(start: number, length: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.part(start, length)) chunks.push(chunk);
    return concatenate(chunks);
  }

  /** Reads on to the end, where a .gz has its checksum, and lets go of all that is held. */
  async finish(): Promise<void> {
    await this.from(Infinity);
    this.rewind();
  }

  private rewind(): void {
    [this.chunks, this.held, this.end] = [undefined, [], 0];
  }

  /** The rest of the chunk that holds this position; undefined past the end. */
  private async from(at: number): Promise<Uint8Array | undefined> {
    if (at < (this.held[0]?.start ?? this.end)) this.rewind();
    const { file } = this;
    this.chunks ??= (async function* () {
      yield* file.open();
    })();
    while (this.end <= at) {
      const { done, value: bytes } = await this.chunks.next();
      if (done) return undefined;
      while (this.held[1]?.start < this.end - LOOK_BACK_BYTES) this.held.shift();
      this.held.push({ start: this.end, bytes });
      this.end += bytes.length;
    }
    const { start, bytes } = this.held.findLast((chunk) => chunk.start <= at)!;
    return bytes.subarray(at - start);
  }
}

function textAt(bytes: Uint8Array, start: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(start, start + length)).split('\0', 1)[0];
}

/** Octal text, or from 8 GB up, binary behind a flag. */
function numberAt(header: Uint8Array, start: number, length: number): number {
  if (header[start] !== 0x80) return Number(`0o${textAt(header, start, length).trim() || 0}`);
  return header.subarray(start + 1, start + length).reduce((total, byte) => total * 256 + byte, 0);
}

/** The oldest form has no signature, so this goes by the checksum. */
export function isTarHeader(bytes: Uint8Array): boolean {
  const sum = bytes
    .subarray(0, BLOCK)
    .reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 32 : byte), 0);
  return bytes.length >= BLOCK && bytes[154] * bytes[155] === 0 && sum === numberAt(bytes, 148, 8);
}

function pathOf(header: Uint8Array): string {
  const folder = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return (folder && `${folder}/`) + textAt(header, 0, 100);
}

/** What a GNU long name or a pax header says of the entry after it. */
function extensionOf(type: string, bytes: Uint8Array): { path?: string; size?: string } {
  const text = textAt(bytes, 0, bytes.length);
  if (type === 'L') return { path: text };
  return { path: /^\d+ path=(.*)$/m.exec(text)?.[1], size: /^\d+ size=(\d+)$/m.exec(text)?.[1] };
}

/** The files of an archive with their paths, in its own order, which is the quick one to read them in. */
export async function* tarEntries(file: FileSource): AsyncGenerator<[path: string, entry: FileSource]> {
  const cursor = new StreamCursor(file);
  let extension: ReturnType<typeof extensionOf> = {};
  let lastStart: number | undefined;
  let isListed = false;
  for (let at = 0; ;) {
    const header = await cursor.bytes(at, BLOCK);
    if (header.every((byte) => byte === 0)) break;
    const [type, start] = [textAt(header, 156, 1), at + BLOCK];
    const size = Number(extension.size ?? numberAt(header, 124, 12));
    const path = (extension.path ?? pathOf(header)).replace(/^(\.*\/)+/, '');
    const isExtension = type === 'L' || type === 'x';
    if (!isTarHeader(header) || !Number.isSafeInteger(size) || (isExtension && size > MOST_HEADER_BYTES)) {
      throw damagedError(file.name);
    }
    extension = isExtension ? extensionOf(type, await cursor.bytes(start, size)) : {};
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    if (!FILE_TYPES.includes(type) || path.endsWith('/')) continue;
    async function* open(): AsyncGenerator<Uint8Array> {
      yield* cursor.part(start, size);
      if (isListed && start === lastStart) await cursor.finish();
    }
    lastStart = start;
    yield [path, { kind: 'file', name: `${file.name}/${path}`, size, open }];
  }
  await cursor.finish();
  isListed = true;
}
