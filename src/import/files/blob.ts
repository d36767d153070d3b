import type { FileSource } from '../source.ts';

const SLICE_BYTES = 1 << 20;

/** A file that the user picked in a browser. */
export function blobSource(file: File): FileSource {
  return {
    kind: 'file',
    name: file.name,
    size: file.size,
    async *open() {
      for (let start = 0; start < file.size; start += SLICE_BYTES) {
        yield new Uint8Array(await file.slice(start, start + SLICE_BYTES).arrayBuffer());
      }
    },
  };
}
