import type { CellBlock } from '../../import/cells.ts';
import { blobSource } from '../../import/files/blob.ts';
import type { ReadOptions } from '../../import/options.ts';
import type { Source } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';

/**
 * A sheet on its way between threads, with each block as JSON in a Blob. Posting a Blob copies nothing, whereas
 * posting a million rows as arrays would stall the pane for seconds.
 */
export interface PackedSheet {
  name: string;
  blocks: Blob[];
}

export function packBlock(block: CellBlock): Blob {
  return new Blob([JSON.stringify(block)]);
}

export async function* unpackBlocks(
  { blocks }: PackedSheet,
  onProgress?: (share: number) => void,
): AsyncGenerator<CellBlock> {
  for (const [i, blob] of blocks.entries()) {
    yield JSON.parse(await blob.text());
    onProgress?.((i + 1) / blocks.length);
  }
}

interface ReadInput {
  inputs: (PackedSheet | File)[];
  options: ReadOptions;
}

async function read(
  { inputs, options }: ReadInput,
  onProgress: (share: number) => void,
): Promise<ReadResult> {
  const { readSources } = await import('../../import/read.ts');
  let furthest = 0;
  const report = (share: number): void => onProgress((furthest = Math.max(furthest, share)));
  const sources = inputs.map((input, i): Source => {
    if (!('blocks' in input)) return blobSource(input);
    const onShare = (share: number): void => report((0.9 * (i + share)) / inputs.length);
    return { kind: 'sheet', name: input.name, open: () => unpackBlocks(input, onShare) };
  });
  return readSources(sources, options, report);
}

export const importTasks = { read };
