import {
  closeSync,
  openSync,
  readFileSync,
  readSync,
  readdirSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { isLitter, type FileOrFolder, type FileSource } from '../source.ts';

export const STANDARD_INPUT = '-';
const CHUNK_BYTES = 1 << 18;

function unreadable(path: string, error: unknown): HeadroomError {
  const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
  const cause = isMissing ? 'There is no such file. Check the path.' : messageOf(error);
  return new HeadroomError('input', `Cannot read ${path}. ${cause}`);
}

function attempt<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** The file is open only while a chunk is read, so a reader that stops part way holds nothing. */
function readChunk(path: string, position: number, length: number): Uint8Array {
  const handle = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafeSlow(length);
    return new Uint8Array(bytes.buffer, 0, readSync(handle, bytes, 0, length, position));
  } finally {
    closeSync(handle);
  }
}

function fileSource(path: string, { size }: Stats): FileSource {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; position < size;) {
      // Waiting for Node's own threads would take longer than the read, but other work still gets its turn.
      await setImmediate();
      const chunk = attempt(path, () => readChunk(path, position, Math.min(CHUNK_BYTES, size - position)));
      if (chunk.length === 0) return;
      position += chunk.length;
      yield chunk;
    }
  }
  return { kind: 'file', name: path, size, open: chunks };
}

/** A pipe gives its bytes only once, but a source must be able to start again. */
function pipeSource(name: string, pipe: string | number): FileSource {
  const bytes = attempt(name, () => readFileSync(pipe));
  return { kind: 'file', name, size: bytes.length, open: () => [bytes] };
}

/** `visited` keeps a link to a folder from being followed twice, or round in a circle. */
function filesUnder(folder: string, visited: Set<string>): FileSource[] {
  const real = realpathSync(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const names = attempt(folder, () => readdirSync(folder)).filter((name) => !isLitter(name));
  return names.flatMap((name) => {
    const path = join(folder, name);
    const stats = attempt(path, () => statSync(path));
    if (stats.isDirectory()) return filesUnder(path, visited);
    return stats.isFile() ? [fileSource(path, stats)] : [];
  });
}

function sourceAt(path: string): FileOrFolder {
  if (path === STANDARD_INPUT) return pipeSource('standard input', 0);
  const stats = attempt(path, () => statSync(path));
  if (stats.isDirectory()) {
    return { kind: 'folder', name: path.replace(/(?<=.)[\\/]+$/, ''), files: filesUnder(path, new Set()) };
  }
  return stats.isFile() ? fileSource(path, stats) : pipeSource(path, path);
}

/** Files and folders by their paths; `-` is standard input. Only for hosts that run on Node. */
export function fileSources(paths: readonly string[]): FileOrFolder[] {
  return paths.map(sourceAt);
}
