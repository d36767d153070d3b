import { HeadroomError } from '../common/errors.ts';

export interface SheetInfo {
  name: string;
  /** On a sheet that Headroom made: the `PlacedSheet.name` it was made for. It survives renaming. */
  result?: string;
}

const LONGEST_NAME = 31;
const FORBIDDEN = /[\\/?*:[\]]/g;

/** Excel does not tell sheet names apart by case. */
export function sameSheetName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function findSheet<Sheet extends { name: string }>(
  sheets: readonly Sheet[],
  name: string,
): Sheet | undefined {
  return sheets.find((sheet) => sameSheetName(sheet.name, name));
}

/** A name that Excel accepts and no sheet has: `wanted` if it can be, else "wanted (label)" and so on. */
export function freeSheetName(wanted: string, sheets: readonly { name: string }[], label = ''): string {
  const base = wanted.replace(FORBIDDEN, ' ').replace(/^[\s']+/, '') || 'Sheet';
  const suffix = (attempt: number): string => {
    if (attempt === 0) return '';
    if (!label) return ` (${attempt + 1})`;
    return attempt === 1 ? ` (${label})` : ` (${label} ${attempt})`;
  };
  for (let attempt = 0; ; attempt++) {
    const end = suffix(attempt);
    const name = base.slice(0, LONGEST_NAME - end.length).replace(/[\s']+$/, '') + end;
    // Excel keeps "History" for its change log.
    if (!findSheet(sheets, name) && !sameSheetName(name, 'History')) return name;
  }
}

/** The name for a new result sheet, which never displaces one of the planner's. */
export function resultSheetName(result: string, sheets: readonly { name: string }[]): string {
  return freeSheetName(result, sheets, 'Headroom');
}

export function checkSheetName(name: string): void {
  if (freeSheetName(name, []) === name) return;
  throw new HeadroomError(
    'usage',
    `"${name}" cannot name a sheet. Use 1 to ${LONGEST_NAME} characters, and none of \\ / ? * : [ ].`,
  );
}

export function missingSheetError(name: string): HeadroomError {
  return new HeadroomError(
    'host',
    `The workbook has no sheet named "${name}". Add one, or pick another sheet.`,
    'missing-sheet',
  );
}

export function resultAsInputError(name: string): HeadroomError {
  return new HeadroomError(
    'host',
    `The sheet "${name}" holds Headroom's results. Rename or delete it, then try again.`,
  );
}
