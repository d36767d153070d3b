import { cellAddress } from '../../../import/cells.ts';
import type { Area } from '../../area.ts';
import {
  attribute,
  elements,
  escapeXml,
  newElement,
  replaceElements,
  textOf,
  withAttributes,
  withContent,
} from '../markup.ts';
import type { Edits } from './edits.ts';
import { shifted } from './formulas.ts';
import { areaOf, holds } from './ranges.ts';
import type { Styles } from './styles.ts';

/** The edits of a sheet, and what is needed to write them. */
export interface CellPatch {
  edits: Edits;
  /** A worksheet that holds the edited cells alone. */
  written: string;
  styles: Styles;
  /** Whether Headroom chooses a cell's whole look, as it does a header's. */
  isOurs(row: number, column: number): boolean;
  columnStyle(column: number): string | undefined;
  /** Told the address of each formula that a value takes the place of. */
  onFormulaLost(address: string): void;
}

/** Each with its number, which a file may leave out. */
function rowsOf(xml: string): Map<number, string> {
  let row = -1;
  return new Map(
    elements(xml, 'row').map((element) => {
      const number = attribute(element, 'r');
      row = number ? Number(number) - 1 : row + 1;
      return [row, number ? element : withAttributes(element, { r: row + 1 })];
    }),
  );
}

function cellsOf(xml: string | undefined, row: number): Map<number, string> {
  let column = -1;
  return new Map(
    elements(xml ?? '', 'c').map((element) => {
      const address = attribute(element, 'r');
      column = address ? areaOf(address).column : column + 1;
      return [column, address ? element : withAttributes(element, { r: cellAddress(row, column) })];
    }),
  );
}

function inOrder(items: Map<number, string>): string {
  const keys = [...items.keys()].sort((a, b) => a - b);
  return keys.map((key) => items.get(key)).join('');
}

/** Formulas that span cells, of which an edit has taken the part that the others depend on. */
interface BrokenFormulas {
  /** By the group's number: the formula that its first cell held. */
  shared: Map<string | undefined, { formula: string; row: number; column: number }>;
  arrays: Area[];
}

function brokenFormulas(rows: Map<number, string>, edits: Edits): BrokenFormulas {
  const broken: BrokenFormulas = { shared: new Map(), arrays: [] };
  for (const [row, xml] of rows) {
    if (!xml.includes('ref=')) continue;
    for (const [column, cell] of cellsOf(xml, row)) {
      const [formula] = elements(cell, 'f');
      const span = formula && attribute(formula, 'ref');
      if (!span) continue;
      if (attribute(formula, 't') !== 'shared') {
        if (edits.within(areaOf(span)).length > 0) broken.arrays.push(areaOf(span));
      } else if (edits.at(row, column) !== undefined) {
        broken.shared.set(attribute(formula, 'si'), { formula: textOf(formula), row, column });
      }
    }
  }
  return broken;
}

/** A cell that was not edited: with its own copy of a shared formula, or with the value alone of an array. */
function standingCell(
  cell: string,
  row: number,
  column: number,
  broken: BrokenFormulas,
  patch: CellPatch,
): string {
  const [formula] = elements(cell, 'f');
  if (!formula) return cell;
  if (broken.arrays.some((area) => holds(area, row, column))) {
    patch.onFormulaLost(cellAddress(row, column));
    return withAttributes(
      replaceElements(cell, 'f', () => ''),
      { cm: undefined },
    );
  }
  const first = attribute(formula, 't') === 'shared' && broken.shared.get(attribute(formula, 'si'));
  if (!first) return cell;
  const own = shifted(first.formula, row - first.row, column - first.column);
  return replaceElements(cell, 'f', () => newElement('f', {}, escapeXml(own)));
}

function editedCell(written: string, ownStyle: number, isOurs: boolean, styles: Styles): string {
  const style = Number(attribute(written, 's') ?? 0);
  const isNumber = written.includes('<v>') && attribute(written, 't') === undefined;
  const s = isOurs ? styles.adopt(style) : isNumber ? styles.forNumber(ownStyle, style) : ownStyle;
  return s === 0 && written.endsWith('/>') ? '' : withAttributes(written, { s: s || undefined });
}

/** Takes and gives a `sheetData` element. A row with no edit keeps its text. */
export function withEditedCells(sheetData: string, patch: CellPatch): string {
  const { edits } = patch;
  const rows = rowsOf(sheetData);
  const writtenRows = rowsOf(patch.written);
  const broken = brokenFormulas(rows, edits);
  const hasBroken = broken.shared.size + broken.arrays.length > 0;
  for (const row of new Set([...rows.keys(), ...edits.rows.keys()])) {
    const xml = rows.get(row) ?? newElement('row', { r: row + 1 });
    if (!edits.isCleared && !edits.rows.has(row) && !(hasBroken && xml.includes('<f'))) continue;
    const cells = cellsOf(xml, row);
    const written = cellsOf(writtenRows.get(row), row);
    const rowStyle = /^(1|true)$/.test(attribute(xml, 'customFormat') ?? '')
      ? attribute(xml, 's')
      : undefined;
    for (const column of new Set([...cells.keys(), ...written.keys()])) {
      const old = cells.get(column);
      if (edits.at(row, column) === undefined) {
        if (old) cells.set(column, standingCell(old, row, column, broken, patch));
        continue;
      }
      const address = cellAddress(row, column);
      // An error is stored as a formula that is the error itself.
      if (old && /<f[\s/>](?!#)/.test(old)) patch.onFormulaLost(address);
      const style = Number((old ? attribute(old, 's') : (rowStyle ?? patch.columnStyle(column))) ?? 0);
      const cell = written.get(column) ?? `<c r="${address}"/>`;
      cells.set(column, editedCell(cell, style, patch.isOurs(row, column), patch.styles));
    }
    rows.set(row, withContent(withAttributes(xml, { spans: undefined }), inOrder(cells)));
  }
  return withContent(sheetData, inOrder(rows));
}
