import { constants, createWriteStream, rmSync } from 'node:fs';
import { access, rename, stat } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { HeadroomError, messageOf } from '../common/errors.ts';
import { placeSheet } from '../report/layout.ts';
import type { Origin } from '../report/origin.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Sheet } from '../report/report.ts';
import { START_SHEET } from '../report/start/name.ts';
import { startSheet } from '../report/start/start-sheet.ts';

/** Lays a sheet out, with the stamp and the parent levels of the command's input. */
export type Place = (sheet: Sheet) => PlacedSheet;

/** A command's result in each format. Only one is asked for, so the work can happen inside it, streaming. */
export interface Output {
  csv(): AsyncIterable<string>;
  json(): AsyncIterable<string>;
  xlsx(place: Place): PlacedSheet[] | Promise<PlacedSheet[]>;
}

const FORMATS = ['csv', 'json', 'xlsx'] as const;
/** With more sheets than this, a workbook opens on links to them. */
const MOST_UNLINKED_SHEETS = 3;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function formatOf(path: string): keyof Output {
  const format = FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (format) return format;
  throw new HeadroomError('usage', `--out ${path}: the name must end in .xlsx, .csv or .json.`);
}

/** Whether `--out` asks for CSV, as standard output does. That has room for one table only. */
export function isCsv(path: string | undefined): boolean {
  return path === undefined || formatOf(path) === 'csv';
}

/** Refuses, before any work is done, an output that could not be written or would replace an input. */
export async function checkOutputPath(
  path: string,
  inputs: readonly string[],
  flag = '--out',
): Promise<void> {
  if (flag === '--out') formatOf(path);
  await access(dirname(resolve(path)), constants.W_OK).catch(() => {
    throw new HeadroomError('usage', `${flag} ${path}: that folder does not exist, or cannot be written to.`);
  });
  const [existing, ...sources] = await Promise.all(
    [path, ...inputs].map((file) => stat(file, { bigint: true }).catch(() => undefined)),
  );
  if (existing?.isDirectory()) throw new HeadroomError('usage', `${flag} ${path} is a folder. Name a file.`);
  if (existing && sources.some((source) => source?.ino === existing.ino && source.dev === existing.dev)) {
    throw new HeadroomError(
      'usage',
      `${flag} ${path} is also an input. Choose another name, so that nothing is lost.`,
    );
  }
}

async function* xlsxBytes(output: Output, origin: Origin | undefined): AsyncGenerator<Uint8Array> {
  const place: Place = (sheet) => placeSheet(sheet, origin);
  const sheets = await output.xlsx(place);
  if (sheets.length > MOST_UNLINKED_SHEETS && sheets[0].name !== START_SHEET)
    sheets.unshift(place(startSheet(sheets, [])));
  const { reportToXlsx } = await import('../workbook/xlsx-writer.ts');
  yield await reportToXlsx(sheets);
}

/** Writes beside the file and renames at the end, so that the final name never holds half an output. */
export async function writeWhole(
  path: string,
  content: AsyncIterable<string | Uint8Array> | (string | Uint8Array)[],
): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  STOP_SIGNALS.forEach((signal) => process.once(signal, onSignal));
  try {
    await pipeline(content, createWriteStream(partial));
    await rename(partial, path);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new HeadroomError(
      'host',
      `Could not write ${path} (${messageOf(error)}). Close it if it is open, and check the free space.`,
    );
  } finally {
    STOP_SIGNALS.forEach((signal) => process.off(signal, onSignal));
    discard();
  }
}

export async function writeOutput(
  output: Output,
  path: string | undefined,
  standardOutput: Writable,
  origin?: Origin,
): Promise<void> {
  if (path === undefined) return pipeline(output.csv(), standardOutput, { end: false });
  const format = formatOf(path);
  return writeWhole(path, format === 'xlsx' ? xlsxBytes(output, origin) : output[format]());
}
