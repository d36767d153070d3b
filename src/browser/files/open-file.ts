import { HeadroomError } from '../../common/errors.ts';
import { formatNumber } from '../../common/text.ts';
import type { Cell } from '../../import/cells.ts';
import { sheetsOfFile, type FileSheet } from '../../import/file-sheets.ts';
import { pickedSource, type Picked } from '../../import/files/blob.ts';
import { Notes } from '../../import/notes.ts';
import { sheetCopies } from '../../import/sheet-copies.ts';
import { isSiteDatabase, sheetOfRows } from '../../import/site-database.ts';
import type { FileOrFolder } from '../../import/source.ts';
import { nextTask } from '../../jobs/next-task.ts';
import { MAX_ROWS } from '../../report/placed.ts';
import {
  inputSheet,
  type InputSheet,
  type SheetContent,
  type WorkbookContent,
} from '../../workbook/sheet-content.ts';
import { findSheet, freeSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SHEET } from '../../workbook/stored-study.ts';
import { readCarried } from '../../workbook/xlsx/carried.ts';
import { plainResult } from './plain-result.ts';

const MOST_WARNINGS = 5;

export interface OpenedFile {
  /** For the download, without an ending. */
  name: string;
  /** As it was picked. */
  fileName: string;
  content: WorkbookContent;
  /** Whether Headroom has worked on it before. */
  isPlan: boolean;
  notes: string[];
}

async function readRows(source: FileSheet): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for await (const block of source.open()) {
    if (block.firstRow + block.rows.length > MAX_ROWS + 1) {
      throw new HeadroomError(
        'input',
        `${source.name} has over ${formatNumber(MAX_ROWS)} rows, more than a sheet holds. Split it, or use the command line.`,
      );
    }
    while (rows.length < block.firstRow) rows.push([]);
    for (const row of block.rows) rows.push(Array.from(row, (cell) => (cell === '' ? null : (cell ?? null))));
    await nextTask();
  }
  while (rows.at(-1)?.every((cell) => cell === null)) rows.pop();
  return rows;
}

function withoutEnding(path: string): string {
  return path.replace(/^.*\//, '').replace(/(\.(csv|tsv|txt|xl[st][xm]|xml|zip|tar|tgz|gz))+$/i, '');
}

/** Several files are opened as a folder of them would be. */
function oneSource(picked: readonly Picked[]): FileOrFolder {
  const sources = picked.map(pickedSource);
  if (sources.length === 1) return sources[0];
  const files = sources.flatMap((source) => (source.kind === 'file' ? source : source.files));
  return { kind: 'folder', name: sources[0].name, files };
}

/** Files that are parts of one table, such as one for each hour, as one sheet. */
async function stackedSheets(source: FileOrFolder, sheets: FileSheet[], notes: Notes): Promise<FileSheet[]> {
  if (sheets.length < 2) return sheets;
  const copies = await sheetCopies([source], {});
  if (copies.sheets?.length !== 1) return sheets;
  for (const warning of copies.warnings) notes.warn(warning);
  return [...copies.sheets, ...copies.tables].map(({ name, rows }) => sheetOfRows(name, rows));
}

/** The longest export becomes the Data sheet, if there is none. A site database never does. Gives what to say of it. */
async function chooseDataSheet(sheets: SheetContent[], inputs: readonly InputSheet[]): Promise<string[]> {
  if (findSheet(sheets, DATA_SHEET)) return [];
  const exports: InputSheet[] = [];
  for (const sheet of inputs)
    if (sheet.rows.length > 0 && !(await isSiteDatabase(sheet.name, sheet.rows))) exports.push(sheet);
  const [longest] = exports.sort((a, b) => b.rows.length - a.rows.length);
  if (!longest) {
    sheets.push(inputSheet(DATA_SHEET));
    return ['This is a site database. It is joined to the export on the Data sheet.'];
  }
  sheets[sheets.indexOf(longest)] = { ...longest, name: DATA_SHEET };
  if (sheets.length === 1) return [];
  const advice = exports.length > 1 ? " To read the others too, pick them in the pane's Data tab." : '';
  return [`"${longest.name}" is now the Data sheet.${advice}`];
}

/** Any files that Headroom reads, as a workbook. */
export async function openFile(...picked: Picked[]): Promise<OpenedFile> {
  const file = oneSource(picked);
  const reading = new Notes();
  const found = await sheetsOfFile(file, { notes: reading });
  const isWorkbook = file.kind === 'file' && found.every(({ workbook }) => workbook === file.name);
  const { marks = [], settings } = isWorkbook ? await readCarried(file) : {};
  const sources = isWorkbook ? found : await stackedSheets(file, found, reading);

  const sheets: SheetContent[] = [];
  for (const each of sources) {
    const rows = await readRows(each);
    const name = freeSheetName(each.workbook ? each.name : withoutEnding(each.name), sheets);
    const result = marks.find(({ sheet }) => sheet === each.name)?.result;
    const sheet = result === undefined ? inputSheet(name, rows) : plainResult(name, result, rows);
    if (isWorkbook) sheets.push({ ...sheet, origin: { name: each.name } });
    else sheets.push(sheet.result === undefined ? { ...sheet, valuesFrom: each.workbook } : sheet);
  }

  const warnings = reading.list().filter(({ level }) => level === 'warning');
  const notes = warnings.slice(0, MOST_WARNINGS).map(({ text }) => text);
  const hasResults = sheets.some(({ result }) => result !== undefined);
  if (hasResults)
    notes.push(
      'Results from a file show as plain cells until the next run. A download keeps their charts and colours.',
    );
  const original = isWorkbook ? new Uint8Array(await (picked[0] as File).arrayBuffer()) : undefined;
  if (original)
    notes.push(
      'Any formulas show the values they were saved with. Excel works them out again in the download; in LibreOffice, press Ctrl+Shift+F9.',
    );
  const isPlan = hasResults || settings !== undefined;
  const inputs = sheets.filter((sheet) => sheet.result === undefined);
  if (!isPlan && inputs.every(({ rows }) => rows.length === 0))
    throw new HeadroomError('input', `${file.name} is empty. Choose another file.`);
  if (!isPlan) notes.push(...(await chooseDataSheet(sheets, inputs)));
  else if (!findSheet(sheets, DATA_SHEET)) sheets.push(inputSheet(DATA_SHEET));
  const name = withoutEnding(file.name);
  const content = { sheets, settings, original, active: isPlan ? undefined : DATA_SHEET };
  return { name: isPlan ? name : `${name} plan`, fileName: file.name, content, isPlan, notes };
}
