import { HeadroomError } from '../common/errors.ts';
import { formatNumber } from '../common/text.ts';
import { numberFormatOf } from './format.ts';
import { columnWidth, wrapText } from './measure.ts';
import { CHART_HEIGHT, CHART_WIDTH, placeChart } from './place-chart.ts';
import { BANNER_ROW, MAX_COLUMNS, MAX_ROWS, ROW_PIXELS } from './placed.ts';
import type { Block, BlockStyle, ColumnRange, PlacedChart, PlacedColumn, PlacedSheet } from './placed.ts';
import type { Chart, Column, Sheet, SheetItem, Table } from './report.ts';

const FIRST_ROW = BANNER_ROW + 1;
/** The rows down to the header of a lane's first table. */
const HEAD_ROWS = FIRST_ROW + 2;
/** The most rows that one table can have. */
export const MAX_TABLE_ROWS = MAX_ROWS - HEAD_ROWS;
const LONG_TABLE_ROWS = 25;
const GAP_PIXELS = 24;

interface Draft {
  name: string;
  blocks: Block[];
  columnWidths: number[];
  ranges: Map<Column, ColumnRange>;
  charts: { chart: Chart | PlacedChart; row: number; column: number }[];
}

/** Decides where everything goes. Refuses, before anything is written, a sheet that Excel could not hold. */
export function placeSheet(sheet: Sheet): PlacedSheet {
  const draft: Draft = {
    name: sheet.name,
    blocks: [textBlock(0, 0, 'title', [sheet.title]), textBlock(1, 0, 'subtitle', [sheet.subtitle])],
    columnWidths: [],
    ranges: new Map(),
    charts: [],
  };
  const ownLanes = sheet.lanes.filter((lane) => lane.length > 0);
  const frozenRows = ownLanes.some(startsWithLongTable) ? HEAD_ROWS : 0;
  for (const lane of [...ownLanes, ...chartDataLanes(ownLanes.flat())]) {
    // Frozen rows stay in view, so only the header of a long table belongs in them.
    const onlyTable = lane.length === 1 && lane[0].kind === 'table';
    placeLane(
      draft,
      lane,
      frozenRows > 0 && !startsWithLongTable(lane) && !onlyTable ? frozenRows : FIRST_ROW,
    );
  }
  checkSize(draft);
  const charts = draft.charts.map(({ chart, row, column }) =>
    'kind' in chart
      ? placeChart(chart, row, column, (source) => draft.ranges.get(source)!)
      : { ...chart, row, column },
  );
  return { name: sheet.name, blocks: draft.blocks, charts, columnWidths: draft.columnWidths, frozenRows };
}

function rowCount(table: Table): number {
  return table.columns[0]?.values.length ?? 0;
}

function startsWithLongTable([first]: SheetItem[]): boolean {
  return first.kind === 'table' && rowCount(first) > LONG_TABLE_ROWS;
}

/** A native chart needs its numbers in cells. */
function chartDataLanes(items: SheetItem[]): SheetItem[][] {
  const placed = new Set(items.flatMap((item) => (item.kind === 'table' ? item.columns : [])));
  return items.flatMap((item) => {
    if (item.kind !== 'chart') return [];
    const columns = [...new Set([item.x, ...item.series.map(({ column }) => column)])].filter(
      (column) => !placed.has(column),
    );
    columns.forEach((column) => placed.add(column));
    return columns.length > 0 ? [[{ kind: 'table', title: `Chart data: ${item.title}`, columns }]] : [];
  });
}

function laneWidths(lane: SheetItem[]): number[] {
  const widths: number[] = [];
  for (const item of lane) {
    if (item.kind !== 'table') continue;
    item.columns.forEach((column, i) => (widths[i] = Math.max(widths[i] ?? 0, columnWidth(column))));
  }
  const needed = Math.max(
    ...lane.map((item) => (item.kind === 'table' ? item.title.length * 8 : CHART_WIDTH)),
  );
  const missing = needed - widths.reduce((a, b) => a + b, 0);
  return missing > 0 ? [...widths, missing] : widths;
}

function placeLane(draft: Draft, lane: SheetItem[], firstRow: number): void {
  const column = draft.columnWidths.length;
  const widths = laneWidths(lane);
  const textPixels = Math.min(
    1000,
    widths.reduce((a, b) => a + b, 0),
  );
  draft.columnWidths.push(...widths, GAP_PIXELS);
  let row = firstRow;
  for (const item of lane) {
    if (item.kind === 'chart' || item.kind === 'borrowed-chart') {
      draft.charts.push({ chart: item.kind === 'chart' ? item : item.chart, row, column });
      row += Math.ceil(CHART_HEIGHT / ROW_PIXELS) + 1;
      continue;
    }
    if (item.title) draft.blocks.push(textBlock(row++, column, 'heading', [item.title]));
    if (item.kind === 'table') {
      placeTable(draft, item, row, column);
      row += rowCount(item) + 2;
    } else {
      const lines = item.lines.flatMap((line) => wrapText(line, textPixels));
      if (lines.length > 0) draft.blocks.push(textBlock(row, column, 'paragraph', lines));
      row += lines.length + 1;
    }
  }
}

function placeTable(draft: Draft, table: Table, row: number, column: number): void {
  const length = rowCount(table);
  const isRight = table.columns.map(({ format }) => format !== 'text');
  const alignment = isRight.map((alignRight, i) => ({
    alignRight,
    indent: !alignRight && i > 0 && isRight[i - 1],
  }));
  const headers = table.columns.map(({ header }, i) => ({ ...textColumn([header]), ...alignment[i] }));
  draft.blocks.push({ row, column, style: 'header', columns: headers });
  table.columns.forEach((source, i) =>
    draft.ranges.set(source, { sheet: draft.name, row: row + 1, column: column + i, length }),
  );
  if (length === 0) return;
  const columns = table.columns.map((source, i) => ({
    values: source.values,
    format: source.format,
    numberFormat: numberFormatOf(source),
    tones: source.tones,
    ...alignment[i],
  }));
  draft.blocks.push({ row: row + 1, column, style: 'body', columns });
}

function textColumn(values: string[]): PlacedColumn {
  return { values, format: 'text', numberFormat: '@' };
}

function textBlock(row: number, column: number, style: BlockStyle, lines: string[]): Block {
  return { row, column, style, columns: [textColumn(lines)] };
}

function checkSize({ name, blocks, columnWidths }: Draft): void {
  const rows = blocks.reduce(
    (most, block) => Math.max(most, block.row + (block.columns[0]?.values.length ?? 0)),
    0,
  );
  if (rows <= MAX_ROWS && columnWidths.length <= MAX_COLUMNS) return;
  throw new HeadroomError(
    'usage',
    `The ${name} sheet would need ${formatNumber(rows)} rows and ${formatNumber(columnWidths.length)} columns, more than Excel holds. Choose fewer elements, KPIs or predictions, or write a .csv on the command line.`,
  );
}
