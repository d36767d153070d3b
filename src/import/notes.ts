import { HeadroomError } from '../common/errors.ts';
import { counted, formatNumber } from '../common/text.ts';
import type { ReadNote } from './summary.ts';

const MOST_RANGES = 20;
const MOST_NOTES = 200;

/** Row numbers for a message. However many are added, it keeps only the first few ranges and a count. */
export class RowList {
  count = 0;
  private readonly ranges: [first: number, last: number][] = [];
  private unlisted = 0;
  private latest = -1;

  /** Takes zero-based rows in rising order. A repeat of the last one is ignored. */
  add(row: number): void {
    if (row === this.latest) return;
    this.latest = row;
    this.count++;
    const range = this.ranges.at(-1);
    if (range?.[1] === row - 1) range[1] = row;
    else if (this.ranges.length < MOST_RANGES) this.ranges.push([row, row]);
    else this.unlisted++;
  }

  /** "row 4", "12 rows (1-6, 9, 20-24)". */
  toString(): string {
    if (this.count === 1) return `row ${this.latest + 1}`;
    const ranges = this.ranges.map(([first, last]) =>
      first === last ? first + 1 : `${first + 1}-${last + 1}`,
    );
    const more = this.unlisted > 0 ? ` and ${formatNumber(this.unlisted)} more` : '';
    return `${counted(this.count, 'row')} (${ranges.join(', ')}${more})`;
  }
}

export class Notes {
  private readonly levels = new Map<string, ReadNote['level']>();

  inform(text: string): void {
    this.levels.set(text, 'info');
  }

  warn(text: string): void {
    this.levels.set(text, 'warning');
  }

  list(): ReadNote[] {
    const all = [...this.levels].map(([text, level]) => ({ level, text }));
    return (['warning', 'info'] as const).flatMap((level) => {
      const notes = all.filter((note) => note.level === level);
      if (notes.length <= MOST_NOTES) return notes;
      const text = `${counted(notes.length - MOST_NOTES, 'more note')} of this kind are not shown.`;
      return [...notes.slice(0, MOST_NOTES), { level, text }];
    });
  }
}

/** A user's text within a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** For a sheet or file that holds nothing to read. It stops the reading only if no other holds anything. */
export function noTableError(message: string, code: 'no-table' | 'empty' = 'no-table'): HeadroomError {
  return new HeadroomError('input', message, code);
}

export function isNoTableError(error: unknown): error is HeadroomError {
  return error instanceof HeadroomError && (error.code === 'no-table' || error.code === 'empty');
}
