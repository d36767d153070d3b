// The columns of a sheet's printed part, which all its tables share.
import { columnWidth, headerWidth, lineWidth, mainColumnWidth, totalWidth } from './measure.ts';
import { isLandscape, printedColumns } from './page.ts';
import { CHART_WIDTH } from './place-chart.ts';
import type { Sheet, SheetItem, Table } from './report.ts';

export const GAP_PIXELS = 24;
/** Holds a stamp. */
export const NARROWEST_PAGE_PIXELS = 760;
/** A main table's last columns are left off the page rather than make its text smaller than 7 points. */
const WIDEST_MAIN_PIXELS = 1650;

export interface PageColumns {
  /** In pixels. */
  widths: number[];
  /** For each column of the main table, whether its text wraps. */
  wraps: boolean[];
  /** How many are printed. */
  printed: number;
}

export function isChart(item: SheetItem | undefined): boolean {
  return item?.kind === 'chart' || item?.kind === 'borrowed-chart';
}

/** The first column that is clear of a chart at `column`; -1 if there is none. */
export function columnPastChart(widths: readonly number[], column: number): number {
  return widths.findIndex((_, i) => totalWidth(widths.slice(column, i)) > CHART_WIDTH);
}

/** Text at the end of a lesser table runs on, so that it does not stretch a column of the others. */
function runsOn({ name, columns }: Table, index: number): boolean {
  return name === undefined && index > 0 && index === columns.length - 1 && columns[index].format === 'text';
}

/** The page is as wide as its widest table, and has a last, empty column if a chart or a text needs more. */
export function pageColumns({ subtitle, items }: Pick<Sheet, 'subtitle' | 'items'>): PageColumns {
  const tables = items.filter((item) => item.kind === 'table');
  const widths: number[] = [];
  const wraps: boolean[] = [];
  for (const table of tables) {
    table.columns.forEach((column, i) => {
      const main = table.name === undefined ? undefined : mainColumnWidth(column);
      if (main) wraps[i] = main.wraps;
      const pixels = main?.pixels ?? (runsOn(table, i) ? headerWidth(column.header) : columnWidth(column));
      widths[i] = Math.max(widths[i] ?? 0, pixels);
    });
  }
  const widest = wraps.length > 0 ? WIDEST_MAIN_PIXELS : undefined;
  const printed = Math.min(widths.length, printedColumns(widths, widest));
  if (printed < widths.length) {
    // What is not printed need not make every row tall, if it has room to run on.
    if (wraps.length > printed) wraps[wraps.length - 1] = false;
    return { widths, wraps, printed };
  }

  const leftOf = (index: number): number => totalWidth(widths.slice(0, index));
  const reaches = tables.flatMap((table) => [
    8 * table.title.length,
    ...table.columns.map((column, i) => (runsOn(table, i) ? leftOf(i) + columnWidth(column) : 0)),
  ]);
  let needed = Math.min(WIDEST_MAIN_PIXELS, Math.max(NARROWEST_PAGE_PIXELS, lineWidth(subtitle), ...reaches));
  const second = columnPastChart(widths, 0);
  const hasPair = items.some((item, i) => isChart(item) && isChart(items[i - 1]));
  // A landscape page is better filled by two charts in a row.
  if (hasPair && second >= 0 && isLandscape(Math.max(needed, totalWidth(widths))))
    needed = Math.max(needed, leftOf(second) + CHART_WIDTH + GAP_PIXELS);
  if (needed > totalWidth(widths)) widths.push(Math.max(GAP_PIXELS, needed - totalWidth(widths)));
  return { widths, wraps, printed: widths.length };
}
