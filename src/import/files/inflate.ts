import { Gunzip, Inflate } from 'fflate';
import { LIMITS } from '../limits.ts';
import type { FileSource } from '../source.ts';
import { concatenate, crc32, damagedError, inChunksOf, type Chunks, type UnpackBudget } from './bytes.ts';

/** Deflate packs at most about 1,000 times, so one slice never unpacks to more than some 8 MB. */
const SLICE_BYTES = 1 << 13;

function holdsChecksum(bytes: Uint8Array, checksum: number): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = bytes.length - 4; at >= 0; at--) if (view.getInt32(at, true) === checksum) return true;
  return false;
}

export async function* inflate(
  name: string,
  packed: Chunks,
  format: 'gzip' | 'deflate',
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let recent: Uint8Array[] = [];
  let checksum = 0;
  // fflate passes over the checksum that ends each member of a .gz, so it is looked for in the latest input.
  const endMember = (): void => {
    if (!holdsChecksum(concatenate(recent), checksum)) throw damagedError(name);
    checksum = 0;
  };
  const stream =
    format === 'deflate'
      ? new Inflate((chunk) => ready.push(chunk))
      : new Gunzip((chunk) => {
          checksum = crc32(chunk, checksum);
          ready.push(chunk);
        });
  if (stream instanceof Gunzip) stream.onmember = endMember;
  const push = (slice: Uint8Array, isLast: boolean): Uint8Array[] => {
    recent = [...recent.slice(-1), slice];
    try {
      stream.push(slice, isLast);
    } catch {
      throw damagedError(name);
    }
    if (isLast && format === 'gzip') endMember();
    return ready.splice(0);
  };
  let previous: Uint8Array | undefined;
  for await (const slice of inChunksOf(SLICE_BYTES, packed)) {
    if (previous) yield* push(previous, false);
    previous = slice;
  }
  if (previous) yield* push(previous, true);
}

/**
 * The file within a .gz, which does not say how large it unpacks. This unpacks it for as long as it is packed too
 * well to be an export, so that one past the limit is refused before any of it is parsed.
 */
export async function openGzip(file: FileSource, budget: UnpackBudget): Promise<FileSource> {
  let [packed, unpacked] = [0, 0];
  async function* slices(): AsyncGenerator<Uint8Array> {
    packed = 0;
    for await (const slice of inChunksOf(SLICE_BYTES, file.open())) {
      packed += slice.length;
      yield slice;
    }
  }
  const open = budget.charged(() => inflate(file.name, slices(), 'gzip'));
  for await (const chunk of open()) {
    unpacked += chunk.length;
    if (unpacked > packed * LIMITS.packingRatio) budget.spendOverpacked(chunk.length);
    if (unpacked < (packed - 2 * SLICE_BYTES) * LIMITS.packingRatio) break;
  }
  return { kind: 'file', name: file.name, open };
}
