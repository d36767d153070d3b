import { HeadroomError } from '../../common/errors.ts';
import { LIMITS, formatBytes, limitError } from '../limits.ts';
import type { FileSource } from '../source.ts';

export type Chunks = ReturnType<FileSource['open']>;

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** The same bytes in chunks of exactly `size`, but for the last, so that no result depends on how they came. */
export async function* inChunksOf(size: number, chunks: Chunks): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let heldLength = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const part = chunk.subarray(start, start + size - heldLength);
      held.push(part);
      heldLength += part.length;
      start += part.length;
      if (heldLength < size) continue;
      yield concatenate(held);
      held = [];
      heldLength = 0;
    }
  }
  if (heldLength > 0) yield concatenate(held);
}

export async function firstBytes(file: FileSource, count: number): Promise<Uint8Array> {
  for await (const chunk of inChunksOf(count, file.open())) return chunk;
  return new Uint8Array();
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

export function damagedError(name: string): HeadroomError {
  return new HeadroomError('input', `${name} is damaged or incomplete. Export or download it again.`);
}

/** Holds all that is unpacked from one file, archives within archives included, to the limits. */
export class UnpackBudget {
  private unpacked = 0;
  private overpacked = 0;
  private readonly name: string;
  private readonly allowed: number;

  constructor({ name, size = LIMITS.fileBytes }: FileSource) {
    this.name = name;
    const byRatio = Math.max(LIMITS.ratioFreeBytes, size * LIMITS.packingRatio);
    this.allowed = Math.min(LIMITS.unpackedBytes, byRatio);
  }

  /** Refuses at once what an archive says it will need. */
  expect(bytes: number): void {
    if (this.unpacked + bytes > this.allowed) throw this.refusal(this.allowed);
  }

  /** For bytes that were packed better than any export is. These are refused much sooner. */
  spendOverpacked(bytes: number): void {
    this.overpacked += bytes;
    if (this.overpacked > LIMITS.ratioFreeBytes) throw this.refusal(LIMITS.ratioFreeBytes);
  }

  private refusal(limit: number): HeadroomError {
    return limitError(
      `${this.name} unpacks to over ${formatBytes(limit)}, the limit for a file of its size. ` +
        'If it is a true export, unpack it or save it as CSV, and read that.',
    );
  }

  /** Counts what a file unpacks to, once, however often it is read. */
  charged(open: () => Chunks): () => AsyncGenerator<Uint8Array> {
    let paid = 0;
    const payUpTo = (position: number): void => {
      if (position <= paid) return;
      this.expect(position - paid);
      this.unpacked += position - paid;
      paid = position;
    };
    return async function* () {
      let position = 0;
      for await (const chunk of open()) {
        payUpTo((position += chunk.length));
        yield chunk;
      }
    };
  }
}
