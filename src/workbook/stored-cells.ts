import type { Cell } from '../import/cells.ts';
import { toExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import { DAY, MINUTE } from '../series/time.ts';

/** The value that a spreadsheet keeps for a cell. An error is kept as its code. */
export function storedValue(cell: Cell, system?: DateSystem): string | number | boolean | null {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : null;
  if (cell === null || typeof cell !== 'object') return cell;
  switch (cell.kind) {
    case 'time':
      return toExcelSerial(cell.time, system);
    case 'clock':
      return cell.days;
    case 'percent':
      return cell.fraction;
    case 'error':
      return cell.code;
  }
}

/** For each column, whether any time in it has a clock time. Its midnights then show one too. */
export function clockColumns(rows: readonly Cell[][]): boolean[] {
  const hasClock: boolean[] = [];
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (typeof cell === 'object' && cell?.kind === 'time' && cell.time % DAY !== 0) hasClock[column] = true;
    }
  }
  return hasClock;
}

/** The number format under which a stored value reads back as the same cell. */
export function storedFormat(cell: Cell, withClock = false): string {
  if (cell === null || typeof cell !== 'object') return 'General';
  switch (cell.kind) {
    case 'time':
      if (cell.time % DAY === 0 && !withClock) return 'yyyy-mm-dd';
      return cell.time % MINUTE === 0 ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd hh:mm:ss';
    case 'clock':
      return cell.days < 1 ? 'hh:mm' : '[h]:mm';
    case 'percent':
      return Math.abs(cell.fraction * 100 - Math.round(cell.fraction * 100)) < 1e-9 ? '0%' : '0.0#%';
    case 'error':
      return 'General';
  }
}
