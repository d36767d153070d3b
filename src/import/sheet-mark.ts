// Headroom marks each of its sheets with a defined name that refers to the whole sheet. Such a name is kept in
// the file, follows a renamed sheet, breaks when the sheet is deleted, and does not pass to a copy of it.
// The prefix is part of the stored format.
const PREFIX = 'Headroom.v1.';

export interface Mark {
  result: string;
  /** Absent if the sheet has been deleted. */
  sheet?: string;
}

export function markName(result: string): string {
  const escape = (character: string): string => `_${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return PREFIX + result.replace(/[^A-Za-z0-9]/g, escape);
}

export function markFormula(sheet: string): string {
  return `='${sheet.replaceAll("'", "''")}'!$1:$1048576`;
}

/** Undefined for a name that is not Headroom's. */
export function readMark(name: string, formula: string): Mark | undefined {
  if (!name.startsWith(PREFIX)) return undefined;
  const result = name
    .slice(PREFIX.length)
    .replace(/_([0-9a-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const [, quoted, plain] = /^=?(?:'((?:[^']|'')+)'|([^'!#]+))!/.exec(formula) ?? [];
  return { result, sheet: quoted?.replaceAll("''", "'") ?? plain };
}

/** Written in A1 of a Settings sheet. */
export const SETTINGS_MARK = 'Headroom settings';
