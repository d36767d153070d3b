import type { Cell } from '../import/cells.ts';
import { toExcelSerial, type DateSystem } from '../series/excel-serial.ts';
import { DAY, MINUTE } from '../series/time.ts';

export const DEFAULT_COLUMN_PIXELS = 96;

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

/** The number format under which a stored value reads back as the same cell. */
export function storedFormat(cell: Cell): string {
  if (cell === null || typeof cell !== 'object') return 'General';
  switch (cell.kind) {
    case 'time':
      if (cell.time % DAY === 0) return 'yyyy-mm-dd';
      return cell.time % MINUTE === 0 ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd hh:mm:ss';
    case 'clock':
      return cell.days < 1 ? 'hh:mm' : '[h]:mm';
    case 'percent':
      return Math.abs(cell.fraction * 100 - Math.round(cell.fraction * 100)) < 1e-9 ? '0%' : '0.0#%';
    case 'error':
      return 'General';
  }
}
