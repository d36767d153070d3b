import type { Addition } from '../../import/addition.ts';
import type { CellBlock } from '../../import/cells.ts';
import { pickedSource, type Picked } from '../../import/files/blob.ts';
import type { ReadOptions } from '../../import/options.ts';
import type { KnownData, SheetCopy } from '../../import/sheet-copies.ts';
import type { Source, SourceRole } from '../../import/source.ts';
import type { ReadResult } from '../../import/summary.ts';
import type { NetworkElement } from '../../series/dataset.ts';
import type { DataOptions } from '../read-data.ts';

/**
 * A sheet on its way between threads, with each block as JSON in a Blob. Posting a Blob copies nothing, whereas
 * posting a million rows as arrays would stall the pane for seconds.
 */
export interface PackedSheet {
  name: string;
  role?: SourceRole;
  blocks: Blob[];
}

export interface PackedCopy extends PackedSheet {
  headerRows: number;
}

export interface PackedCopies {
  sheets?: PackedCopy[];
  tables: PackedCopy[];
  warnings: string[];
}

/** Packing this many cells takes some tens of milliseconds. */
const CELLS_PER_BLOCK = 50_000;

export function* packBlocks({ firstRow, rows }: CellBlock): Generator<Blob> {
  const stride = Math.ceil(CELLS_PER_BLOCK / Math.max(1, rows.at(-1)?.length ?? 0));
  for (let start = 0; start < rows.length; start += stride) {
    yield new Blob([JSON.stringify({ firstRow: firstRow + start, rows: rows.slice(start, start + stride) })]);
  }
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

export interface ReadInput {
  inputs: (PackedSheet | Picked)[];
  options: DataOptions;
}

function sourceOf(input: PackedSheet | Picked, onShare?: (share: number) => void): Source {
  if (!('blocks' in input)) return pickedSource(input);
  return { kind: 'sheet', name: input.name, role: input.role, open: () => unpackBlocks(input, onShare) };
}

async function read(
  { inputs, options }: ReadInput,
  onProgress: (share: number) => void,
): Promise<ReadResult> {
  const { readData } = await import('../read-data.ts');
  let furthest = 0;
  const report = (share: number): void => onProgress((furthest = Math.max(furthest, share)));
  const sources = inputs.map((input, i) =>
    sourceOf(input, (share) => report((0.9 * (i + share)) / inputs.length)),
  );
  return readData(sources, options, report);
}

async function previewAddition(input: {
  history: ReadInput['inputs'];
  added: ReadInput['inputs'];
  options: ReadOptions;
}): Promise<Addition> {
  const { previewAddition } = await import('../../import/addition.ts');
  const [history, added] = [input.history, input.added].map((inputs) => inputs.map((one) => sourceOf(one)));
  return previewAddition(history, added, input.options);
}

async function sheetCopies(input: {
  files: Picked[];
  options: ReadOptions;
  known: KnownData;
}): Promise<PackedCopies> {
  const copying = await import('../../import/sheet-copies.ts');
  const files = input.files.map(pickedSource);
  const { sheets, tables, warnings } = await copying.sheetCopies(files, input.options, input.known);
  const pack = ({ rows, ...sheet }: SheetCopy): PackedCopy => ({
    ...sheet,
    blocks: [...packBlocks({ firstRow: 0, rows })],
  });
  return { sheets: sheets?.map(pack), tables: tables.map(pack), warnings };
}

/** Whether any of the sheets would be joined to the elements, unasked. */
async function fitsElements(input: {
  inputs: ReadInput['inputs'];
  elements: NetworkElement[];
}): Promise<boolean> {
  const { fitsUnasked } = await import('../../import/site-database.ts');
  const sheets = input.inputs.map((one) => sourceOf(one)).filter((source) => source.kind === 'sheet');
  return fitsUnasked(sheets, input.elements);
}

export const importTasks = { read, previewAddition, sheetCopies, fitsElements };
