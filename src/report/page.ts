import { totalWidth } from './measure.ts';
import { ROW_PIXELS, type PrintSetup } from './placed.ts';

/** The most pixels across a landscape page at which the text can still be read. */
const PAGE_PIXELS = 2100;
/** Of data that would take hundreds of pages, only the start is printed. */
export const BULK_ROWS = { most: 400, printed: 25 };
export const ONLY_THE_START =
  'Only the start of this sheet is printed. To print it all, clear its print area.';
/** In inches. */
export const MARGINS = { side: 0.4, top: 0.5, bottom: 0.6, footer: 0.3 };
/** In pixels between the margins, at full size: the longer width and the shorter height of A4 and Letter. */
const LANDSCAPE = { width: 1045, height: 688 };
const PORTRAIT = { width: 740, height: 950 };
const WIDEST_PORTRAIT_PIXELS = 1000;
/** For a tall title, headings and a repeated header. */
const SPARE_ROWS = 3;

/** Rows that stay on one page. */
export interface RowSpan {
  top: number;
  /** Just past the last. */
  bottom: number;
  /** Follows a long table, so that its place on a page is not known. */
  isAdrift: boolean;
  isChart?: boolean;
}

/** How many of the first columns a page holds. */
export function printedColumns(widths: readonly number[], pixels = PAGE_PIXELS): number {
  let count = 1;
  while (count < widths.length && totalWidth(widths.slice(0, count + 1)) <= pixels) count++;
  return count;
}

export function isLandscape(pixels: number): boolean {
  return pixels > WIDEST_PORTRAIT_PIXELS;
}

/** Starts a page at each span that would not fit on the one before. */
export function pagesOf(
  pixels: number,
  spans: readonly RowSpan[],
): Pick<PrintSetup, 'isLandscape' | 'breaks'> {
  const paper = isLandscape(pixels) ? LANDSCAPE : PORTRAIT;
  const pageRows = Math.floor((paper.height * Math.max(1, pixels / paper.width)) / ROW_PIXELS) - SPARE_ROWS;
  const breaks: number[] = [];
  for (const { top, bottom, isAdrift, isChart } of spans) {
    const pageTop = breaks.at(-1) ?? 0;
    if (top > pageTop && (isAdrift ? isChart : bottom > pageTop + pageRows)) breaks.push(top);
  }
  return { isLandscape: isLandscape(pixels), breaks };
}
