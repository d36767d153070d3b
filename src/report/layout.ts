import { HeadroomError } from '../common/errors.ts';
import { formatNumber } from '../common/text.ts';
import { columnWidth, totalWidth, wrapText } from './measure.ts';
import { stampOf, withParents, type Origin } from './origin.ts';
import {
  columnPastChart,
  GAP_PIXELS,
  isChart,
  NARROWEST_PAGE_PIXELS,
  pageColumns,
  type PageColumns,
} from './page-columns.ts';
import { BULK_ROWS, ONLY_THE_START, pagesOf, type RowSpan } from './page.ts';
import { CHART_HEIGHT, CHART_WIDTH, placeChart } from './place-chart.ts';
import { excelTableOf, rowCount, tableBlocks, textColumn, type TablePlace } from './place-table.ts';
import {
  BANNER_ROW,
  MAX_COLUMNS,
  MAX_ROWS,
  ROW_PIXELS,
  type Block,
  type BlockStyle,
  type ColumnRange,
  type PlacedChart,
  type PlacedSheet,
  type PrintSetup,
} from './placed.ts';
import type { Column } from './column.ts';
import type { Chart, Paragraphs, Sheet, SheetItem, Table } from './report.ts';

const FIRST_ROW = BANNER_ROW + 1;
/** The most rows that one table can have, if it comes first. */
export const MAX_TABLE_ROWS = MAX_ROWS - FIRST_ROW - 2;
const LONG_TABLE_ROWS = 25;
/** More would leave little of a laptop's screen to scroll in. */
const MOST_FROZEN_ROWS = 12;
const CHART_ROWS = Math.ceil(CHART_HEIGHT / ROW_PIXELS);
/** A line of text can be read without scrolling sideways. */
const WIDEST_TEXT_PIXELS = 1150;
/** A table's title and header go over to the next page unless this many rows follow them. */
const FEWEST_ROWS_ON_A_PAGE = 4;

interface Draft extends PageColumns {
  /** Of the printed columns. */
  pixels: number;
  /** The next that is free. */
  row: number;
  texts: Block[];
  tables: TablePlace[];
  charts: { chart: Chart | PlacedChart; row: number; column: number }[];
  spans: RowSpan[];
  /** Whether rows of unknown height have come since the last chart. */
  isAdrift: boolean;
}

/** Decides where everything goes. Refuses, before anything is written, a sheet that Excel could not hold. */
export function placeSheet(sheet: Sheet, origin?: Origin): PlacedSheet {
  const { name, appendix, workings = [] } = sheet;
  const elements = origin?.dataset.elements ?? [];
  const items = [...sheet.items, ...(appendix ?? [])].map((item) =>
    item.kind === 'table' ? withParents(item, elements) : item,
  );
  const draft = startDraft({ ...sheet, items });
  const page = appendix && placePage(draft, items.slice(0, sheet.items.length));
  placeItems(draft, page ? items.slice(sheet.items.length) : items);
  const mains = draft.tables.filter(({ table }) => table.name !== undefined);
  if (mains.length > 1) throw new Error(`The ${name} sheet has more than one main table.`);
  const main = mains.at(0);
  const print = page ?? printSetupOf(draft, main);
  for (const table of [...workings, ...chartData([...items, ...workings])]) placeWorkings(draft, table);
  checkSize(name, draft);

  const ranges = new Map<Column, ColumnRange>();
  for (const { table, row, column } of draft.tables) {
    table.columns.forEach((source, i) =>
      ranges.set(source, { sheet: name, row: row + 1, column: column + i, length: rowCount(table) }),
    );
  }
  const rangeOf = (source: Column): ColumnRange => ranges.get(source)!;
  const isFrozen = main && rowCount(main.table) > LONG_TABLE_ROWS && main.row < MOST_FROZEN_ROWS;
  return {
    name,
    blocks: [...draft.texts, ...draft.tables.flatMap((place) => tableBlocks(place, rangeOf))],
    charts: draft.charts.map(({ chart, row, column }) =>
      'kind' in chart ? placeChart(chart, row, column, rangeOf) : { ...chart, row, column },
    ),
    columnWidths: draft.widths,
    frozenRows: isFrozen ? main.row + 1 : 0,
    table: main && excelTableOf(name, main),
    print,
    partOf: sheet.partOf,
    stamp: origin && stampOf(origin),
  };
}

function startDraft(sheet: Sheet): Draft {
  const { title, subtitle } = sheet;
  const columns = pageColumns(sheet);
  return {
    ...columns,
    pixels: totalWidth(columns.widths.slice(0, columns.printed)),
    row: FIRST_ROW,
    texts: [textBlock(0, 0, 'title', [title]), textBlock(1, 0, 'subtitle', [subtitle])],
    tables: [],
    charts: [],
    spans: [],
    isAdrift: false,
  };
}

function placeItems(draft: Draft, items: readonly SheetItem[]): void {
  items.forEach((item, i) => placeItem(draft, item, items[i - 1]));
}

/** The page takes only the columns that its own items need, however wide the appendix is. */
function placePage(draft: Draft, items: readonly SheetItem[]): PrintSetup {
  const { widths, pixels } = draft;
  let columns = Math.max(1, ...items.map((item) => (item.kind === 'table' ? item.columns.length : 0)));
  while (columns < widths.length && totalWidth(widths.slice(0, columns)) < NARROWEST_PAGE_PIXELS) columns++;
  draft.pixels = totalWidth(widths.slice(0, columns));
  placeItems(draft, items);
  draft.pixels = pixels;
  return { rows: draft.row, columns, isLandscape: false, isOnePage: true, breaks: [] };
}

function placeItem(draft: Draft, item: SheetItem, before: SheetItem | undefined): void {
  if (item.kind === 'table') return placeTable(draft, item);
  if (item.kind === 'text') return placeText(draft, item);
  const chart = item.kind === 'chart' ? item : item.chart;
  const last = draft.charts.at(-1)!;
  const column = isChart(before) ? columnAfterChart(draft, last.column) : undefined;
  if (column !== undefined) return void draft.charts.push({ chart, row: last.row, column });

  draft.charts.push({ chart, row: draft.row, column: 0 });
  // A heading and its text stay with the chart that they introduce.
  const top = before?.kind === 'text' && before.title ? draft.spans.pop()!.top : draft.row;
  draft.spans.push({ top, bottom: draft.row + CHART_ROWS + 1, isAdrift: draft.isAdrift, isChart: true });
  draft.isAdrift = false;
  draft.row += CHART_ROWS + 1;
}

/** Undefined if the page has no room for another chart beside the one at `column`. */
function columnAfterChart({ widths, pixels }: Draft, column: number): number | undefined {
  const next = columnPastChart(widths, column);
  return next >= 0 && totalWidth(widths.slice(0, next)) + CHART_WIDTH <= pixels ? next : undefined;
}

function placeText(draft: Draft, { title, lines }: Paragraphs): void {
  const top = draft.row;
  if (title) draft.texts.push(textBlock(draft.row++, 0, 'heading', [title]));
  const wrapped = lines.flatMap((line) => wrapText(line, Math.min(WIDEST_TEXT_PIXELS, draft.pixels)));
  if (wrapped.length > 0) draft.texts.push(textBlock(draft.row, 0, 'paragraph', wrapped));
  draft.row += wrapped.length;
  draft.spans.push({ top, bottom: draft.row++, isAdrift: draft.isAdrift });
}

function placeTable(draft: Draft, table: Table): void {
  const top = draft.row;
  const isMain = table.name !== undefined;
  // A main table's title row is there even when empty, since its header moves only below that row.
  if (table.title || isMain) draft.texts.push(textBlock(draft.row++, 0, 'heading', [table.title]));
  draft.tables.push({ table, row: draft.row, column: 0, wraps: isMain ? draft.wraps : undefined });
  const rows = Math.max(isMain ? 1 : 0, rowCount(table));
  const isLong = rows > LONG_TABLE_ROWS;
  const bottom = draft.row + 1 + (isLong ? FEWEST_ROWS_ON_A_PAGE : rows);
  draft.spans.push({ top, bottom, isAdrift: draft.isAdrift });
  draft.isAdrift ||= isLong || (isMain && draft.wraps.includes(true));
  draft.row += rows + 2;
}

function printSetupOf(
  { printed: columns, pixels, spans, row, wraps }: Draft,
  main: TablePlace | undefined,
): PrintSetup {
  const firstLeftOff = main?.table.columns[columns]?.header;
  const isCut = main?.table.isBulk && rowCount(main.table) > BULK_ROWS.most;
  const rows = isCut ? main.row + 1 + BULK_ROWS.printed : row;
  return {
    rows,
    columns,
    ...pagesOf(
      pixels,
      spans.filter(({ top }) => top < rows),
    ),
    titleRow: main && (rowCount(main.table) > LONG_TABLE_ROWS || wraps.includes(true)) ? main.row : 0,
    remark: isCut ? ONLY_THE_START : firstLeftOff && `The columns from "${firstLeftOff}" on are not printed.`,
  };
}

export function chartDataTitle(chart: string): string {
  return `Chart data: ${chart}`;
}

/** A native chart needs its numbers in cells. */
function chartData(items: SheetItem[]): Table[] {
  const placed = new Set(items.flatMap((item) => (item.kind === 'table' ? item.columns : [])));
  return items.flatMap((item): Table[] => {
    if (item.kind !== 'chart') return [];
    const columns = [...new Set([item.x, ...item.series.map(({ column }) => column)])].filter(
      (column) => !placed.has(column),
    );
    columns.forEach((column) => placed.add(column));
    return columns.length > 0 ? [{ kind: 'table', title: chartDataTitle(item.title), columns }] : [];
  });
}

function placeWorkings(draft: Draft, table: Table): void {
  const column = draft.widths.push(GAP_PIXELS);
  const widths = table.columns.map(columnWidth);
  const missing = 8 * table.title.length - totalWidth(widths);
  draft.widths.push(...widths, ...(missing > 0 ? [missing] : []));
  draft.texts.push(textBlock(FIRST_ROW, column, 'heading', [table.title]));
  draft.tables.push({ table, row: FIRST_ROW + 1, column });
}

function textBlock(row: number, column: number, style: BlockStyle, lines: string[]): Block {
  return { row, column, style, columns: [textColumn(lines)] };
}

function checkSize(name: string, { tables, texts, widths }: Draft): void {
  const rows = Math.max(
    ...tables.map(({ table, row }) => row + 1 + rowCount(table)),
    ...texts.map(({ row, columns }) => row + columns[0].values.length),
  );
  if (rows <= MAX_ROWS && widths.length <= MAX_COLUMNS) return;
  throw new HeadroomError(
    'usage',
    `The ${name} sheet would need ${formatNumber(rows)} rows and ${formatNumber(widths.length)} columns, more than Excel holds. Choose fewer elements, KPIs or predictions, or write a .csv on the command line.`,
  );
}
