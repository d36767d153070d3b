import { namesName, objectLevel } from '../layout/vocabulary.ts';

export type NamePart = [key: string, value: string];

/** A longer text is no name, and the patterns here would take too long over it. */
const MOST_CHARACTERS = 1000;

/** The fields of `Label=A101_1, CellID=4100`, `RNC01/UCell:Label=A101_1` or `MeContext=A101,EUtranCellFDD=A101_1`. */
export function partsOfName(text: string): NamePart[] {
  if (text.length > MOST_CHARACTERS || !/^[^=\p{L}]*\p{L}[^=]*=/u.test(text)) return [];
  return text.split(/[,;/] ?(?=[^,;/=]+=)/).flatMap((field): NamePart[] => {
    const [, key, value] = /^(?:[^=]*:)?([^=]+)=(.*)$/.exec(field) ?? [];
    return key ? [[key.trim(), value.trim()]] : [];
  });
}

/** What a planner calls the object: its label or finest name, else its last field unless that is a mere number. */
export function shortName(text: string): string {
  const parts = partsOfName(text);
  const fineness = ([key]: NamePart): number => (/^(user)?label$/i.test(key) ? Infinity : objectLevel(key));
  const finest = Math.max(0, ...parts.map(([key]) => objectLevel(key)));
  const names = parts.filter((part) => namesName(part[0]) && fineness(part) >= finest);
  const telling = parts.filter(
    ([key, value]) => !(/(function|managedelement)$/i.test(key) && /^\d+$/.test(value)),
  );
  const name = (names[0] ?? telling.at(-1))?.[1];
  return name && (names.length > 0 || /\p{L}/u.test(name)) ? name : text;
}

/** Whether the object is a cell itself: `...,EUtranCellFDD=A1` or `NE/Cell:...`, but not its relation or carrier. */
export function namesCell(text: string): boolean {
  const kind = /\/([^/=:,]+):[^=]*=/.exec(text)?.[1] ?? partsOfName(text).at(-1)?.[0] ?? '';
  return /^(?!external|n(?!r|b)).*cell?(fdd|tdd|cu|du)?$/i.test(kind);
}

/** The levels in Nokia's `MRBTS-77/LNBTS-77/LNCEL-1`, each by its path, since their numbers repeat. */
export function partsOfPath(text: string): NamePart[] {
  if (text.length > MOST_CHARACTERS || !/^[A-Z]\w*-[^/]+(\/[A-Z]\w*-[^/]+)+$/.test(text)) return [];
  const steps = text.replace(/^PLMN-PLMN\//, '').split('/');
  return steps.map((step, i) => [step.split('-')[0], steps.slice(0, i + 1).join('/')]);
}
