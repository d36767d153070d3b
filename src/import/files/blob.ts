import { isLitter, type FileOrFolder, type FileSource } from '../source.ts';

const SLICE_BYTES = 1 << 20;

/** What the user picked or dropped in a browser: a file, or a folder with the path of each file within it. */
export type Picked = File | { name: string; files: { path: string; file: File }[] };

function blobSource(file: File, name: string): FileSource {
  return {
    kind: 'file',
    name,
    size: file.size,
    async *open() {
      for (let start = 0; start < file.size; start += SLICE_BYTES) {
        yield new Uint8Array(await file.slice(start, start + SLICE_BYTES).arrayBuffer());
      }
    },
  };
}

export function pickedSource(picked: Picked): FileOrFolder {
  if (!('files' in picked)) return blobSource(picked, picked.name);
  const files = picked.files
    .filter(({ path }) => !isLitter(path))
    .map(({ path, file }) => blobSource(file, `${picked.name}/${path}`));
  return { kind: 'folder', name: picked.name, files };
}

export function showPicker(input: HTMLInputElement | null, kind: 'files' | 'folder'): void {
  if (!input) return;
  input.webkitdirectory = kind === 'folder';
  input.click();
}

/** What a file input holds. It is emptied, so that picking the same again counts as a change. */
export function takePicked(input: HTMLInputElement): Picked[] {
  const files = Array.from(input.files ?? []);
  input.value = '';
  const [name] = files[0]?.webkitRelativePath.split('/') ?? [];
  if (!name) return files;
  return [
    { name, files: files.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file })) },
  ];
}

async function filesUnder(entry: FileSystemEntry): Promise<{ path: string; file: File }[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    return [{ path: entry.fullPath.replace(/^\/[^/]*\//, ''), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files.flat();
    files.push(...(await Promise.all(batch.map(filesUnder))));
  }
}

/** Must be called within the drop event, after which the browser withholds the items. */
export function takeDropped({ items }: DataTransfer): Promise<Picked[]> {
  const dropped = Array.from(items).filter(({ kind }) => kind === 'file');
  return Promise.all(
    dropped.map(async (item) => {
      const entry = item.webkitGetAsEntry();
      return entry?.isDirectory ? { name: entry.name, files: await filesUnder(entry) } : item.getAsFile()!;
    }),
  );
}
