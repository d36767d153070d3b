import { HeadroomError } from '../../common/errors.ts';
import { LIMITS, formatBytes, limitError } from '../limits.ts';
import type { FileSource } from '../source.ts';
import { concatenate, crc32, damagedError, type UnpackBudget } from './bytes.ts';
import { inflate } from './inflate.ts';

// fflate unzips an entry either whole or in the order of the archive. A workbook needs its parts streamed in
// another order, so the table of contents is read here and fflate does the inflating.

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

interface Entry {
  path: string;
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packed: Uint8Array;
}

/** Throws a RangeError where an offset leads out of the file. */
function readDirectory(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  const isZip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR;
  const entries: Entry[] = [];
  for (let at = isZip64 ? huge(huge(end - 12) + 48) : long(end + 16); long(at) === DIRECTORY_ENTRY;) {
    const extras = at + 46 + short(at + 28);
    const extrasEnd = extras + short(at + 30);
    let zip64 = extras;
    while (zip64 < extrasEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    let widened = 0;
    const [size, packedSize, header] = [long(at + 24), long(at + 20), long(at + 42)].map((field) =>
      field === IN_ZIP64_FIELD ? huge(zip64 + 4 + 8 * widened++) : field,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.push({
      path: new TextDecoder().decode(bytes.subarray(at + 46, extras)).replaceAll('\\', '/'),
      isEncrypted: (short(at + 8) & 1) === 1,
      method: short(at + 10),
      checksum: long(at + 16) | 0,
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = extrasEnd + short(at + 32);
  }
  return entries;
}

async function* unpack(name: string, entry: Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
    const cause = entry.isEncrypted ? 'has a password' : 'is packed in an unusual way';
    throw new HeadroomError('input', `${name} ${cause}. Unpack it, and read the files in it.`);
  }
  let checksum = 0;
  const chunks = entry.method === STORED ? [entry.packed] : inflate(name, [entry.packed], 'deflate');
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.checksum) throw damagedError(name);
}

async function load(file: FileSource): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of file.open()) {
    length += chunk.length;
    if (Math.max(length, file.size ?? 0) > LIMITS.zipBytes) {
      const limit = formatBytes(LIMITS.zipBytes);
      throw limitError(
        `${file.name} is over ${limit}, the limit for .zip and .xlsx. Unpack it, or save it as CSV.`,
      );
    }
    chunks.push(chunk);
  }
  return concatenate(chunks);
}

/** The files of an archive, by path. Each is unpacked only as it is read. */
export async function openZip(file: FileSource, budget: UnpackBudget): Promise<Map<string, FileSource>> {
  const bytes = await load(file);
  let entries: Entry[];
  try {
    entries = readDirectory(bytes).filter((entry) => !entry.path.endsWith('/'));
  } catch {
    throw damagedError(file.name);
  }
  budget.expect(entries.reduce((total, entry) => total + Math.max(entry.size, entry.packed.length), 0));
  return new Map(
    entries.map((entry) => [
      entry.path,
      {
        kind: 'file',
        name: `${file.name}/${entry.path}`,
        size: entry.size,
        open: budget.charged(() => unpack(file.name, entry)),
      },
    ]),
  );
}
