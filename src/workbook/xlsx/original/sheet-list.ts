// The workbook part: which sheets there are, in what order, and the names that belong to them.
import { readMark } from '../../../import/sheet-mark.ts';
import type { SheetContent } from '../../sheet-content.ts';
import { freeSheetName } from '../../sheet-names.ts';
import {
  attribute,
  childOf,
  elements,
  listOf,
  replaceElements,
  withAttributes,
  withChild,
} from '../markup.ts';
import { OFFICE_XML, type OfficePackage, type PartLink } from '../office-package.ts';

const ORDER = (
  'fileVersion fileSharing workbookPr mc:AlternateContent xr:revisionPtr workbookProtection bookViews sheets ' +
  'functionGroups externalReferences definedNames calcPr'
).split(' ');

/** A sheet of the original. One that is no worksheet, such as a chart's own, is never shown in the browser. */
export interface OriginalSheet extends PartLink {
  name: string;
  element: string;
}

export function originalSheets(file: OfficePackage): OriginalSheet[] {
  const links = file.links(file.bookPath);
  return listOf(file.read(file.bookPath), 'sheets').map((element) => {
    const name = attribute(element, 'name') ?? '';
    const link = links.find(({ id }) => id === attribute(element, ':id'));
    if (!link) throw new Error(`the sheet "${name}" has no part`);
    return { ...link, name, element };
  });
}

export interface ListedSheet {
  sheet: Pick<SheetContent, 'name'>;
  original?: OriginalSheet;
  /** The id of the link to its part, if that was written anew. */
  writtenId?: string;
}

function isMark(definedName: string): boolean {
  return (
    attribute(definedName, 'localSheetId') === undefined && !!readMark(attribute(definedName, 'name')!, '')
  );
}

/** The names of a workbook part, with those of one sheet moved to its new place, or left out if it has none. */
function movedNames(book: string, placeOf: (index: number, name: string) => number): string[] {
  return elements(book, 'definedName').flatMap((element) => {
    const index = attribute(element, 'localSheetId');
    if (index === undefined) return element;
    const localSheetId = placeOf(Number(index), attribute(element, 'name')!);
    return localSheetId < 0 ? [] : withAttributes(element, { localSheetId });
  });
}

function sheetElements(all: readonly ListedSheet[], originals: readonly OriginalSheet[]): string[] {
  let lastId = Math.max(...originals.map(({ element }) => Number(attribute(element, 'sheetId')) || 0));
  return all.map(({ sheet: { name }, original, writtenId }) => {
    if (original && !writtenId) return withAttributes(original.element, { name });
    const old = original?.element ?? `<sheet sheetId="${++lastId}"/>`;
    const [sheetId, state] = [attribute(old, 'sheetId'), attribute(old, 'state')];
    return withAttributes('<sheet/>', { name, sheetId, state, 'r:id': writtenId });
  });
}

/** `listed` is in the order of `writtenBook`, which supplies Headroom's marks and the new sheets' print areas. */
export function withSheets(
  book: string,
  writtenBook: string,
  originals: readonly OriginalSheet[],
  listed: readonly ListedSheet[],
): string {
  const all = [...listed];
  originals.forEach((original, index) => {
    if (original.type === 'worksheet') return;
    const name = freeSheetName(
      original.name,
      all.map(({ sheet }) => sheet),
    );
    all.splice(index, 0, { sheet: { name }, original });
  });
  const placeOf = (index: number): number => all.findIndex(({ original }) => original === originals[index]);
  const names = [
    ...movedNames(book, (index, name) =>
      all[placeOf(index)]?.writtenId && name.startsWith('_xlnm.') ? -1 : placeOf(index),
    ).filter((name) => !isMark(name)),
    ...movedNames(writtenBook, (index) => (listed[index].writtenId ? all.indexOf(listed[index]) : -1)),
  ];

  const sheets = sheetElements(all, originals);
  const isShown = (sheet: string): boolean => (attribute(sheet, 'state') ?? 'visible') === 'visible';
  if (!sheets.some(isShown)) sheets[0] = withAttributes(sheets[0], { state: undefined });
  let xml = replaceElements(book, 'workbookView', (view) => {
    const active = placeOf(Number(attribute(view, 'activeTab') ?? 0));
    return withAttributes(view, {
      activeTab: active < 0 ? sheets.findIndex(isShown) : active,
      firstSheet: undefined,
    });
  });
  xml = withAttributes(xml, { 'xmlns:r': `${OFFICE_XML}/relationships` });
  xml = withChild(xml, ORDER, 'sheets', `<sheets>${sheets.join('')}</sheets>`);
  return withChild(
    xml,
    ORDER,
    'definedNames',
    names.length > 0 ? `<definedNames>${names.join('')}</definedNames>` : '',
  );
}

/** Nothing here works formulas out, so the values that they have in the file may be stale. */
export function recalculateOnLoad(file: OfficePackage): void {
  const { bookPath } = file;
  // Excel makes this list of the cells with formulas again, and repairs a file in which it is wrong.
  for (const { id } of file.links(bookPath, 'calcChain')) file.unlink(bookPath, id);
  file.edit(bookPath, (book) => {
    const calculation = withAttributes(childOf(book, 'calcPr') ?? '<calcPr/>', { fullCalcOnLoad: 1 });
    return withChild(book, ORDER, 'calcPr', calculation);
  });
}
