import type { CellBlock } from './cells.ts';

/** A file of any supported kind. `open` may be called more than once, and starts from the first byte. */
export interface FileSource {
  kind: 'file';
  name: string;
  /** In bytes, where known. */
  size?: number;
  open(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** It is read as an archive of its files is. */
export interface FolderSource {
  kind: 'folder';
  name: string;
  files: FileSource[];
}

export type FileOrFolder = FileSource | FolderSource;

/** A worksheet. `open` may be called more than once, and starts from the first row. */
export interface SheetSource {
  kind: 'sheet';
  name: string;
  open(): AsyncIterable<CellBlock> | Iterable<CellBlock>;
}

/** `attributes`: it is a table of attributes. `unasked`: it is read only if it is one, and fits. */
export type SourceRole = 'attributes' | 'unasked';

export type Source = (FileOrFolder | SheetSource) & { role?: SourceRole };

/** Without folder or extension. */
export function shortNameOf(name: string): string {
  return name.replace(/^.*[\\/]|(\.[a-z]{2,4})+$/gi, '');
}

/** Whether a path within a folder or archive is one that macOS, Windows or Excel leaves beside the real files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX(\/|$)|\.(?!\.?\/)|~\$|Thumbs\.db$|desktop\.ini$)/.test(path);
}
