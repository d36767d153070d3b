import { lineCount } from '../../report/measure.ts';
import { ROW_PIXELS, type PlacedSheet } from '../../report/placed.ts';

/** Excel allows 409 points. */
const TALLEST_PIXELS = 540;

/** In pixels, by row, where text wraps. Excel would fit these rows itself, but other readers cut the text off. */
export function rowHeights({ blocks, columnWidths }: PlacedSheet): Map<number, number> {
  const heights = new Map<number, number>();
  for (const { row, column, style, columns } of blocks) {
    columns.forEach(({ wraps, values }, c) => {
      for (let i = 0; wraps && i < values.length; i++) {
        const height =
          ROW_PIXELS * lineCount(String(values[i] ?? ''), columnWidths[column + c], style === 'header');
        if (height > (heights.get(row + i) ?? ROW_PIXELS))
          heights.set(row + i, Math.min(TALLEST_PIXELS, height));
      }
    });
  }
  return heights;
}
