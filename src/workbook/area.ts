import { cellAddress, type Cell } from '../import/cells.ts';

/** A rectangle of cells, from a zero-based corner. */
export interface Area {
  row: number;
  column: number;
  height: number;
  width: number;
}

export function overlapOf(a: Area, b: Area): Area | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const height = Math.min(a.row + a.height, b.row + b.height) - row;
  const width = Math.min(a.column + a.width, b.column + b.width) - column;
  return height > 0 && width > 0 ? { row, column, height, width } : undefined;
}

export function areaAddress({ row, column, height, width }: Area): string {
  return `${cellAddress(row, column)}:${cellAddress(row + height - 1, column + width - 1)}`;
}

/** A row with only the cells in an area's columns, each where it was. */
export function cellsWithin(cells: readonly Cell[], { column, width }: Area): Cell[] {
  const kept = cells.slice(0, column + width).fill(null, 0, column);
  while (kept.at(-1) === null) kept.pop();
  return kept;
}

export function widthOf(rows: readonly (readonly unknown[])[]): number {
  return rows.reduce((widest, row) => Math.max(widest, row.length), 0);
}
