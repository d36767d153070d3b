// Copying a large workbook to storage or to a worker in one go would freeze the page, so it goes in parts.
import type { Cell } from '../import/cells.ts';
import type { PlacedSheet } from '../report/placed.ts';
import type { InputSheet, ResultSheet, WorkbookContent } from '../workbook/sheet-content.ts';

const PART_CELLS = 40_000;

/** Some rows of one of the planner's sheets, a result sheet alone, or the opened file. */
export type Part = readonly Cell[][] | readonly [PlacedSheet] | readonly [Uint8Array];

type SheetOutline = (Omit<InputSheet, 'rows'> | Omit<ResultSheet, 'placed'>) & { parts: string[] };

/** A workbook with keys in place of its parts. */
export interface Outline extends Omit<WorkbookContent, 'sheets' | 'original'> {
  sheets: SheetOutline[];
  original?: string;
}

function rowParts(rows: readonly Cell[][]): Part[] {
  const parts: Cell[][][] = [];
  let cells = PART_CELLS;
  for (const row of rows) {
    if (cells >= PART_CELLS) {
      parts.push([]);
      cells = 0;
    }
    parts[parts.length - 1].push(row);
    cells += row.length + 1;
  }
  return parts;
}

export function splitContent(content: WorkbookContent, keyOf: (part: Part) => string): Outline {
  const sheets = content.sheets.map((sheet): SheetOutline => {
    if (sheet.result === undefined) {
      const { rows, ...rest } = sheet;
      return { ...rest, parts: rowParts(rows).map(keyOf) };
    }
    const { placed, ...rest } = sheet;
    return { ...rest, parts: [keyOf([placed])] };
  });
  return { ...content, sheets, original: content.original && keyOf([content.original]) };
}

export function keysOf({ sheets, original }: Outline): string[] {
  return [...sheets.flatMap(({ parts }) => parts), ...(original === undefined ? [] : [original])];
}

export function joinContent(outline: Outline, parts: ReadonlyMap<string, Part>): WorkbookContent {
  const sheets = outline.sheets.map(({ parts: keys, ...sheet }) => {
    const items = keys.flatMap((key): readonly unknown[] => parts.get(key)!);
    return sheet.result === undefined
      ? { ...sheet, rows: items as Cell[][] }
      : { ...sheet, placed: items[0] as PlacedSheet };
  });
  return { ...outline, sheets, original: parts.get(outline.original ?? '')?.[0] as Uint8Array | undefined };
}
