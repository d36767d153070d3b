// The ways in which one name or id is written.
import { foldName } from '../common/names.ts';
import { DEPTH, usualDepth } from './level-names.ts';

/** An LTE cell's identity (ECI) is its node's id times this, plus its own. */
const CELLS_A_NODE = 256;
const MOST_TRIED = 3;

export function squeezed(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function sideBySide(parts: readonly string[]): string {
  return parts.join('\n');
}

export function runTogether(parts: readonly string[]): string {
  return squeezed(parts.join(''));
}

/** Of a node's id and a cell's, or of the identity itself. Empty if they are no such ids. */
export function cellIdentity([node, cell]: readonly string[]): string {
  if (cell === undefined) return node;
  return /^\d+$/.test(node + cell) && +cell < CELLS_A_NODE ? String(CELLS_A_NODE * +node + +cell) : '';
}

/** The same for `S1-A`, `s1_a` and `S1 / A`; for `007`, `7` and `7.0`; and for the CGI `460-00-4100-1` and its ECI. */
export function keyText(text: string): string {
  if (/^\d+(\.0+)?$/.test(text)) return text.replace(/^0+(?=\d)|\.0+$/g, '');
  const ids = /^[2-7]\d\d-\d{2,3}-(\d+-\d+|\d{6,})$/.exec(text)?.[1].split('-');
  return (ids && cellIdentity(ids)) || foldName(text).replace(/[\s_/-]+/g, '_');
}

/** The columns that could hold a whole identity, and the pairs that could hold a node's id and a cell's. */
export function idsAmong(
  headers: readonly string[],
  keysOf: (header: string) => readonly string[],
): { whole: string[]; pairs: string[][] } {
  const ids = headers.flatMap((header) => {
    const keys = new Set(keysOf(header).filter(Boolean));
    const numbers = [...keys].filter((key) => /^\d+$/.test(key)).map(Number);
    const highest = numbers.reduce((most, id) => Math.max(most, id), 0);
    return numbers.length > keys.size / 2 ? { header, count: numbers.length, highest } : [];
  });
  const likeliest = (fits: (id: (typeof ids)[number]) => boolean): string[] =>
    ids
      .filter(fits)
      .sort((a, b) => b.count - a.count)
      .slice(0, MOST_TRIED)
      .map(({ header }) => header);
  const nodes = likeliest(({ header }) => usualDepth(header) === DEPTH.site);
  const cells = likeliest(
    ({ header, highest }) =>
      highest < CELLS_A_NODE && /cell|小区|^(ci|lcr)/i.test(header) && !/phys|物理/i.test(header),
  );
  return {
    whole: likeliest(({ highest }) => highest > CELLS_A_NODE),
    pairs: nodes.flatMap((node) => cells.map((cell) => [node, cell])),
  };
}
