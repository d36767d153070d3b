import { overlapOf, type Area } from '../../area.ts';

export function columnNumber(letters: string): number {
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

/** Of an address such as `B2` or `B2:C9`. */
export function areaOf(address: string): Area {
  const [first, last = first] = Array.from(address.matchAll(/([A-Z]+)\$?(\d+)/g), ([, letters, digits]) => ({
    row: Number(digits) - 1,
    column: columnNumber(letters),
  }));
  if (!first) throw new Error(`"${address}" is not a range of cells`);
  return { ...first, height: last.row - first.row + 1, width: last.column - first.column + 1 };
}

export function holds(area: Area, row: number, column: number): boolean {
  return overlapOf(area, { row, column, height: 1, width: 1 }) !== undefined;
}

/** What lies above, below, left and right of the hole. */
export function areaWithout(area: Area, hole: Area): Area[] {
  const cut = overlapOf(area, hole);
  if (!cut) return [area];
  const [below, right] = [cut.row + cut.height, cut.column + cut.width];
  return [
    { ...area, height: cut.row - area.row },
    { ...area, row: below, height: area.row + area.height - below },
    { ...cut, column: area.column, width: cut.column - area.column },
    { ...cut, column: right, width: area.column + area.width - right },
  ].filter(({ height, width }) => height > 0 && width > 0);
}
