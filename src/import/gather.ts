import { HeadroomError } from '../common/errors.ts';
import { listed } from '../common/text.ts';
import type { AttributeTable } from '../network/join.ts';
import { describesElements, readAttributeTable } from './attribute-tables.ts';
import { dataSheets, sheetsOfFile, type FileSheet } from './file-sheets.ts';
import { isNoTableError, noTableError, Notes } from './notes.ts';
import type { ReadOptions } from './options.ts';
import { timeReadings } from './resolve/time-readings.ts';
import { shortNameOf, type FileOrFolder, type FileSource, type Source, type SourceRole } from './source.ts';
import { readTables } from './table/read-tables.ts';
import type { Origin, Table } from './table/table.ts';

/** A sheet this short, with nothing in common with the main table of its workbook, is a note on that table. */
const MOST_DOCUMENTATION_ROWS = 20;

export function originOf(sheet: FileSheet, source: number): Origin {
  if (sheet.workbook)
    return { name: `${sheet.workbook}, sheet ${sheet.name}`, shortName: sheet.name, source };
  return { name: sheet.name, shortName: shortNameOf(sheet.name), source };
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

/** The sheets that the options name, or else all that are data; and the planner's other sheets. */
export async function sheetsToRead(
  source: FileOrFolder,
  { sheets: wanted = [], encoding }: ReadOptions,
  isOnlySource: boolean,
  notes?: Notes,
): Promise<(FileSheet & { role?: SourceRole })[]> {
  const sheets = await sheetsOfFile(source, { encoding, notes });
  const worksheets = sheets.filter((sheet) => sheet.workbook);
  if (wanted.length === 0 || worksheets.length === 0) return dataSheets(source.name, sheets, isOnlySource);
  const isChosen = ({ name }: FileSheet): boolean =>
    wanted.some((one) => one.toLowerCase() === name.toLowerCase());
  if (worksheets.some(isChosen))
    return worksheets.flatMap((sheet) =>
      isChosen(sheet) ? sheet : sheet.isResult ? [] : { ...sheet, role: 'unasked' as const },
    );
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

export interface Gathered {
  tables: Table[];
  attributeTables: AttributeTable[];
  /** Those that were taken for attributes, though they could be read as series. */
  doubtful: Set<AttributeTable>;
  /** What to say of one that turns out to describe none of the elements. */
  skipNotes: Map<AttributeTable, () => void>;
}

interface ReadSheet {
  sheet: FileSheet;
  origin: Origin;
  tables: Table[];
  notes: Notes;
}

/** Takes out the sheets that have dates but list elements, as long as some other sheet has series. */
async function setListsAside(
  read: ReadSheet[],
  options: ReadOptions,
  found: Gathered,
  series: ReadonlySet<string>,
): Promise<ReadSheet[]> {
  const uses = new Map<string, number>();
  for (const { header } of read.flatMap(({ tables }) => tables.flatMap(({ values }) => values)))
    uses.set(header, (uses.get(header) ?? 0) + 1);
  const isList = ({ tables, origin }: ReadSheet): boolean => {
    const [table] = tables;
    const sharesKpi = table.values.some(({ header }) => uses.get(header)! > 1);
    return tables.length === 1 && !series.has(origin.name) && !sharesKpi && describesElements(table);
  };
  const lists = new Set(read.filter(isList));
  if (lists.size === read.length) return read;
  for (const one of lists) {
    const table = await readAttributeTable(one.sheet, one.origin, options);
    if (table) found.doubtful.add(found.attributeTables[found.attributeTables.push(table) - 1]);
    else lists.delete(one);
  }
  return read.filter((one) => !lists.has(one));
}

/**
 * Reads every table of every source. A sheet or file that holds none is skipped, unless all are like it. `series` are
 * the names of sheets that are not to be taken for attributes.
 */
export async function gatherTables(
  sources: readonly Source[],
  options: ReadOptions,
  notes: Notes,
  onProgress: (share: number) => void,
  series: ReadonlySet<string> = new Set(),
): Promise<Gathered> {
  const found: Gathered = { tables: [], attributeTables: [], doubtful: new Set(), skipNotes: new Map() };
  const read: ReadSheet[] = [];
  const failures: HeadroomError[] = [];
  const asked = sources.filter(({ role }) => !role).length;
  for (const [position, source] of sources.entries()) {
    const onShare = (share: number): void => onProgress((position + share) / sources.length);
    const noteSkipped = ({ message }: HeadroomError): void =>
      read.some(({ origin }) => origin.source === position)
        ? notes.inform(`Skipped: ${message.split(/[.:](?: |$)/)[0]}.`)
        : notes.warn(`Skipped: ${message}`);
    const skipped: HeadroomError[] = [];
    const failed = (error: unknown): HeadroomError => {
      if (!isNoTableError(error)) throw error;
      failures.push(error);
      return error;
    };
    const own = source.role ? { encoding: options.encoding } : options;
    const sheets =
      source.kind === 'sheet'
        ? [source]
        : await sheetsToRead(watched(source, onShare), own, asked === 1, notes).catch(
            (error) => (skipped.push(failed(error)), []),
          );
    for (const sheet of sheets) {
      const origin = originOf(sheet, position);
      const role = source.role ?? sheet.role;
      let failure: HeadroomError | undefined;
      if (!role) {
        const sheetNotes = new Notes();
        const tables = await readTables(sheet, origin, options, sheetNotes)
          .then((all) => usable(origin.name, all))
          .catch(failed);
        if (Array.isArray(tables)) {
          read.push({ sheet, origin, tables, notes: sheetNotes });
          continue;
        }
        failure = tables;
      }
      const table =
        failure?.code === 'empty'
          ? undefined
          : await readAttributeTable(sheet, origin, options, role === 'unasked');
      if (table) found.attributeTables.push(table);
      if (failure && !table) skipped.push(failure);
      if (role === 'attributes' && !table)
        notes.warn(`Skipped: ${origin.name} has no header with rows under it.`);
      if (!table || role === 'unasked') continue;
      found.skipNotes.set(table, () => {
        if (failure && read.some((one) => one.origin.source === position)) return noteSkipped(failure);
        const cause = `none of its columns names the elements or their parents (${listed(table.headers)}). If one does, say which under "Site database", or with --join.`;
        notes.warn(
          failure
            ? `Skipped: ${failure.message} As a table of attributes, ${cause}`
            : `Skipped: ${origin.name}: ${cause}`,
        );
      });
    }
    skipped.forEach(noteSkipped);
    onShare(1);
  }
  const bySource = new Map<number, Table[]>();
  for (const { tables, origin, notes: own } of await setListsAside(read, options, found, series)) {
    for (const { level, text } of own.list()) notes[level === 'warning' ? 'warn' : 'inform'](text);
    (bySource.get(origin.source) ?? bySource.set(origin.source, []).get(origin.source)!).push(...tables);
  }
  found.tables = [...bySource.values()].flatMap((tables) => withoutDocumentation(tables, notes));
  if (found.tables.length > 0) return found;
  const messages = failures.filter(({ code }) => code !== 'empty').map(({ message }) => message);
  if (messages.length > 0) throw noTableError(messages.slice(0, 3).join(' '));
  throw (
    failures[0] ?? noTableError('There is nothing to read. Give a sheet or file with a table in it.', 'empty')
  );
}
