// Putting a file in place, so that neither an input nor an earlier output can be lost.
import { randomInt } from 'node:crypto';
import { constants, createWriteStream, fstatSync, rmSync, type BigIntStats } from 'node:fs';
import { access, chmod, chown, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HeadroomError, messageOf } from '../common/errors.ts';
import { isOwnOutput } from '../import/file-sheets.ts';
import { fileSources, STANDARD_INPUT } from '../import/files/paths.ts';
import { UNFINISHED } from '../import/own-output.ts';

type Content = AsyncIterable<string | Uint8Array> | (string | Uint8Array)[];

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

function statsOf(path: string): Promise<BigIntStats | undefined> {
  return stat(path, { bigint: true }).catch(() => undefined);
}

function isSame(a: BigIntStats, b: BigIntStats | undefined): boolean {
  return a.ino === b?.ino && a.dev === b.dev;
}

/** Where a write to `path` lands, once links are followed. The file need not exist yet. */
async function destinationOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  const folder = await realpath(dirname(path));
  const target = await readlink(path).catch(() => undefined);
  if (target === undefined) return join(folder, basename(path));
  // Not `join`, which would take `..` back over a link.
  return destinationOf(isAbsolute(target) ? target : folder + sep + target);
}

/** Whether two outputs, each of which has passed `checkOutputPath`, would be one file. */
export async function isSameDestination(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map(destinationOf));
  return IGNORES_CASE ? first.toLowerCase() === second.toLowerCase() : first === second;
}

/** A result of an earlier run that lies in an input folder is not read, so it may be replaced. */
async function isReadFrom(input: string, file: BigIntStats): Promise<boolean> {
  const stats = input === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : await statsOf(input);
  if (!stats?.isDirectory()) return isSame(file, stats);
  for (const each of fileSources([input]).flatMap((one) => (one.kind === 'folder' ? one.files : []))) {
    if (each.size === Number(file.size) && isSame(file, await statsOf(each.name)))
      return !(await isOwnOutput(each));
  }
  return false;
}

/** Refuses, before any work is done, an output that could not be written or would replace an input. */
export async function checkOutputPath(flag: string, path: string, inputs: readonly string[]): Promise<void> {
  const refusal = (cause: string): HeadroomError => new HeadroomError('usage', `${flag} ${path}${cause}`);
  try {
    await access(dirname(await destinationOf(path)), constants.W_OK);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENAMETOOLONG') throw refusal(': that name is too long.');
    throw refusal(': that folder does not exist, or cannot be written to.');
  }
  const existing = await statsOf(path);
  if (!existing) return;
  if (existing.isDirectory()) throw refusal(' is a folder. Name a file.');
  for (const input of inputs) {
    if (await isReadFrom(input, existing))
      throw refusal(' is also an input. Choose another name, so that nothing is lost.');
  }
}

async function replace(destination: string, content: Content, old: BigIntStats | undefined): Promise<void> {
  // Its own name would be too long if the destination's only just fits.
  const partial = join(dirname(destination), `headroom-${randomInt(1e9)}${UNFINISHED}`);
  const discard = (): void => rmSync(partial, { force: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  const mode = old && Number(old.mode) & 0o777;
  STOP_SIGNALS.forEach((signal) => process.once(signal, onSignal));
  try {
    // Opened first, or content that fails at once would be discarded before the file is there.
    const file = await open(partial, 'wx', mode);
    await pipeline(content, file.createWriteStream());
    if (old) {
      // Not every user may give a file away, and not every disk keeps modes.
      await chown(partial, Number(old.uid), Number(old.gid)).catch(() => {});
      await chmod(partial, mode!).catch(() => {});
    }
    await rename(partial, destination);
  } finally {
    STOP_SIGNALS.forEach((signal) => process.off(signal, onSignal));
    discard();
  }
}

/** Writes beside the file and renames at the end, so that the final name never holds half an output. */
export async function writeWhole(path: string, content: Content): Promise<void> {
  try {
    const old = await statsOf(path);
    // A pipe or a device is there to be written to, not replaced.
    if (old && !old.isFile()) await pipeline(content, createWriteStream(path));
    else await replace(await destinationOf(path), content, old);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new HeadroomError(
      'host',
      `Could not write ${path} (${messageOf(error)}). Close it if it is open, and check the free space.`,
    );
  }
}
