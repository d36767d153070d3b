import { Gunzip, Inflate } from 'fflate';
import { damagedError, inChunksOf, type Chunks, type UnpackBudget } from './bytes.ts';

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
