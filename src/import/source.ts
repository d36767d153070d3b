import type { CellBlock } from './cells.ts';

/** A file of any supported kind. `open` may be called more than once, and starts from the first byte. */
export interface FileSource {
  kind: 'file';
  name: string;
  /** In bytes, where known. */
  size?: number;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A worksheet. `open` may be called more than once, and starts from the first row. */
export interface SheetSource {
  kind: 'sheet';
  name: string;
  open(): AsyncIterable<CellBlock> | Iterable<CellBlock>;
}

export type Source = FileSource | SheetSource;
