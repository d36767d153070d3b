import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import { dataSheets, sheetsOfFile, type FileSheet } from './file-sheets.ts';
import { isNoTableError, noTableError, type Notes } from './notes.ts';
import type { ReadOptions } from './options.ts';
import { timeReadings } from './resolve/time-readings.ts';
import type { FileOrFolder, FileSource, Source } from './source.ts';
import { readTables } from './table/read-tables.ts';
import type { Origin, Table } from './table/table.ts';

/** A sheet this short, with nothing in common with the main table of its workbook, is a note on that table. */
const MOST_DOCUMENTATION_ROWS = 20;

export function originOf(sheet: FileSheet, source: number): Origin {
  if (sheet.workbook)
    return { name: `${sheet.workbook}, sheet ${sheet.name}`, shortName: sheet.name, source };
  return { name: sheet.name, shortName: sheet.name.replace(/^.*[\\/]|(\.[a-z]{2,4})+$/gi, ''), source };
}

/** Reports how far into the file, or the folder's files, any reading has got. */
function watched(source: FileOrFolder, onShare: (share: number) => void): FileOrFolder {
  const files = source.kind === 'file' ? [source] : source.files;
  const total = files.reduce((bytes, { size = 0 }) => bytes + size, 0);
  let done = 0;
  const watch = (file: FileSource): FileSource => {
    let furthest = 0;
    async function* open(): AsyncGenerator<Uint8Array> {
      let position = 0;
      for await (const chunk of file.open()) {
        yield chunk;
        position += chunk.length;
        if (total === 0 || position <= furthest) continue;
        done += position - furthest;
        furthest = position;
        onShare(Math.min(1, done / total));
      }
    }
    return { ...file, open };
  };
  return source.kind === 'file' ? watch(source) : { ...source, files: files.map(watch) };
}

/** The sheets that the options name, or else all that are data. */
export async function sheetsToRead(
  source: FileOrFolder,
  { sheets: wanted = [], encoding }: ReadOptions,
  isOnlySource: boolean,
  notes?: Notes,
): Promise<FileSheet[]> {
  const sheets = await sheetsOfFile(source, { encoding, notes });
  const worksheets = sheets.filter((sheet) => sheet.workbook);
  if (wanted.length === 0 || worksheets.length === 0) return dataSheets(source.name, sheets, isOnlySource);
  const chosen = worksheets.filter(({ name }) =>
    wanted.some((one) => one.toLowerCase() === name.toLowerCase()),
  );
  if (chosen.length > 0) return chosen;
  const names = listed(
    worksheets.map(({ name }) => name),
    20,
  );
  throw new HeadroomError(
    'usage',
    `${worksheets[0].workbook} has no sheet "${wanted[0]}". Choose from: ${names}.`,
  );
}

function withoutDocumentation(tables: Table[], notes: Notes): Table[] {
  const main = tables.reduce(
    (best, table) => (table.rows.length > best.rows.length ? table : best),
    tables[0],
  );
  const headers = new Set(
    main?.layout.columns.filter(({ use }) => use !== 'time').map(({ header }) => header),
  );
  return tables.filter((table) => {
    const isShort = table.rows.length <= Math.min(MOST_DOCUMENTATION_ROWS, main.rows.length / 5);
    if (!isShort || table.layout.columns.some(({ header }) => headers.has(header))) return true;
    notes.warn(`Skipped ${table.name}: a short table unlike the rest, which looks like documentation.`);
    return false;
  });
}

function usable(name: string, tables: Table[]): Table[] {
  const kept = tables.filter((table) => table.timeHasValue.includes(true) && timeReadings(table).length > 0);
  if (kept.length > 0) return kept;
  throw noTableError(
    `${name} has no row with both a valid time and a number. Check that its rows match its header.`,
  );
}

/** Reads every table of every source. A sheet or file that holds none is skipped, unless all are like it. */
export async function gatherTables(
  sources: readonly Source[],
  options: ReadOptions,
  notes: Notes,
  onProgress: (share: number) => void,
): Promise<Table[]> {
  const tables: Table[] = [];
  const failures: HeadroomError[] = [];
  const orNothing = async <Item>(read: () => Promise<Item[]>): Promise<Item[]> => {
    try {
      return await read();
    } catch (error) {
      if (!isNoTableError(error)) throw error;
      failures.push(error);
      return [];
    }
  };
  for (const [position, source] of sources.entries()) {
    const onShare = (share: number): void => onProgress((position + share) / sources.length);
    const firstFailure = failures.length;
    const sheets = await orNothing<FileSheet>(async () =>
      source.kind === 'sheet'
        ? [source]
        : sheetsToRead(watched(source, onShare), options, sources.length === 1, notes),
    );
    const own: Table[] = [];
    for (const sheet of sheets) {
      const origin = originOf(sheet, position);
      own.push(
        ...(await orNothing(async () =>
          usable(origin.name, await readTables(sheet, origin, options, notes)),
        )),
      );
    }
    for (const { message } of failures.slice(firstFailure)) {
      if (own.length > 0) notes.inform(`Skipped: ${message.split(/[.:] /)[0]}.`);
      else notes.warn(`Skipped: ${message}`);
    }
    for (const table of withoutDocumentation(own, notes)) tables.push(table);
    onShare(1);
  }
  if (tables.length > 0) return tables;
  const messages = failures.filter(({ code }) => code !== 'empty').map(({ message }) => message);
  if (messages.length > 0) throw noTableError(messages.slice(0, 3).join(' '));
  throw (
    failures[0] ?? noTableError('There is nothing to read. Give a sheet or file with a table in it.', 'empty')
  );
}
