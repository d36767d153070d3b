// A download of an opened workbook is that file with the changes put in. What changed is written as a new
// workbook first, from which whole sheets or single cells are moved over.
import { listed } from '../../../common/text.ts';
import { withTypedColumns } from '../../../import/typed-columns.ts';
import type { SheetContent, WorkbookContent } from '../../sheet-content.ts';
import { writeBook } from '../book.ts';
import type { OfficePackage } from '../office-package.ts';
import { writtenSheetPath } from '../package.ts';
import { storeSettings } from '../settings-part.ts';
import { Edits } from './edits.ts';
import type { Renames } from './formulas.ts';
import { Grafter } from './graft.ts';
import { openOriginal, type Original } from './open-original.ts';
import { followRenames } from './references.ts';
import {
  originalSheets,
  recalculateOnLoad,
  withSheets,
  type ListedSheet,
  type OriginalSheet,
} from './sheet-list.ts';
import { blankUnusedStrings, sheetReader } from './strings.ts';
import { Styles } from './styles.ts';
import { mendTables, noteReplacedTables } from './tables.ts';
import { patchedWorksheet } from './worksheet.ts';

export interface WrittenFile {
  bytes: Uint8Array;
  /** Such as "xlsx". */
  ending: string;
  /** What the opened file had and this one has not, in sentences. */
  losses: string[];
}

interface Plan extends ListedSheet {
  sheet: SheetContent;
  /** Absent if the sheet is written whole. */
  edits?: Edits;
}

/** Numbers and dates that came as text become cells of their kind. */
export function typedSheet(sheet: SheetContent): SheetContent {
  return sheet.result === undefined ? { ...sheet, rows: withTypedColumns(sheet.rows) } : sheet;
}

function hasEdits({ sheet, edits }: Plan): boolean {
  if (!edits) return false;
  return edits.isCleared || edits.rows.size > 0 || (sheet.result === undefined && !!sheet.validated?.length);
}

/** Excel refuses a file whose ending does not go with its kind. */
function endingOf(file: OfficePackage): string {
  const type = file.contentType(file.bookPath) ?? '';
  return `xl${type.includes('.template.') ? 't' : 's'}${type.includes('macroEnabled') ? 'm' : 'x'}`;
}

/** Finds what has changed on each sheet, and makes the Tables and the references agree with it. */
async function plan(
  { file, rowsOf }: Original,
  originals: readonly OriginalSheet[],
  sheets: readonly SheetContent[],
  losses: string[],
): Promise<Plan[]> {
  const plans = sheets.map((sheet): Plan => ({
    sheet,
    original: originals.find(({ name }) => name === sheet.origin?.name),
  }));
  const renames: Renames = { sheets: new Map(), tables: new Map() };
  let isRenamed = false;
  for (const original of originals.filter(({ type }) => type === 'worksheet')) {
    const own = plans.find((each) => each.original === original);
    const sheet = own?.sheet;
    renames.sheets.set(original.name.toLowerCase(), sheet?.name ?? null);
    isRenamed ||= sheet?.name !== original.name;
    if (!sheet)
      losses.push(`The sheet "${original.name}" was deleted. Any formula that used it shows #REF!.`);
    if (!own || !sheet || (sheet.result !== undefined && sheet.origin?.isCleared)) {
      noteReplacedTables(file, original.path, sheet, renames);
      continue;
    }
    const before = await rowsOf(original.name);
    const edits = (own.edits = new Edits(sheet, before));
    if (sheet.result === undefined && hasEdits(own))
      losses.push(...mendTables(file, original.path, { sheet, before, edits }, renames));
  }
  const broken = isRenamed || renames.tables.size > 0 ? followRenames(file, renames) : [];
  if (broken.length > 0) losses.push(`Formulas refer to ${listed(broken)}, which is no longer there.`);
  return plans;
}

function stylesPath(file: OfficePackage, written: OfficePackage): string {
  const own = file.links(file.bookPath, 'styles').at(0)?.path;
  if (own) return own;
  const [{ path }] = written.links(written.bookPath, 'styles');
  const added = file.add(path, written.contentType(path)!, written.read(path));
  file.link(file.bookPath, 'styles', added);
  return added;
}

/** Throws if the original cannot be edited. */
export async function updateOriginal(bytes: Uint8Array, content: WorkbookContent): Promise<WrittenFile> {
  const original = await openOriginal(bytes);
  const { file } = original;
  const { bookPath } = file;
  const losses: string[] = [];
  const originals = originalSheets(file);
  const plans = await plan(original, originals, content.sheets, losses);
  const sheets = plans.map(({ sheet, edits }) => edits?.asSheet() ?? typedSheet(sheet));
  const written = await writeBook({ sheets }, original.system);
  const readWritten = sheetReader(written);
  const styles = new Styles(file.read(stylesPath(file, written)), written.read(stylesPath(written, written)));
  const grafter = new Grafter(file, written, styles);

  const gone = originals.filter(
    (sheet) =>
      sheet.type === 'worksheet' && !plans.some(({ original, edits }) => edits && original === sheet),
  );
  for (const { id } of gone) file.unlink(bookPath, id);
  plans.forEach((each, index) => {
    const { sheet, edits } = each;
    const path = writtenSheetPath(index);
    if (!edits) {
      each.writtenId = file.link(bookPath, 'worksheet', grafter.add(path, readWritten(path)));
    } else if (hasEdits(each)) {
      const own = each.original!.path;
      const patched = patchedWorksheet(file.read(own), sheet, { edits, written: readWritten(path), styles });
      file.write(own, patched.xml);
      losses.push(...patched.losses);
    }
  });
  file.write(stylesPath(file, written), styles.toXml());
  file.edit(bookPath, (book) => withSheets(book, written.read(written.bookPath), originals, plans));
  if (gone.length > 0 || plans.some(hasEdits)) blankUnusedStrings(file);
  if (gone.length > 0 || plans.some((each) => !each.edits || hasEdits(each))) recalculateOnLoad(file);
  if (content.settings !== undefined) storeSettings(file, content.settings);
  for (const { id } of file.links('', 'origin')) {
    file.unlink('', id);
    losses.push('The digital signature is left out, since it holds only for the file that was signed.');
  }
  return { bytes: file.zip(), ending: endingOf(file), losses };
}
