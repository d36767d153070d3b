import { listed } from '../../../common/text.ts';
import { areaAddress, type Area } from '../../area.ts';
import { isHeader, type InputSheet, type SheetContent } from '../../sheet-content.ts';
import {
  attribute,
  elements,
  listOf,
  replaceElements,
  withAttributes,
  withChild,
  withList,
} from '../markup.ts';
import { withEditedCells, type CellPatch } from './cells.ts';
import type { Edits } from './edits.ts';
import { areaOf, areaWithout } from './ranges.ts';

const ORDER = (
  'sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges scenarios ' +
  'autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations'
).split(' ');

function spanOf(columns: string): [min: number, max: number] {
  return [Number(attribute(columns, 'min')), Number(attribute(columns, 'max'))];
}

function entryFor(entries: readonly string[], column: number): string | undefined {
  return entries.find((entry) => spanOf(entry)[0] <= column + 1 && column + 1 <= spanOf(entry)[1]);
}

function withWidths(xml: string, written: string, { columnWidths }: InputSheet): string {
  let entries = elements(xml, 'col');
  for (const [column, pixels] of columnWidths.entries()) {
    const wanted = pixels === undefined ? undefined : entryFor(elements(written, 'col'), column);
    if (!wanted) continue;
    const at = column + 1;
    const old = entryFor(entries, column) ?? `<col min="${at}" max="${at}"/>`;
    const pieces = [
      withAttributes(old, { max: at - 1 }),
      withAttributes(old, { min: at, max: at, width: attribute(wanted, 'width'), customWidth: 1 }),
      withAttributes(old, { min: at + 1 }),
    ].filter((piece) => spanOf(piece)[0] <= spanOf(piece)[1]);
    entries = [...entries.filter((entry) => entry !== old), ...pieces];
  }
  entries.sort((a, b) => spanOf(a)[0] - spanOf(b)[0]);
  return entries.length > 0 ? withChild(xml, ORDER, 'cols', `<cols>${entries.join('')}</cols>`) : xml;
}

/** A cell has one rule, so the new ones take their cells from the old. */
function withValidation(xml: string, written: string): string {
  const added = elements(written, 'dataValidation');
  if (added.length === 0) return xml;
  const areasOf = (rule: string): Area[] => attribute(rule, 'sqref')!.trim().split(/\s+/).map(areaOf);
  const holes = added.flatMap(areasOf);
  const kept = listOf(xml, 'dataValidations').flatMap((rule) => {
    const left = holes.reduce(
      (areas, hole) => areas.flatMap((area) => areaWithout(area, hole)),
      areasOf(rule),
    );
    return left.length > 0 ? [withAttributes(rule, { sqref: left.map(areaAddress).join(' ') })] : [];
  });
  return withList(xml, ORDER, 'dataValidations', [...kept, ...added]);
}

/** A merge shows its first cell alone, so it would hide a value in any other. */
function hidesValue(merge: string, edits: Edits): boolean {
  const area = areaOf(attribute(merge, 'ref')!);
  return areaWithout(area, { ...area, height: 1, width: 1 }).some((rest) =>
    edits.within(rest).some((cell) => cell !== null),
  );
}

/** A worksheet of the original with the edits in it, and what they have cost it. */
export function patchedWorksheet(
  original: string,
  sheet: SheetContent,
  patch: Pick<CellPatch, 'edits' | 'written' | 'styles'>,
): { xml: string; losses: string[] } {
  // The cells may be 100 MB, so the rest is edited without them.
  let sheetData = '';
  let xml = replaceElements(original, 'sheetData', (found) => ((sheetData = found), '<sheetData/>'));
  const columns = elements(xml, 'col');
  const columnStyles = new Map<number, string | undefined>();
  const formulas: string[] = [];
  sheetData = withEditedCells(sheetData, {
    ...patch,
    isOurs: (row, column) => sheet.result !== undefined || isHeader(sheet, row, column),
    columnStyle(column) {
      if (!columnStyles.has(column))
        columnStyles.set(column, attribute(entryFor(columns, column) ?? '<col/>', 'style'));
      return columnStyles.get(column);
    },
    onFormulaLost: (address) => formulas.push(address),
  });

  const losses: string[] = [];
  if (formulas.length > 0)
    losses.push(`On "${sheet.name}", values took the place of formulas in ${listed(formulas)}.`);
  const merges = listOf(xml, 'mergeCells');
  const split = merges.filter((merge) => hidesValue(merge, patch.edits));
  if (split.length > 0) {
    xml = withList(
      xml,
      ORDER,
      'mergeCells',
      merges.filter((merge) => !split.includes(merge)),
    );
    const addresses = listed(split.map((merge) => attribute(merge, 'ref')!));
    losses.push(
      `On "${sheet.name}", ${addresses} is no longer merged, since the merge would hide what was entered.`,
    );
  }
  if (sheet.result === undefined) xml = withValidation(withWidths(xml, patch.written, sheet), patch.written);
  xml = withChild(xml, ORDER, 'dimension', '');
  return { xml: xml.replace('<sheetData/>', () => sheetData), losses };
}
