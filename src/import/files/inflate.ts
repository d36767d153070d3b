import { Gunzip, Inflate } from 'fflate';
import { LIMITS } from '../limits.ts';
import type { FileSource } from '../source.ts';
import { damagedError, inChunksOf, UnpackBudget, type Chunks } from './bytes.ts';

/** Deflate packs at most about 1,000 times, so one slice never unpacks to more than some 8 MB. */
const SLICE_BYTES = 1 << 13;

export async function* inflate(
  name: string,
  packed: Chunks,
  format: 'gzip' | 'deflate',
  budget: UnpackBudget,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const keep = (chunk: Uint8Array): void => void ready.push(chunk);
  const stream = format === 'gzip' ? new Gunzip(keep) : new Inflate(keep);
  const push = (slice: Uint8Array, isLast: boolean): Uint8Array[] => {
    try {
      stream.push(slice, isLast);
    } catch {
      throw damagedError(name);
    }
    for (const chunk of ready) budget.spend(chunk.length);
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
 * A .gz does not say how large it unpacks. This unpacks it for as long as it is packed too well to be an export,
 * so that one past the limit is refused before any of it is parsed.
 */
export async function probeGzip(file: FileSource): Promise<void> {
  let [packed, unpacked] = [0, 0];
  async function* slices(): AsyncGenerator<Uint8Array> {
    for await (const slice of inChunksOf(SLICE_BYTES, file.open())) {
      packed += slice.length;
      yield slice;
    }
  }
  for await (const chunk of inflate(file.name, slices(), 'gzip', new UnpackBudget({ ...file, size: 0 }))) {
    unpacked += chunk.length;
    if (unpacked < (packed - 2 * SLICE_BYTES) * LIMITS.packingRatio) return;
  }
}
