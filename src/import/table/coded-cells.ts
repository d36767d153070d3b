import { formatNumber } from '../../common/text.ts';
import type { Cell } from '../cells.ts';
import { LIMITS, limitError } from '../limits.ts';
import { cellText } from '../values/text.ts';
import { Store } from './store.ts';

function keyOf(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (cell === null) return '';
  return typeof cell === 'object' && cell.kind === 'time' ? `\0${cell.time}` : cellText(cell);
}

/**
 * Several columns of a table, held as one code for each record. Names and times repeat a great deal, so all
 * that is worked out about them is worked out once for each distinct combination.
 */
export class CodedCells {
  /** By code. */
  readonly distinct: Cell[][] = [];
  /** By record. */
  readonly codes = new Store(Uint32Array);
  private readonly byKey = new Map<string, number>();
  private readonly tableName: string;
  private latestKey?: string;
  private latestCode = 0;

  constructor(tableName: string) {
    this.tableName = tableName;
  }

  /** The code of the cells in the given columns of a row. */
  codeOf(cells: readonly Cell[], columns: readonly number[]): number {
    let key = columns.length > 0 ? keyOf(cells[columns[0]] ?? null) : '';
    for (let i = 1; i < columns.length; i++) key += `\x1f${keyOf(cells[columns[i]] ?? null)}`;
    if (key !== this.latestKey) {
      this.latestKey = key;
      this.latestCode =
        this.byKey.get(key) ??
        this.add(
          key,
          columns.map((column) => cells[column] ?? null),
        );
    }
    return this.latestCode;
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
