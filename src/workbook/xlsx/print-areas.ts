import { ROW_PIXELS, type PlacedSheet } from '../../report/placed.ts';
import { heightOf } from '../placed-cells.ts';

/** The most pixels across a landscape page at which the text can still be read. */
export const PAGE_PIXELS = 1700;
/** What A4 holds between the margins, at full size. */
const PAPER = { width: 1045, height: 688 };

/** Zero-based; the ends are excluded. */
export interface PrintArea {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

type Band = Pick<PrintArea, 'left' | 'right'>;

function pixelsOf({ columnWidths }: PlacedSheet, { left, right }: Band): number {
  return columnWidths.slice(left, right).reduce((sum, width) => sum + width, 0);
}

/** The rectangles that have something in them. */
function contentsOf(sheet: PlacedSheet): { tables: PrintArea[]; charts: PrintArea[] } {
  const tables = sheet.blocks.map((block) => ({
    top: block.row,
    bottom: block.row + heightOf(block),
    left: block.column,
    right: block.column + block.columns.length,
  }));
  const charts = sheet.charts.map(({ row, column: left, width, height }) => {
    let right = left + 1;
    while (right < sheet.columnWidths.length && pixelsOf(sheet, { left, right }) < width) right++;
    return { top: row, bottom: row + Math.ceil(height / ROW_PIXELS), left, right };
  });
  return { tables, charts };
}

/** As many whole lanes as fit across a page. Only a lane that is wider than a page is cut. */
function bandsOf(sheet: PlacedSheet, contents: PrintArea[]): Band[] {
  const count = sheet.columnWidths.length;
  const startsLane = (column: number): boolean =>
    contents.some(({ left }) => left === column) &&
    !contents.some(({ left, right }) => left < column && right >= column);
  const bands: Band[] = [];
  for (let left = 0, right = 1; left < count; left = right++) {
    while (right < count && pixelsOf(sheet, { left, right: right + 1 }) <= PAGE_PIXELS) right++;
    let laneEnd = right;
    while (right < count && laneEnd > left && !startsLane(laneEnd)) laneEnd--;
    if (laneEnd > left) right = laneEnd;
    bands.push({ left, right });
  }
  return bands;
}

/** Ends a page early where it would cut a chart. */
function pagesOf(area: PrintArea, charts: PrintArea[], pageRows: number): PrintArea[] {
  const pages: PrintArea[] = [];
  let { top } = area;
  while (charts.some(({ bottom }) => bottom > top + pageRows)) {
    const end = top + pageRows;
    const cut = charts.filter((chart) => chart.top > top && chart.top < end && chart.bottom > end);
    const bottom = Math.min(end, ...cut.map((chart) => chart.top));
    pages.push({ ...area, top, bottom });
    top = bottom;
  }
  return [...pages, { ...area, top }];
}

/** Each area starts a new page, and all are printed at the scale at which the widest fits. */
export function printAreasOf(sheet: PlacedSheet): PrintArea[] {
  const { tables, charts } = contentsOf(sheet);
  const contents = [...tables, ...charts];
  const bands = bandsOf(sheet, contents);
  const widest = Math.max(PAPER.width, ...bands.map((band) => pixelsOf(sheet, band)));
  // Rows to spare, for a tall title and a repeated header.
  const pageRows = Math.floor((PAPER.height * widest) / PAPER.width / ROW_PIXELS) - 3;
  return bands.flatMap((band) => {
    const isInBand = ({ left, right }: Band): boolean => left < band.right && right > band.left;
    const bottom = contents.filter(isInBand).reduce((most, each) => Math.max(most, each.bottom), 0);
    return bottom === 0 ? [] : pagesOf({ ...band, top: 0, bottom }, charts.filter(isInBand), pageRows);
  });
}
