import { DAY, formatTime } from '../../series/time.ts';
import type { Cell } from '../cells.ts';

/** What a ragged row gives for a column. */
export type MaybeCell = Cell | undefined;

const INVISIBLE = /[\0\u200b\u200e\u200f\u2060\ufeff]/g;
/** `="007"` is how some tools stop Excel from dropping leading zeros. */
const FORCED_TEXT = /^="(.*)"$/;

/** Most texts: ASCII, with single spaces between its words. */
const CLEAN = /^(?![ =])(?:[!-~]| (?=[!-~])){0,200}$/;

/** Trims, and turns every run of spaces of any kind into one plain space. */
export function cleanText(text: string): string {
  if (CLEAN.test(text)) return text;
  return text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim().replace(FORCED_TEXT, '$1').normalize();
}

/** 45 for 0.45, without the error that multiplying leaves in the last digit. */
export function percentOf(fraction: number): number {
  return Number((fraction * 100).toPrecision(15));
}

export function cellText(cell: MaybeCell): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return cleanText(cell);
  if (typeof cell !== 'object') return String(cell);
  switch (cell.kind) {
    case 'time':
      return Math.abs(cell.time) < 2e14 ? formatTime(cell.time) : '#NUM!';
    case 'clock':
      return formatTime(Math.round((cell.days % 1) * DAY), true).slice(11);
    case 'percent':
      return `${percentOf(cell.fraction)}%`;
    case 'error':
      return cell.code;
  }
}

export function isBlank(cell: MaybeCell): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export function filledCount(cells: readonly Cell[]): number {
  return cells.reduce<number>((count, cell) => count + (isBlank(cell) ? 0 : 1), 0);
}
