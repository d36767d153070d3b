import { namesName, objectLevel } from '../layout/vocabulary.ts';

export type NamePart = [key: string, value: string];

/** The fields of `Label=A101_1, CellID=4100`, `RNC01/UCell:Label=A101_1` or `MeContext=A101,EUtranCellFDD=A101_1`. */
export function partsOfName(text: string): NamePart[] {
  if (!/^[^=]*\p{L}[^=]*=/u.test(text)) return [];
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
