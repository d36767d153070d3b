import type { SheetView } from './sheet-view.ts';

const PAGE_ROWS = 25;

export interface Position {
  row: number;
  column: number;
}

/** `active` is the cell that takes typing; `end` is the opposite corner. */
export interface Selection {
  active: Position;
  end: Position;
  /** A cell to scroll into view. */
  reveal?: Position & { align?: 'start' };
}

/** Both ends are included. */
export interface Bounds {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const ORIGIN: Position = { row: 0, column: 0 };

export function selectOne(position: Position): Selection {
  return { active: position, end: position, reveal: position };
}

export function selectAll({ used }: SheetView): Selection {
  return { active: ORIGIN, end: { row: Math.max(0, used.rows - 1), column: Math.max(0, used.columns - 1) } };
}

export function boundsOf({ active, end }: Selection): Bounds {
  return {
    top: Math.min(active.row, end.row),
    left: Math.min(active.column, end.column),
    bottom: Math.max(active.row, end.row),
    right: Math.max(active.column, end.column),
  };
}

function clamp({ row, column }: Position, { size }: SheetView): Position {
  return {
    row: Math.max(0, Math.min(size.rows - 1, row)),
    column: Math.max(0, Math.min(size.columns - 1, column)),
  };
}

/** Where a key leads, or undefined if it is not a key that moves. With `far` (Ctrl), it goes to the edge of the data. */
export function moved(from: Position, key: string, far: boolean, view: SheetView): Position | undefined {
  const { row, column } = from;
  const last = selectAll(view).end;
  const targets: Record<string, Position | undefined> = {
    ArrowUp: { row: far ? 0 : row - 1, column },
    ArrowDown: { row: far ? last.row : row + 1, column },
    ArrowLeft: { row, column: far ? 0 : column - 1 },
    ArrowRight: { row, column: far ? last.column : column + 1 },
    PageUp: { row: row - PAGE_ROWS, column },
    PageDown: { row: row + PAGE_ROWS, column },
    Home: far ? ORIGIN : { row, column: 0 },
    End: far ? last : { row, column: last.column },
  };
  const target = targets[key];
  return target && clamp(target, view);
}
