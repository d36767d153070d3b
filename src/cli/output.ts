import { extname } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { HeadroomError } from '../common/errors.ts';
import { placeSheet } from '../report/layout.ts';
import type { Origin } from '../report/origin.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { Sheet } from '../report/report.ts';
import { START_SHEET } from '../report/start/name.ts';
import { startSheet } from '../report/start/start-sheet.ts';
import { writeWhole } from './output-file.ts';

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

export function formatOf(path: string): keyof Output {
  const format = FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (format) return format;
  throw new HeadroomError('usage', `--out ${path}: the name must end in .xlsx, .csv or .json.`);
}

/** Whether `--out` asks for CSV, as standard output does. That has room for one table only. */
export function isCsv(path: string | undefined): boolean {
  return path === undefined || formatOf(path) === 'csv';
}

async function* xlsxBytes(output: Output, origin: Origin | undefined): AsyncGenerator<Uint8Array> {
  const place: Place = (sheet) => placeSheet(sheet, origin);
  const sheets = await output.xlsx(place);
  if (sheets.length > MOST_UNLINKED_SHEETS && sheets[0].name !== START_SHEET)
    sheets.unshift(place(startSheet(sheets, [])));
  const { reportToXlsx } = await import('../workbook/xlsx-writer.ts');
  yield await reportToXlsx(sheets);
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
