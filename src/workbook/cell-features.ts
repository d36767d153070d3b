// What a sheet has besides values and styles, as stretches of one column, for Excel and for a file alike.
import { isTimeFormat } from '../report/format.ts';
import type { Block, PlacedColumn, PlacedSheet, ToneRule } from '../report/placed.ts';
import type { Tone, Validation } from '../report/column.ts';
import { toExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import { findSheet, type SheetInfo } from './sheet-names.ts';

/** An earlier date in a table of the planner's is a slip. */
export const EARLIEST_DATE = Date.UTC(1990, 0, 1);
const LONGEST_HINT = 255;

export interface Stretch {
  row: number;
  column: number;
  height: number;
}

export interface ValidatedCells extends Stretch {
  validation: Validation;
}

export interface ConditionalFormat extends Stretch {
  tone: Tone;
  /** Without `=`: the value that a cell equals, or the two that it lies between. */
  operands: string[];
}

export interface Link {
  row: number;
  column: number;
  text: string;
  /** Such as `'Hot Spots'!A1`. */
  location: string;
}

function columnsOf(blocks: readonly Block[]): (Stretch & { source: PlacedColumn })[] {
  return blocks.flatMap(({ row, column, columns }) =>
    columns.map((source, i) => ({ row, column: column + i, height: source.values.length, source })),
  );
}

export function conditionalFormatsOf({ blocks }: PlacedSheet, system?: DateSystem): ConditionalFormat[] {
  return columnsOf(blocks).flatMap(({ source: { toneRules = [], format }, ...stretch }) => {
    const operandsOf = (rule: ToneRule): string[] =>
      'text' in rule
        ? [`"${rule.text.replaceAll('"', '""')}"`]
        : [rule.min, rule.max].map((bound) =>
            String(isTimeFormat(format) ? toExcelSerial(bound, system) : bound),
          );
    return toneRules.map((rule) => ({ ...stretch, tone: rule.tone, operands: operandsOf(rule) }));
  });
}

export function inputsOf({ blocks }: PlacedSheet): ValidatedCells[] {
  return columnsOf(blocks).flatMap(({ source: { input }, ...stretch }) =>
    input ? [{ ...stretch, validation: input }] : [],
  );
}

/** A link to a sheet that is not in the workbook stays plain text. */
export function linksOf({ blocks }: PlacedSheet, sheets: readonly SheetInfo[]): Link[] {
  return columnsOf(blocks).flatMap(({ source: { links = [], values }, row, column }) =>
    Array.from(links).flatMap((target, i) => {
      if (target === undefined) return [];
      const sheet = sheets.find(({ result }) => result === target) ?? findSheet(sheets, target);
      const location = sheet && `'${sheet.name.replaceAll("'", "''")}'!A1`;
      return location ? [{ row: row + i, column, text: String(values[i]), location }] : [];
    }),
  );
}

/** What Excel says when a cell is selected, and when it refuses an entry. */
export function validationTexts(validation: Validation): { hint: string; refusal: string } {
  const hint = (validation.hint ?? '').slice(0, LONGEST_HINT);
  if (validation.kind === 'list') return { hint, refusal: 'Choose one from the list.' };
  if (validation.kind === 'text') return { hint, refusal: hint };
  if (validation.kind === 'date') return { hint, refusal: 'Type a date, such as 2025-03-01.' };
  return { hint, refusal: `Type a number or a percentage. ${hint}`.trim().slice(0, LONGEST_HINT - 30) };
}

/** Excel's rule for a number needs a bound. */
export function lowestOf({ min = -999_999_999_999 }: { min?: number }): number {
  return min;
}

/** In the codes of Excel's headers and footers. */
export function footerOf(remark = ''): { left: string; centre: string; right: string } {
  return { left: '&A', centre: remark.slice(0, 120).replaceAll('&', '&&'), right: 'Page &P of &N' };
}
