import { formatNumber } from '../../common/text.ts';
import type { Cell } from '../cells.ts';
import { LIMITS, limitError } from '../limits.ts';
import { cellText } from '../values/text.ts';
import { RunStore } from './run-store.ts';

function keyOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (cell === null) return '';
  return typeof cell === 'object' && cell.kind === 'time' ? `\0${cell.time}` : cellText(cell);
}

function isSame(a: Cell, b: Cell): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return a?.kind === 'time' && b?.kind === 'time' ? a.time === b.time : a === b;
}

/**
 * Several columns of a table, held as one code for each record. Names and times repeat a great deal, so all
 * that is worked out about them is worked out once for each distinct combination.
 */
export class CodedCells {
  /** By code. */
  readonly distinct: Cell[][] = [];
  /** By record. */
  readonly codes = new RunStore();
  private readonly byKey = new Map<string, number>();
  private readonly tableName: string;
  private latest = 0;
  /** The very strings, not copies: where rows share them, they compare at once. */
  private readonly latestCells: Cell[] = [];

  constructor(tableName: string) {
    this.tableName = tableName;
  }

  /** The code of the cells in the given columns of a row. */
  codeOf(cells: readonly Cell[], columns: readonly number[]): number {
    // Exports are sorted by time or by element, so a row mostly has the code of the one before, or the next code.
    let isRepeat = this.distinct.length > 0;
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]] ?? null;
      isRepeat &&= isSame(this.latestCells[i], cell);
      this.latestCells[i] = cell;
    }
    if (isRepeat) return this.latest;
    if (this.matches(this.latest + 1, cells, columns)) return ++this.latest;
    const own = columns.map((column) => cells[column] ?? null);
    const key = own.map(keyOf).join('\x1f');
    return (this.latest = this.byKey.get(key) ?? this.add(key, own));
  }

  private matches(code: number, cells: readonly Cell[], columns: readonly number[]): boolean {
    if (code >= this.distinct.length) return false;
    const known = this.distinct[code];
    for (let i = 0; i < columns.length; i++) if (!isSame(known[i], cells[columns[i]] ?? null)) return false;
    return true;
  }

  private add(key: string, cells: Cell[]): number {
    const code = this.distinct.length;
    if (code >= LIMITS.distinctRows) {
      throw limitError(
        `${this.tableName} has over ${formatNumber(LIMITS.distinctRows)} different names or times. ` +
          'If a column is different on every row, set its role to ignore.',
      );
    }
    // A string cut from a file's text keeps all of that text in memory, unless it is copied.
    const copy = structuredClone({ key, cells });
    this.byKey.set(copy.key, code);
    this.distinct.push(copy.cells);
    return code;
  }
}
