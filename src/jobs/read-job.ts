import { throwIfCancelled } from '../common/errors.ts';
import type { Picked } from '../import/files/blob.ts';
import type { SheetSource, SourceRole } from '../import/source.ts';
import type { ReadResult } from '../import/summary.ts';
import type { JobContext } from './job.ts';
import { nextTask } from './next-task.ts';
import type { DataOptions } from './read-data.ts';
import { packBlocks, type PackedSheet } from './tasks/import.ts';

export type SheetInput = SheetSource & { role?: SourceRole };

async function pack(sheet: SheetInput, signal?: AbortSignal): Promise<PackedSheet> {
  const blocks: Blob[] = [];
  for await (const block of sheet.open()) {
    for (const packed of packBlocks(block)) {
      blocks.push(packed);
      await nextTask();
      throwIfCancelled(signal);
    }
  }
  return { name: sheet.name, role: sheet.role, blocks };
}

/** Sheets and files, ready to be posted to a worker. */
export async function packInputs(
  sources: readonly (SheetInput | Picked)[],
  signal?: AbortSignal,
): Promise<(PackedSheet | Picked)[]> {
  const inputs: (PackedSheet | Picked)[] = [];
  for (const source of sources) inputs.push('open' in source ? await pack(source, signal) : source);
  return inputs;
}

/** Reads sheets and files on a worker. The main thread only passes the cells along, a block at a time. */
export async function readJob(
  sources: readonly (SheetInput | Picked)[],
  options: DataOptions,
  { pool, signal, onProgress }: JobContext,
): Promise<ReadResult> {
  const inputs = await packInputs(sources, signal);
  return pool.run(
    'read',
    { inputs, options },
    { signal, onProgress: (share) => onProgress?.({ stage: 'Reading', share }) },
  );
}
