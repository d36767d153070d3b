import { createReadStream, readFileSync, statSync, type Stats } from 'node:fs';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { FileSource } from '../source.ts';

const STANDARD_INPUT = '-';
const CHUNK_BYTES = 1 << 20;

function unreadable(path: string, error: unknown): HeadroomError {
  const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
  const cause = isMissing ? 'There is no such file. Check the path.' : messageOf(error);
  return new HeadroomError('input', `Cannot read ${path}. ${cause}`);
}

function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function* chunksOf(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A pipe gives its bytes only once, but a source must be able to start again. */
function pipeSource(name: string, pipe: string | number): FileSource {
  const bytes = readFileSync(pipe);
  return { kind: 'file', name, size: bytes.length, open: () => [bytes] };
}

function fileSource(path: string): FileSource {
  if (path === STANDARD_INPUT) return pipeSource('standard input', 0);
  const stats = statOf(path);
  if (stats.isDirectory()) {
    throw new HeadroomError('input', `${path} is a folder. Name the files in it, as in ${path}/*.csv.`);
  }
  if (!stats.isFile()) return pipeSource(path, path);
  return { kind: 'file', name: path, size: stats.size, open: () => chunksOf(path) };
}

/** Files by their paths; `-` is standard input. Only for hosts that run on Node. */
export function fileSources(paths: readonly string[]): FileSource[] {
  return paths.map(fileSource);
}
